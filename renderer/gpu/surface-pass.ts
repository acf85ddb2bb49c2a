import type { DrawConfig } from 'regl';
import { scale } from '../scene/math';
import { fogVariant } from './atmosphere';
import { drawBackdrop } from './backdrop-pass';
import { blendedDraws } from './blended-draws';
import { drawDepth, lensUniforms } from './depth-pass';
import { depthSlices } from './depth-slices';
import type { Uniforms } from './device';
import { type Draw, DrawList, drawState, runsOf } from './draws';
import type { Item } from './items';
import { inWorld, viewProjection } from './lens';
import { Lighting } from './lighting';
import { lowest, type Sighting } from './visibility';
import type { Pass, World } from './world';

const BLENDING: DrawConfig = {
  blend: { enable: true, func: { src: 'one', dst: 'one minus src alpha' } },
  depth: { mask: false, func: 'lequal' },
};

/** Draws the backdrop, then matte objects, then opaque ones from the front, then see-through ones from the back. */
export function drawSurfaces(world: World, pass: Pass): void {
  const { device, stage, shot, shadows, textures, variants } = world;
  const { regl } = device;
  const { lens, reflections, clipPlane } = pass;
  const { eye } = lens;
  drawBackdrop(world, pass);

  const lighting = new Lighting(regl, shot.lamps, shadows, eye.position);
  const isClipped = ({ box }: Item): boolean => clipPlane !== undefined && lowest(clipPlane, box) < 0;
  const keys = new Map(
    pass.sightings.map(({ item }) => [
      item,
      `${item.part.surface} ${lighting.setFor(item).id} ${isClipped(item)} ${reflections.get(item)?.key}`,
    ]),
  );
  const keyOf = (item: Item): string => keys.get(item) ?? '';
  const fog = fogVariant(world.atmosphere, eye);
  const shared: Uniforms = {
    ...lensUniforms(lens, pass.pixels),
    ...shadows.uniforms,
    ...fog.uniforms,
    ambientLight: shot.ambient,
    projectors: stage.projectors && textures[stage.projectors.texture],
    clipPlane: clipPlane && inWorld(clipPlane, scale(eye.position, -1)),
  };

  const shade = (draws: Draw[], projection: Uniforms): void => {
    for (const run of runsOf(draws, keyOf)) {
      const [{ item }] = run;
      const { surface } = item;
      const { placing, cutout, shading, uniforms } = variants[item.part.surface];
      const lights = lighting.setFor(item);
      const reflection = reflections.get(item);
      const variant = {
        both: { ...placing, ...shading, GOURAUD: Object.keys(lights.perVertex).length > 0 },
        vert: lights.perVertex,
        frag: {
          ...cutout,
          ...lights.perPixel,
          ...reflection?.defines,
          ...fog.defines,
          CLIPPED: isClipped(item),
          PROJECTOR_CELLS: stage.projectors?.cells,
        },
      };
      const state = (): DrawConfig => ({
        ...drawState(regl, surface.wire !== undefined, surface.twoSided),
        ...(surface.blended && BLENDING),
      });
      device.run(
        'surface',
        variant,
        state,
        { ...projection, ...uniforms, ...lights.uniforms, ...reflection?.uniforms },
        run,
      );
    }
  };

  lighting.submit(() => {
    depthSlices(pass.sightings, lens).forEach(([near, far], slice) => {
      const inSlice = pass.sightings.filter((sighting) => sighting.far >= near && sighting.near <= far);
      const solid = inSlice.filter(({ item }) => !item.model.matte);
      const list = new DrawList(regl, lens);
      const sorted = regl.elements({ type: 'uint32', primitive: 'triangles', count: 0 });
      const matte = list.batch(inSlice.filter(({ item }) => item.model.matte));
      const opaque = list.batch(
        frontToBack(
          solid.filter(({ item }) => !item.surface.blended),
          keyOf,
        ),
        keyOf,
      );
      const blended = blendedDraws(
        solid.filter(({ item }) => item.surface.blended),
        lens,
        list,
        sorted,
      );
      const projection = { ...shared, viewProjection: viewProjection(lens, near, far) };
      if (slice > 0) regl.clear({ depth: 1 });
      list.submit(() => {
        drawDepth(device, variants, matte, projection, false);
        shade(opaque, projection);
        shade(blended, projection);
      });
      sorted.destroy();
    });
  });
}

/** Keeps items with one key together, to save changes of shader, and otherwise puts the nearest first. */
function frontToBack(sightings: Sighting[], keyOf: (item: Item) => string): Sighting[] {
  const groups = new Map<string, Sighting[]>();
  for (const sighting of sightings.toSorted((a, b) => a.near + a.far - b.near - b.far)) {
    const key = keyOf(sighting.item);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)?.push(sighting);
  }
  return [...groups.values()].flat();
}
