import { expect, test } from '@jest/globals';
import { camera, key, material, node, omni, serve, track } from '../../scenes/kit';
import { box, moved, painted, pose, turn } from '../../scenes/shapes';
import { loadJob } from '..';
import { draw, FROM_ABOVE, shareChanged } from '../testing/drawing';
import { scratch } from '../testing/scratch';

const materials = [material('red', [1, 0, 0]), material('blue', [0, 0, 1])];
const meshes = [painted(box('Wall01', 2), 'red'), painted(moved(box('hero', 1, 2, 4), [4, 0, 0]), 'blue')];
const isOnBorder = ({ width, height, pixels }) =>
  pixels.some((value, at) => {
    const [x, y] = [(at >> 2) % width, Math.floor((at >> 2) / width)];
    return at % 4 < 3 && value > 0 && (x === 0 || y === 0 || x === width - 1 || y === height - 1);
  });

test('the poster is a frame in which the objects are in view, however late and briefly they come', async () => {
  const position = track(
    key(0, [900, 0, 0]),
    key(790, [900, 0, 0]),
    key(791, [0, 0, 0]),
    key(810, [0, 0, 0]),
    key(811, [900, 0, 0]),
  );
  for (const one of position.keys) one.tension = 1;
  const input = serve(scratch(), 'late', {
    meshes: [meshes[0]],
    materials,
    frames: [],
    cameras: [{ ...camera([3, -9, 4], [0, 0, 0]), name: 'eye' }],
    keyframer: { lastFrame: 1000, nodes: [node('mesh', 'Wall01', { position })] },
  });
  const numbersOf = async (frames) => (await loadJob(input, { frames })).frames.map(({ number }) => number);
  const [poster] = await numbersOf('poster');
  expect(poster).toBeGreaterThan(790);
  expect(poster).toBeLessThan(811);
  expect(await numbersOf('last,poster,25%,middle,first')).toEqual([0, 250, 500, poster, 1000]);
});

test('a turntable goes once round without repeating a frame, and keeps the model in the picture', async () => {
  const [four, eight] = await Promise.all([4, 8].map((turntable) => draw({ meshes, materials }, { turntable })));
  expect(four.map(({ number }) => number)).toEqual([0, 1, 2, 3]);
  four.forEach((frame, at) => {
    expect(shareChanged(frame, eight[2 * at])).toBe(0);
    expect(shareChanged(frame, four[(at + 1) % 4])).toBeGreaterThan(0.02);
  });
  expect(eight.some(isOnBorder)).toBe(false);
});

test('--up y stands up a model whose Y is up, with its lights', async () => {
  const options = { view: 'front' };
  const [upright] = await draw({ meshes, materials, lights: [omni('lamp', [2, -9, 5])] }, options);
  const lying = { meshes: meshes.map((mesh) => moved(mesh, turn('x', -90))), lights: [omni('lamp', [2, 5, 9])] };
  expect(shareChanged(upright, (await draw({ ...lying, materials }, { ...options, up: 'y' }))[0], 2)).toBe(0);
  expect(shareChanged(upright, (await draw({ ...lying, materials }, options))[0], 2)).toBeGreaterThan(0.05);
});

test('--hide leaves out objects and lights by wildcards, and says if a pattern fits nothing', async () => {
  const lights = [omni('key', [0, 0, 20]), omni('fill.2', [9, 0, 9])];
  const scene = { meshes, materials, lights, view: FROM_ABOVE };
  const [hidden] = await draw(scene, { hide: ['wall*', 'fill.?', 'heroo'] });
  const [wanted] = await draw({
    ...scene,
    frames: [{ objects: [{ name: 'hero', matrix: pose() }], lights: [lights[0]] }],
  });
  expect(shareChanged(hidden, wanted)).toBe(0);
  expect(hidden.notes.filter((note) => note.includes('--hide'))).toEqual([expect.stringContaining('"hero"')]);
});

test('an option that is not given, or is given as its default, leaves the hash as it was', async () => {
  const input = serve(scratch(), 'a', { meshes, materials });
  const hashOf = async (options) => (await loadJob(input, options)).hash;
  expect(await hashOf({ up: 'z', hide: [] })).toBe(await hashOf({}));
  const others = await Promise.all([{}, { up: 'y' }, { hide: ['a'] }, { turntable: 2 }].map(hashOf));
  expect(new Set(others).size).toBe(4);
});
