import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { boxes, MOD, objectList, PALETTE, script } from '../../../scenes/dark-forces-recipes';
import { pose } from '../../../scenes/shapes';
import { gobOf, zipOf } from '../../testing/archives';
import { vue } from '../../testing/command';
import { drawFile } from '../../testing/drawing';
import { scratch } from '../../testing/scratch';
import { inspect } from '../inspect';
import { loadJob } from '../job';

const BOX = boxes({ centre: [1, 2, 3], reach: [1, 1, 1], colour: 1, shading: 'FLAT' });
const walk = (name, ...xs) =>
  script(
    name,
    xs.map((x) => pose([x, 0, 0])),
  );
const load = (files, input, options = {}) => loadJob(join(scratch(files), input), options);
const without = (...names) => Object.fromEntries(Object.entries(MOD).filter(([name]) => !names.includes(name)));
const xsOf = (job, name) =>
  job.frames.map(
    (_, at) => job.animated.animation.frameAt(at).objects.find((object) => object.name === name)?.matrix[9],
  );

test("a model stands in the script's axes, whatever the header, and shows its outside in the palette's colour", async () => {
  const files = { 'A.3DO': BOX, 'OWN.PAL': PALETTE, 'A.VUE': `VERSION 201\n${walk('x', 10).slice(5)}` };
  const folder = scratch(files);
  const { staging } = await loadJob(join(folder, 'A.VUE'), {});
  expect([staging().stage.meshes[0].parts[0].box, staging().shotAt(0).placements[0].matrix[9]]).toEqual([
    [0, 2, -3, 2, 4, -1],
    10,
  ]);
  const [{ pixels }] = await drawFile(join(folder, 'A.3DO'), { view: 'top 1 3 0 1', size: '1x1' });
  // Ambient light and the three suns' shares from above.
  const light =
    0.35 +
    (0.6 * 0.7) / Math.hypot(0.5, 0.6, 0.7) +
    (0.35 * 0.3) / Math.hypot(0.8, 0.1, 0.3) +
    (0.45 * 0.2) / Math.hypot(0.3, 0.9, 0.2);
  [60, 16, 12].forEach((level, at) => expect(Math.abs(pixels[at] - (level / 63) * 255 * light)).toBeLessThan(2));
});

test.each([
  ['its list', { 'L.O': objectList(['B.3DO', 'VUE: a.vue "SHIP"'], ['C.3DO', 'VUE: A.VUE "OTHER"']) }, {}, ['B.3DO']],
  [
    'each object of its list',
    { 'L.O': objectList(['B.3DO', 'VUE: A.VUE'], ['C.3DO', 'VUE: A.VUE "ship"']) },
    {},
    ['B.3DO', 'C.3DO'],
  ],
  ['its stem', { 'a.3do': BOX, 'SHIP.3DO': BOX, 'main.o': '\x7fELF\0\0\0\0' }, {}, ['a.3do']],
  ["its object's name", { 'SHIP.3DO': BOX }, {}, ['SHIP.3DO']],
  ['a given model', { 'A.3DO': BOX }, { scene: 'C.3DO' }, ['C.3DO']],
  [
    'a given list',
    { 'A.3DO': BOX, 'sub/L.O': objectList(['B.3DO', 'VUE: OLD.VUE "SHIP"']) },
    { scene: 'sub/L.O' },
    ['B.3DO'],
  ],
])('a script takes its model from %s', async (_, more, { scene }, models) => {
  const folder = scratch({ 'A.VUE': walk('ship', 0, 1), 'B.3DO': BOX, 'C.3DO': BOX, 'OWN.PAL': PALETTE, ...more });
  const found = await inspect(join(folder, 'A.VUE'), { scene: scene && join(folder, scene) });
  expect(found).toMatchObject({
    models: models.map((model) => ({ model, found: true })),
    warnings: [],
    errors: [],
    triangles: 12 * models.length,
  });
  expect(found.notes).toEqual(
    expect.arrayContaining([expect.stringContaining(`model: ${models[0]} for "ship"`), 'view: following "ship"']),
  );
});

test('a list plays its scripts together, with appended ones, each at its own rate', async () => {
  const job = await load(
    {
      'L.O': objectList(
        ['B.3DO', 'VUE: A.VUE "a"', 'VUE_APPEND: B.VUE "a"', 'FRAME_RATE: 20'],
        ['B.3DO', 'VUE: B.VUE "b"', 'FRAME_RATE: 10'],
      ),
      'A.VUE': walk('A', 1, 2),
      'B.VUE': `${walk('a', 3)}${walk('b', 7, 8, 9)}transform "a" 1 0 0\n`,
      'B.3DO': BOX,
      'OWN.PAL': PALETTE,
    },
    'L.O',
  );
  expect([job.fps, xsOf(job, 'B'), xsOf(job, 'B~2')]).toEqual([145 / 7, [1, 2, 3, 3, 3, 3], [7, 7, 8, 8, 9, 9]]);
  expect(job.warnings).toMatchObject([{ severity: 'warning', line: 7 }]);
});

test("a list's camera object gives the view", async () => {
  const job = await load(
    {
      ...MOD,
      'L.O': objectList(['CART.3DO', 'VUE: CART1.VUE'], ['GHOST.3DO', 'VUE: C.VUE "Camera"']),
      'C.VUE': 'camera 1 2 3 0 0 0 0 50\n',
    },
    'L.O',
  );
  expect(job.staging().shotAt(5).camera.position).toEqual([1, 2, 3]);
});

test('what a mod lacks gets one warning each, and comes from the assets', async () => {
  const lacking = ['GHOST.3DO', 'DUSK.PAL', 'ARROW.BM'];
  const game = Object.fromEntries(lacking.map((name) => [name, MOD[name]]));
  const folder = scratch({
    'mod.zip': zipOf({ 'mod.gob': gobOf(without(...lacking)) }),
    'game/DARK.GOB': gobOf({ ...game, 'CART.3DO': BOX }),
  });
  const input = join(folder, 'mod.zip/level.o');
  const { missing, warnings } = await inspect(input, {});
  expect([missing.sort(), warnings.length]).toEqual([lacking.sort(), 3]);
  const whole = (await load(MOD, 'LEVEL.O')).staging().stage;
  for (const assets of ['game', 'game/DARK.GOB']) {
    const job = await loadJob(input, { assets: [join(folder, assets)], strict: true });
    expect([job.staging().stage.meshes, job.staging().stage.textures]).toEqual([whole.meshes, whole.textures]);
  }
  await expect(loadJob(input, { assets: [join(folder, 'none')] })).rejects.toThrow(/no folder or GOB/);
});

test('a change to any file that is used changes the hash', async () => {
  const changed = ['DUSK.PAL', 'ARROW.BM', 'CART.3DO', 'GHOST.VUE', 'LEVEL.O'].map((name) => ({
    ...MOD,
    [name]: Buffer.concat([Buffer.from(MOD[name]), Buffer.from('\n')]),
  }));
  const jobs = await Promise.all([
    ...[MOD, ...changed].map((files) => load(files, 'LEVEL.O')),
    load(MOD, 'LEVEL.O', { follow: 'ghost' }),
  ]);
  expect(new Set(jobs.map(({ hash }) => hash)).size).toBe(7);
});

test('inspect lists the scripts of a mod, the model of each and what is missing', async () => {
  const cwd = scratch({ 'mod.zip': zipOf({ 'mod.gob': gobOf(without('GHOST.3DO')) }) });
  const { stdout, status } = await vue(['inspect', 'mod.zip'], { cwd }).ended;
  expect([status, stdout]).toEqual([
    0,
    expect.stringMatching(/CART1.VUE +12 frames; CART.3DO\n[^]*GHOST.VUE +12 frames; GHOST.3DO; missing: GHOST.3DO\n/),
  ]);
});

test('an empty model is one error, which names it', async () => {
  const { errors } = await inspect(join(scratch({ ...MOD, 'CART.3DO': '' }), 'LEVEL.O'), {});
  expect(errors).toMatchObject([
    { file: expect.stringMatching(/CART.3DO$/), message: expect.stringMatching(/no polygons/) },
  ]);
});

test('two textures that are broken alike get a warning each', async () => {
  const { warnings } = await load({ ...MOD, 'ARROW.BM': 'BM ', 'GRILLE.BM': 'BM ' }, 'LEVEL.O');
  expect(warnings.map(({ message }) => /^the texture (\S+) cannot be used/.exec(message)?.[1])).toEqual([
    'ARROW.BM',
    'GRILLE.BM',
  ]);
});

test("a camera object's appended scripts play one after another", async () => {
  const view = (x) => `camera ${x} 2 3 0 0 0 0 50\n`;
  const list = objectList(['B.3DO', 'VUE: C.VUE "camera"', 'VUE_APPEND: D.VUE "camera"'], ['B.3DO', 'VUE: A.VUE']);
  const files = { 'L.O': list, 'C.VUE': view(1) + view(2), 'D.VUE': view(7), 'A.VUE': walk('a', 0), 'B.3DO': BOX };
  const { frames, animated } = await load(files, 'L.O');
  expect(frames.map((_, at) => animated.animation.frameAt(at).view.position[0])).toEqual([1, 2, 7]);
});
