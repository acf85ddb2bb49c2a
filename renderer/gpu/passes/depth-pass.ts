import type { Device } from '../device/device';
import { type Draw, drawState, type KeyOf, runsOf } from './draws';
import { type Lens, viewProjection } from '../planning/frustum';
import type { Ingredient } from '../shaders/programs';
import type { SurfaceIngredients } from '../shader-inputs/surface-inputs';

/** Draws depth alone. With `bothSides`, one-sided faces count from behind too, as they do for shadows. */
export function drawDepth(
  device: Device,
  surfaces: SurfaceIngredients[],
  draws: Draw[],
  projection: Ingredient,
  bothSides: boolean,
): void {
  for (const run of runsOf(draws, depthKeys(bothSides))) {
    const [{ item }] = run;
    const twoSided = bothSides || item.surface.twoSided;
    const state = (): object => ({
      ...drawState(device.regl, item.part.wire !== undefined, twoSided),
      colorMask: [false, false, false, false],
    });
    device.run(
      'depth',
      [...surfaces[item.part.surface].depth, projection, { defines: { TWO_SIDED: twoSided } }],
      state,
      run,
    );
  }
}

export function depthKeys(bothSides: boolean): KeyOf {
  return ({ part, surface }) => (bothSides && !surface.wire && !surface.maps.opacity ? -1 : part.surface);
}

/** What prelude.glsl and place.glsl need of a view. `pixels` is the viewport's size in pixels of the picture. */
export function projectionOf(lens: Lens, [near, far]: [number, number], [width, height]: [number, number]): Ingredient {
  const { eye, window } = lens;
  return {
    defines: { ORTHOGRAPHIC: !eye.perspective },
    uniforms: {
      viewProjection: viewProjection(lens, near, far),
      backward: eye.forward.map((part) => -part),
      pixelScale: [width / 2, height / 2, width / 2 / Math.abs(eye.halfWidth * window[2])],
    },
  };
}
