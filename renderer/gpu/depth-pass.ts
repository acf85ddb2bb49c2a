import type { Device, Uniforms } from './device';
import { type Draw, drawState, runsOf } from './draws';
import type { Item } from './items';
import type { Lens } from './lens';
import type { SurfaceVariant } from './surface-variant';

/** Draws depth alone. With `bothSides`, one-sided faces count from behind too, as they do for shadows. */
export function drawDepth(
  device: Device,
  variants: SurfaceVariant[],
  draws: Draw[],
  pass: Uniforms,
  bothSides: boolean,
): void {
  const keyOf = ({ part, surface }: Item): number =>
    bothSides && !surface.wire && !surface.maps.opacity ? -1 : part.surface;
  for (const run of runsOf(draws, keyOf)) {
    const [{ item }] = run;
    const { placing, cutout, uniforms } = variants[item.part.surface];
    const twoSided = bothSides || item.surface.twoSided;
    const state = (): object => ({
      ...drawState(device.regl, item.part.wire !== undefined, twoSided),
      colorMask: [false, false, false, false],
    });
    device.run('depth', { both: { ...placing, ...cutout, TWO_SIDED: twoSided } }, state, { ...pass, ...uniforms }, run);
  }
}

/** The uniforms of prelude.glsl and place.glsl, but for the projection. `pixels` is the viewport's size in picture pixels. */
export function lensUniforms({ eye, window }: Lens, [width, height]: [number, number]): Uniforms {
  const [x, y, z] = eye.forward;
  return {
    eye: eye.perspective ? [0, 0, 0, 1] : [-x, -y, -z, 0],
    pixelScale: [width / 2, height / 2, width / 2 / Math.abs(eye.halfWidth * window[2])],
  };
}
