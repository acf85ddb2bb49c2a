import type { DrawConfig } from 'regl';
import { scale } from '../../scene/math/vectors';
import { fogOf } from '../shader-inputs/atmosphere';
import { drawBackdrop } from './background-pass';
import { Batcher } from './batcher';
import { blendedDraws } from './blended-draws';
import { depthKeys, drawDepth, projectionOf } from './depth-pass';
import { type Draw, drawState, runsOf } from './draws';
import type { Item } from '../planning/instances';
import { inWorld } from '../planning/frustum';
import { Lighting } from '../shader-inputs/lighting';
import { isClipped } from '../planning/pass-plan';
import type { Ingredient } from '../shaders/programs';
import type { Sighting } from '../planning/visibility';
import type { Pass, World } from './world';

const BLENDING: DrawConfig = {
  blend: { enable: true, func: { src: 'one', dst: 'one minus src alpha' } },
  depth: { mask: false, func: 'lequal' },
};

/** Draws the backdrop, then matte objects, then opaque ones from the front, then see-through ones from the back. */
export function drawSurfaces(world: World, pass: Pass): void {
  const { device, stage, shot, shadows, textures, surfaces } = world;
  const { regl } = device;
  const { lens, reflections, clipPlane } = pass;
  const { eye } = lens;
  drawBackdrop(world, pass);

  const lighting = new Lighting(regl, shot.lamps, shadows, eye.position);
  const keys = new Map(
    pass.slices
      .flatMap(({ opaque, blended }) => [...opaque, ...blended])
      .map(({ item }) => [
        item,
        `${item.part.surface} ${lighting.setFor(item).id} ${isClipped(item, pass)} ${reflections.get(item)?.key}`,
      ]),
  );
  const keyOf = (item: Item): string => keys.get(item) ?? '';
  const fog = world.atmosphere && fogOf(world.atmosphere, eye);
  const clipping = clipPlane && { blocks: { CLIP_PLANE: [inWorld(clipPlane, scale(eye.position, -1))] } };
  const surroundings: Ingredient = {
    blocks: { AMBIENT: [[...shot.ambient, 0]] },
    fragmentDefines: { PROJECTOR_CELLS: stage.projectors?.cells, GAMMA: stage.gamma !== 1 && stage.gamma },
    uniforms: { projectors: stage.projectors && textures[stage.projectors.texture] },
  };

  const shade = (draws: Draw[], projection: Ingredient, behind?: Ingredient): void => {
    for (const run of runsOf(draws, keyOf)) {
      const [{ item }] = run;
      const { wire, twoSided, blended } = item.surface;
      const ingredients = [
        projection,
        ...surfaces[item.part.surface].shaded,
        surroundings,
        lighting.setFor(item),
        fog,
        behind,
        reflections.get(item),
        isClipped(item, pass) ? clipping : undefined,
      ];
      device.run(
        'surface',
        ingredients,
        () => ({ ...drawState(regl, wire !== undefined, twoSided), ...(blended && BLENDING) }),
        run,
      );
    }
  };

  lighting.submit(() => {
    pass.slices.forEach((slice, at) => {
      const batcher = new Batcher(regl, lens, slice.sieved);
      const sorted = regl.elements({ type: 'uint32', primitive: 'triangles', count: 0 });
      const matte = batcher.batch(slice.matte, depthKeys(false));
      const opaque = batcher.batch(frontToBack(slice.opaque), keyOf);
      const blended = blendedDraws(slice.blended, lens, batcher, sorted);
      const projection = projectionOf(lens, slice.range, pass.pixels);
      if (at > 0) regl.clear({ depth: 1 });
      batcher.submit(() => {
        drawDepth(device, surfaces, matte, projection, false);
        shade(opaque, projection);
        const copy = stage.gamma !== 1 && blended.length > 0 ? device.copyViewport() : undefined;
        shade(blended, projection, copy && { blocks: { BEHIND: [copy.frame] }, uniforms: { behind: copy.texture } });
        copy?.texture.destroy();
      });
      sorted.destroy();
    });
  });
}

function frontToBack(sightings: Sighting[]): Sighting[] {
  return sightings.toSorted((a, b) => a.near + a.far - b.near - b.far);
}
