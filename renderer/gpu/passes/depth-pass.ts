import type { Device } from '../device/device';
import { type Frustum, viewProjection } from '../planning/frustum';
import type { SurfaceInputs } from '../shader-inputs/surface-inputs';
import type { ShaderInput } from '../shaders/programs';
import { type Draw, drawState, type KeyOf, POSITIONS_ONLY, runsOf } from './draws';

/** Draws depth alone. With `bothSides`, one-sided faces count from behind too, as they do for shadows. */
export function drawDepth(
  device: Device,
  surfaces: SurfaceInputs[],
  draws: Draw[],
  projection: ShaderInput,
  bothSides: boolean,
): void {
  for (const run of runsOf(draws, depthKeys(bothSides))) {
    const [{ instance }] = run;
    const twoSided = bothSides || instance.surface.twoSided;
    const state = (): object => ({
      ...drawState(device.regl, instance.part.wire !== undefined, twoSided),
      colorMask: [false, false, false, false],
    });
    device.run(
      'depth',
      [...surfaces[instance.part.surface].depth, projection, { defines: { TWO_SIDED: twoSided } }],
      state,
      run,
    );
  }
}

export function depthKeys(bothSides: boolean): KeyOf {
  return ({ part, surface }) => (bothSides && !surface.wire && !surface.maps.opacity ? POSITIONS_ONLY : part.surface);
}

/** What prelude.glsl and place.glsl need of a view. `pixels` is the viewport's size in pixels of the picture. */
export function projectionOf(
  frustum: Frustum,
  [near, far]: [number, number],
  [width, height]: [number, number],
): ShaderInput {
  const { camera, window } = frustum;
  return {
    defines: { ORTHOGRAPHIC: !camera.perspective },
    uniforms: {
      viewProjection: viewProjection(frustum, near, far),
      backward: camera.forward.map((part) => -part),
      pixelScale: [width / 2, height / 2, width / 2 / Math.abs(camera.halfWidth * window[2])],
    },
  };
}
