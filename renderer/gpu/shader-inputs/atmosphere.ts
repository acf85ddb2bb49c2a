import type { Atmosphere, Camera } from '../../scene/draw-list';
import { clamp } from '../../scene/math/vectors';
import type { ShaderInput } from '../shaders/programs';

/** What fog.glsl needs for one camera. */
export function fogOf(air: Atmosphere, { position, forward }: Camera): ShaderInput {
  const across = (low: number, high: number): number => 1 / Math.max(high - low, 1e-12);
  const colour = [...air.colour, 0];
  if (air.kind === 'layered-fog') {
    const [bottom, top] = [Math.min(air.bottom, air.top), Math.max(air.bottom, air.top)];
    const densities = ['bottom', 'top'].map((end) => (air.fade === end ? 0 : clamp(air.density, 0, 1)));
    return {
      defines: { LAYERED_FOG: true },
      blocks: { FOG: [colour, [bottom - position[2], across(bottom, top), ...densities]] },
    };
  }
  const planes = [air.near, across(air.near, air.far), clamp(air.nearAmount, 0, 1), clamp(air.farAmount, 0, 1)];
  return { defines: { FOG: true }, blocks: { FOG: [colour, planes, [...forward, 0]] } };
}
