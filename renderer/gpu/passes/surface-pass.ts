import type { DrawConfig } from 'regl';
import { scale } from '../../scene/math/vectors';
import { inWorld } from '../planning/frustum';
import type { Instance } from '../planning/instances';
import { isClipped } from '../planning/pass-plan';
import type { Visible } from '../planning/visibility';
import { fogOf } from '../shader-inputs/atmosphere';
import { Lighting } from '../shader-inputs/lighting';
import type { ShaderInput } from '../shaders/programs';
import { drawBackground } from './background-pass';
import { Batcher } from './batcher';
import { blendedDraws } from './blended-draws';
import { depthKeys, drawDepth, projectionOf } from './depth-pass';
import { type Draw, drawState, runsOf } from './draws';
import type { Pass, World } from './world';

const BLENDING: DrawConfig = {
  blend: { enable: true, func: { src: 'one', dst: 'one minus src alpha' } },
  depth: { mask: false, func: 'lequal' },
};

/** Draws the background, then matte objects, then opaque ones from the front, then see-through ones from the back. */
export function drawSurfaces(world: World, pass: Pass): void {
  const { device, stage, shot, shadows, textures, surfaces } = world;
  const { regl } = device;
  const { frustum, reflections, clipPlane } = pass;
  const { camera } = frustum;
  drawBackground(world, pass);

  const lighting = new Lighting(device, shot.lights, shadows, camera.position, device.isSoftware);
  const keys = new Map(
    pass.slices
      .flatMap(({ opaque, blended }) => [...opaque, ...blended])
      .map(({ instance }) => [
        instance,
        `${instance.part.surface} ${lighting.setFor(instance).id} ${isClipped(instance, pass)} ${reflections.get(instance)?.key}`,
      ]),
  );
  const keyOf = (instance: Instance): string => keys.get(instance) ?? '';
  const fog = world.atmosphere && fogOf(world.atmosphere, camera);
  const clipping = clipPlane && { blocks: { CLIP_PLANE: [inWorld(clipPlane, scale(camera.position, -1))] } };
  const surroundings: ShaderInput = {
    blocks: { AMBIENT: [[...shot.ambient, 0]] },
    fragmentDefines: { PROJECTOR_CELLS: stage.projectors?.cells, GAMMA: stage.gamma !== 1 && stage.gamma },
    uniforms: { projectors: stage.projectors && textures[stage.projectors.texture] },
  };

  const shade = (draws: Draw[], projection: ShaderInput): void => {
    for (const run of runsOf(draws, keyOf)) {
      const [{ instance }] = run;
      const { wire, twoSided, blended } = instance.surface;
      const inputs = [
        projection,
        ...surfaces[instance.part.surface].shaded,
        surroundings,
        lighting.setFor(instance),
        fog,
        reflections.get(instance),
        isClipped(instance, pass) ? clipping : undefined,
      ];
      device.run(
        'surface',
        inputs,
        () => ({ ...drawState(regl, wire !== undefined, twoSided), ...(blended && BLENDING) }),
        run,
      );
    }
  };

  lighting.submit(() => {
    pass.slices.forEach((slice, at) => {
      const batcher = new Batcher(regl, frustum, slice.kept);
      const matte = batcher.batch(slice.matte, depthKeys(false));
      const opaque = batcher.batch(frontToBack(slice.opaque), keyOf);
      const blended = blendedDraws(slice.blended, frustum, batcher);
      const projection = projectionOf(frustum, slice.range, pass.pixels);
      if (at > 0) regl.clear({ depth: 1 });
      batcher.submit(() => {
        drawDepth(device, surfaces, matte, projection, false);
        shade(opaque, projection);
        shade(blended, projection);
      });
    });
  });
}

function frontToBack(visibleSet: Visible[]): Visible[] {
  return visibleSet.toSorted((a, b) => a.near + a.far - b.near - b.far);
}
