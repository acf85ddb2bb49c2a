import { symlinkSync, truncateSync } from 'node:fs';
import { basename, join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { camera, cook, grey, key, map, material, node, omni, serve, track } from '../../scenes/kit';
import { picture } from '../../scenes/patterns';
import { box, painted, placed, pose, sphere } from '../../scenes/shapes';
import { encodeTga } from '../formats/images/tga';
import { scratch } from '../testing/scratch';
import { loadJob } from './job';

const LIGHTS = [omni('l', [5, 5, 5])];
const sceneOf = (recipe) => cook('s', { lights: LIGHTS, ...recipe }).get('s.3ds');
const withMeshes = (...names) => sceneOf({ meshes: names.map((name) => box(name, 1)) });
const line = (name) => `transform "${name}" 1 0 0 0 1 0 0 0 1 0 0 0\n`;
const SCRIPT = `frame 0\n${line('a')}${line('b')}`;
const load = (files, options = {}) => loadJob(join(scratch(files), 'walk.vue'), options);
const loadRecipe = (recipe, options = {}) =>
  loadJob(serve(scratch(), 's', { meshes: [box('a', 1)], lights: LIGHTS, ...recipe }), options);
const warningsOf = ({ warnings }) => warnings.map(({ message }) => message);

describe('the scene of a script', () => {
  test.each([
    ['of the same stem in any case', { 'WALK.PRJ': withMeshes('a'), 'other.3ds': withMeshes('a', 'b') }, 'WALK.PRJ'],
    [
      'that has its objects',
      { 'x.3ds': withMeshes('a', 'c'), 'y.3DS': withMeshes('B', 'a'), 'broken.3ds': 'MM' },
      'y.3DS',
    ],
  ])('is the one %s, and that is said', async (_, files, name) => {
    const job = await load({ 'walk.vue': SCRIPT, ...files });
    expect([basename(job.scene), job.notes[0]]).toEqual([name, expect.stringContaining(name)]);
  });

  test('is not guessed between two that fit', () => {
    return expect(
      load({ 'walk.vue': SCRIPT, 'x.3ds': withMeshes('a', 'b'), 'y.3ds': withMeshes('a', 'b') }),
    ).rejects.toThrow(/x.3ds and y.3ds fit.*--scene/);
  });

  test('gives way to a motion preview when none fits, but not when a named one is missing', async () => {
    const files = { 'walk.vue': SCRIPT, 'x.3ds': withMeshes('a') };
    expect(await load(files)).toMatchObject({
      scene: undefined,
      warnings: [{ message: expect.stringMatching(/motion preview/) }],
    });
    await expect(load(files, { scene: 'nowhere.3ds' })).rejects.toThrow(/nowhere.3ds: error: there is no such file/);
  });
});

test('a name that the scene lacks gets one warning with the nearest match, which --strict makes an error', async () => {
  const files = {
    'walk.vue': `frame 0\n${line('door')}${line('$$$DUMMY')}${line('Weel')}frame 1\n${line('Weel')}`,
    'walk.3ds': withMeshes('door', 'Wheel'),
  };
  expect((await load(files)).warnings).toMatchObject([
    { line: 4, message: expect.stringMatching(/no mesh "Weel".*nearest is "Wheel"/) },
  ]);
  await expect(load(files, { strict: true })).rejects.toThrow(/walk.vue:4:1: error/);
});

test('frames keep their numbers, and a repeated one gets a label of its own and a warning', async () => {
  const job = await loadRecipe({ frames: [9, 2, 9, 12345].map((number) => ({ number })) });
  expect(job.frames.map(({ label }) => label)).toEqual(['0002', '0009', '0009_2', '12345']);
  expect(warningsOf(job)).toEqual([expect.stringMatching(/frame 9 comes again/)]);
});

test('a script that has lost its header is recognised by its matrices', async () => {
  const mesh = placed(box('a', 1), [5, 0, 0]);
  const job = await loadRecipe({ meshes: [mesh], frames: [{ objects: [{ name: 'a', matrix: mesh.matrix }] }] });
  expect([warningsOf(job), job.staging().shotAt(0).placements[0].matrix[9]]).toEqual([
    [expect.stringMatching(/VERSION 201/)],
    0,
  ]);
});

test("a frame's lights are complete, unless the script has none at all", async () => {
  const counts = async (frames) => {
    const { shotAt } = (await loadRecipe({ frames })).staging();
    return [0, 1].map((index) => shotAt(index).lights.length);
  };
  expect([await counts([{}, { lights: [] }]), await counts([{ lights: [] }, { lights: [] }])]).toEqual([
    [1, 0],
    [1, 1],
  ]);
});

describe('the view of a scene', () => {
  const cameras = [1, 2].map((at) => ({ ...camera([at, -9, 0], [0, 0, 0]), name: `cam${at}` }));
  const saved = { kind: 'front', centre: [3, 0, 0], width: 5 };
  test.each([
    ['--camera', { cameras, defaultView: saved }, { camera: 'CAM2' }, 2],
    ['--view', { cameras, defaultView: saved }, { view: 'top' }, 0],
    ['--view saved', { cameras, defaultView: saved }, { view: 'saved' }, 3],
    ['the saved camera', { cameras, defaultView: { kind: 'named', camera: 'cam2' } }, {}, 2],
    ['the first camera', { cameras }, {}, 1],
  ])('is %s', async (_, recipe, options, x) => {
    expect((await loadRecipe({ ...recipe, frames: [] }, options)).staging().shotAt(0).camera.position[0]).toBe(x);
  });

  test('else holds the whole animation', async () => {
    const keyframer = {
      lastFrame: 9,
      nodes: [node('mesh', 'a', { position: track(key(0, [-50, 0, 0]), key(9, [70, 30, 90])) })],
    };
    const { shotAt } = (await loadRecipe({ keyframer, frames: [] })).staging();
    for (const { camera, placements } of [shotAt(0), shotAt(9)]) {
      const along = (axis) =>
        axis.reduce((sum, value, at) => sum + value * (placements[0].matrix[9 + at] - camera.position[at]), 0);
      expect(
        Math.max(Math.abs(along(camera.right)) / camera.halfWidth, Math.abs(along(camera.up)) / camera.halfHeight),
      ).toBeLessThan(along(camera.forward));
    }
    expect(shotAt(0).camera).toEqual(shotAt(9).camera);
  });
});

test.each([
  [
    'morph targets of unequal size',
    {
      meshes: [box('a', 1), sphere('b', 1)],
      frames: [{ objects: [{ name: 'a', matrix: pose(), morph: [{ name: 'b', weight: 1 }] }] }],
    },
    {},
    /s.vue:3:1: .*"b" has 231 vertices and 400 faces, but "a" has 24/,
  ],
  [
    'a keyframed camera that meets its target',
    {
      frames: [],
      cameras: [{ ...camera([0, 0, 0], [0, 0, 0]), name: 'c' }],
      keyframer: {
        lastFrame: 4,
        nodes: [node('camera', 'c', { position: track(key(0, [1, 0, 0]), key(4, [-1, 0, 0])) })],
      },
    },
    {},
    /in frame 2 the camera is on its own target/,
  ],
  [
    'an unknown camera',
    { cameras: [{ ...camera([1, 0, 0], [0, 0, 0]), name: 'Camera01' }] },
    { camera: 'Camera1' },
    /nearest is "Camera01"/,
  ],
  ['frames that select nothing', {}, { frames: '5-9' }, /selects nothing; the frames run from 0 to 0/],
  ['a picture over the limit', {}, { size: '16385x1' }, /over the limit of 16384/],
  [
    'too many triangles in a frame',
    { meshes: [sphere('a', 1, 100)], frames: [{ objects: Array(1001).fill({ name: 'a', matrix: pose() }) }] },
    {},
    /10010000 triangles in a frame is over the limit/,
  ],
])('refuses %s', (_, recipe, options, message) => expect(loadRecipe(recipe, options)).rejects.toThrow(message));

test('refuses a file over the limit without reading it', async () => {
  const file = join(scratch({ 'big.vue': '' }), 'big.vue');
  truncateSync(file, 2 ** 32);
  await expect(loadJob(file, {})).rejects.toThrow(/4294967296 bytes is over the limit/);
});

describe('maps', () => {
  const tga = (level) =>
    encodeTga(
      picture(1, 1, () => grey(level / 255)),
      false,
    );
  const withMap = (name, files) =>
    scratch({
      'in/s.3ds': sceneOf({
        meshes: [painted(box('a', 1), 'm')],
        materials: [material('m', grey(1), { maps: { texture1: map(name), bump: map(name) } })],
      }),
      'more/none': '',
      ...files,
    });
  const loadMap = async (folder) => {
    const job = await loadJob(join(folder, 'in/s.3ds'), { maps: [join(folder, 'more')] });
    return [job.staging().stage.textures[0]?.pixels[0], warningsOf(job)];
  };

  test.each([
    ['beside the scene first', 'WOOD.TGA', { 'in/wood.tga': tga(1), 'in/maps/WOOD.TGA': tga(2) }, []],
    ['in its maps folder next', 'C:\\3DS\\MAPS\\WOOD.TGA', { 'in/Maps/Wood.tga': tga(1), 'more/WOOD.TGA': tga(2) }, []],
    ['in --maps before any guess', 'WOOD.TGA', { 'in/wood.bmp': tga(2), 'more/wood.tga': tga(1) }, []],
    [
      'by a Windows short name',
      'OAKPAN~2.TGA',
      { 'in/oak panel a.tga': tga(2), 'in/oak panel b.tga': tga(1) },
      [/short name/],
    ],
    ['by a name cut to eight', 'MAHOGANY.JPE', { 'in/mahogany dark.jpeg': tga(1) }, [/short name/]],
    [
      'by its stem',
      'WOOD.GIF',
      { 'in/wood.tga': tga(1), 'in/wood.txt': '' },
      [/wood.tga is used: it has the same stem/],
    ],
  ])('are found %s', async (_, name, files, warnings) =>
    expect(await loadMap(withMap(name, files))).toEqual([1, warnings.map((pattern) => expect.stringMatching(pattern))]),
  );

  test.each([
    ['missing', 'WOOD.TGA', {}, /WOOD.TGA is not in .*in or .*more/],
    ['above the folders', '../secret.tga', { 'secret.tga': tga(1) }, /is not in/],
    ['broken', 'WOOD.TGA', { 'in/wood.tga': tga(1).subarray(0, 19) }, /wood.tga cannot be used.*cut off/],
    ['a plug-in', 'MARBLE.SXP', {}, /MARBLE.SXP is a procedural plug-in/],
  ])('get one warning when %s', async (_, name, files, warning) =>
    expect(await loadMap(withMap(name, files))).toEqual([undefined, [expect.stringMatching(warning)]]),
  );

  test('are not reached through a link out of the folders', async () => {
    const folder = withMap('wood.tga', { 'secret.tga': tga(1) });
    symlinkSync('../secret.tga', join(folder, 'in/wood.tga'));
    expect(await loadMap(folder)).toEqual([undefined, [expect.stringMatching(/leads out of the map folders/)]]);
  });

  test("count in the job's hash, which does not depend on where the files are", async () => {
    const [first, moved, changed] = await Promise.all(
      [1, 1, 2].map(
        async (level) => (await loadJob(join(withMap('w.tga', { 'in/w.tga': tga(level) }), 'in/s.3ds'), {})).hash,
      ),
    );
    expect([moved === first, changed === first]).toEqual([true, false]);
  });
});

test.each([
  [{ meshes: [painted(box('a', 1), 'gone')] }, /does not define the material "gone"/],
  [
    {
      meshes: [painted(sphere('a', 1), 'm')],
      materials: [material('m', grey(1), { autoReflection: { flat: true, size: 1 } })],
    },
    /8 largest planes only/,
  ],
  [
    {
      meshes: [{ ...painted(box('a', 1), 'm'), uvs: undefined }],
      materials: [material('m', grey(1), { maps: { texture1: map('w.tga') } })],
    },
    /"a" has no map coordinates/,
  ],
  [
    {
      view: { kind: 'top', centre: [0, 0, 0], width: 1 },
      atmosphere: { kind: 'fog', near: 0, far: 1, nearAmount: 0, farAmount: 1, colour: grey(1) },
    },
    /fog .* camera views only/,
  ],
  [{ meshes: [box('a', 1), box('a', 2)] }, /several meshes are named "a"/],
])('what cannot be drawn as asked gets one warning (%#)', async (recipe, warning) => {
  expect(warningsOf(await loadRecipe(recipe))).toEqual([expect.stringMatching(warning)]);
});
