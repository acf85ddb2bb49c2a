import { expect, test } from '@jest/globals';
import { grey, map, material, omni, serve, spot } from '../../scenes/kit';
import { picture } from '../../scenes/patterns';
import { floor, painted, panel } from '../../scenes/shapes';
import { draw, FROM_ABOVE } from '../testing/drawing';
import { SAMPLE_FLIC } from '../testing/sample-images';
import { scratch } from '../testing/scratch';
import { loadJob } from '..';

const [RED, GREEN, BLUE] = ['255,0,0', '0,255,0', '0,0,255'];
const FILES = {
  files: { 'F.FLC': SAMPLE_FLIC, 'L.IFL': 'r.tga\ng.tga 2\nGONE.TGA\nb.tga' },
  maps: {
    'r.tga': picture(1, 1, () => [1, 0, 0]),
    'g.tga': picture(3, 2, () => [0, 1, 0]),
    'b.tga': picture(4, 4, () => [0, 0, 1]),
  },
};
const STILL = { ...FILES, view: FROM_ABOVE, lights: [omni('sun', [0, 0, 1e5])], frames: Array(7).fill({}) };
const ground = (maps) => ({
  ...STILL,
  meshes: [painted(floor('ground', 16, 12), 'm')],
  materials: [material('m', grey(1), { maps })],
});
const colours = async (recipe, options, at = 64 * 24 + 32) =>
  (await draw(recipe, options)).map(({ pixels }) => pixels.subarray(4 * at, 4 * at + 3).join());

test.each([
  ['a texture', ground({ texture1: map('L.IFL') })],
  ['the background', { ...STILL, meshes: [panel('edge on', 1)], background: { kind: 'bitmap', file: 'L.IFL' } }],
  ['a projector', { ...ground({}), lights: [spot('slide', [0, 0, 1000], [0, 0, 0], grey(1), { projector: 'L.IFL' })] }],
])('a list plays as %s, holds over a lost image, and repeats', async (_, recipe) => {
  expect(await colours(recipe)).toEqual([RED, GREEN, GREEN, GREEN, BLUE, RED, GREEN]);
  expect(await colours(recipe, { frames: '4,6' })).toEqual([BLUE, GREEN]);
});

test("a FLIC plays by the frames' own numbers", async () => {
  const frames = [-1, 1, 2, 3, 6].map((number) => ({ number }));
  const recipe = { ...STILL, frames, meshes: [panel('edge on', 1)], background: { kind: 'bitmap', file: 'F.FLC' } };
  expect(await colours(recipe, {}, 0)).toEqual([RED, GREEN, BLUE, RED, GREEN]);
});

test("a list's images count in the hash, and its lost ones get a warning", async () => {
  const recipe = ground({ texture1: map('L.IFL') });
  const changed = { ...recipe, maps: { ...recipe.maps, 'b.tga': recipe.maps['r.tga'] } };
  const [job, other] = await Promise.all([recipe, changed].map((one) => loadJob(serve(scratch(), 's', one))));
  expect([job.hash === other.hash, job.warnings]).toMatchObject([false, [{ lostMap: 'GONE.TGA' }]]);
});
