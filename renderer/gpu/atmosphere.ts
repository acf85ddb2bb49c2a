import type { Atmosphere, Eye } from '../scene/draw-list';
import { clamp } from '../scene/math';
import type { Uniforms } from './device';
import type { Defines } from './shaders';

/** What fog.glsl needs for one eye. */
export function fogVariant(
  air: Atmosphere | undefined,
  { position, forward }: Eye,
): { defines: Defines; uniforms: Uniforms } {
  if (!air) return { defines: {}, uniforms: {} };
  const across = (low: number, high: number): number => 1 / Math.max(high - low, 1e-12);
  if (air.kind === 'layered-fog') {
    const [bottom, top] = [Math.min(air.bottom, air.top), Math.max(air.bottom, air.top)];
    const densities = ['bottom', 'top'].map((end) => (air.fade === end ? 0 : clamp(air.density, 0, 1)));
    return {
      defines: { LAYERED_FOG: true },
      uniforms: { fogColour: air.colour, fog: [bottom - position[2], across(bottom, top), ...densities] },
    };
  }
  const fog = [air.near, across(air.near, air.far), clamp(air.nearAmount, 0, 1), clamp(air.farAmount, 0, 1)];
  return { defines: { FOG: true }, uniforms: { fogColour: air.colour, fog, forward } };
}
