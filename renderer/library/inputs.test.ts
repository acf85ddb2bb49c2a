import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from '@jest/globals';
import { cook, serve } from '../../scenes/kit';
import { RECIPES } from '../../scenes/recipes';
import { convertToGltf, Failure, loadJob, parse3ds, parseVue } from '..';
import { ROOT, start } from '../testing/command';
import { drawFile, shareChanged } from '../testing/drawing';
import { CORPUS, scratch } from '../testing/scratch';

function inMemory(name) {
  const { 'a.vue': script, 'a.3ds': scene, ...files } = Object.fromEntries(cook('a', RECIPES[name]));
  return { script, scene, files };
}
const parsed = ({ script, scene, files }) => ({
  script: script && parseVue(script),
  scene: scene && parse3ds(scene),
  files,
});
const TILE = { name: 'tile', vertices: [-9, -9, 0, 9, -9, 0, 0, 9, 0], faces: [0, 1, 2, 7] };
test.each(['every-map', 'keyframe-mix', 'map-animated'])(
  '%s is the same from the disk, bytes, text and data',
  async (name) => {
    const [input, options] = [inMemory(name), { frames: 'middle' }];
    const [truth] = await drawFile(serve(scratch(), 'a', RECIPES[name]), options);
    const asText = { ...input, script: input.script?.toString(), files: new Map(Object.entries(input.files)) };
    const frames = await Promise.all(
      [input, asText, parsed(input)].map(async (one) => (await drawFile(one, options))[0]),
    );
    expect(frames.map((frame) => shareChanged(frame, truth))).toEqual([0, 0, 0]);
    expect(frames[0].inputs).toBe(truth.inputs);
  },
);

test("a game's script finds its models among the files", async () => {
  const folder = join(ROOT, 'scenes/dark-forces');
  const files = Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name))]));
  const name = Object.keys(files).find((one) => /\.vue$/i.test(one));
  const frames = await Promise.all(
    [join(folder, name), { script: files[name], files }].map((one) => drawFile(one, { frames: 'middle' })),
  );
  expect([shareChanged(frames[0][0], frames[1][0]), frames[1][0].warnings]).toEqual([0, []]);
});

test('every scene and script that can be parsed is sound as data', async () => {
  for (const folder of [join(ROOT, 'scenes'), ...(CORPUS ? [CORPUS, join(CORPUS, '../collection')] : [])]) {
    for (const name of readdirSync(folder, { recursive: true }).filter((one) =>
      /(?<!EXP1)\.(3ds|prj|asc|vue)$/i.test(one),
    )) {
      const bytes = readFileSync(join(folder, name));
      const input = /vue$/i.test(name) ? { script: parseVue(bytes) } : { scene: parse3ds(bytes) };
      await expect(loadJob(input, { view: 'top', frames: 'first' })).resolves.toHaveProperty('hash');
    }
  }
});

test('maps on the disk are found only through an option, wherever the program runs', async () => {
  const cwd = dirname(serve(join(scratch(), 'textures'), 'a', RECIPES['map-texture']));
  const program = `
    const scene = require('fs').readFileSync('textures/a.3ds');
    const lost = async (options) => (await require(${JSON.stringify(ROOT)} + '/dist/renderer').loadJob({ scene }, options)).warnings.some((one) => one.lostMap);
    Promise.all([{}, { maps: ['textures'] }, { maps: ['./**'] }].map(lost)).then(console.log);`;
  expect((await start(process.execPath, ['-e', program], { cwd: dirname(cwd) }).ended).stdout).toBe(
    '[ true, false, false ]\n',
  );
});

test('a file: URL is a path, and a conversion takes data too', async () => {
  const file = serve(scratch(), 'a', RECIPES.light);
  expect((await loadJob(pathToFileURL(file), { scene: pathToFileURL(file.replace(/vue$/, '3ds')) })).input).toBe(file);
  expect((await convertToGltf(parsed(inMemory('light')))).glb).toEqual((await convertToGltf(file)).glb);
});

describe('data', () => {
  test('built from nothing is drawn, with defaults for what it leaves out', async () => {
    const scene = {
      meshes: [{ ...TILE, materialGroups: [{ material: 'm', faces: [0] }] }],
      materials: [{ name: 'm', diffuse: [1, 0.5, 0], strength: 0, selfIllumination: 1 }],
    };
    const script = { frames: [{ objects: [{ name: 'tile' }], view: { kind: 'top', centre: [0, 0, 0], width: 2 } }] };
    expect([...(await drawFile({ script, scene }))[0].pixels.subarray(0, 4)]).toEqual([255, 128, 0, 255]);
  });

  test('is copied at once, and its hash follows its content alone', async () => {
    const input = parsed(inMemory('map-texture'));
    const [before, loading] = [drawFile(parsed(inMemory('map-texture'))), loadJob(input, { size: '64x48' })];
    input.scene.meshes[0].vertices[0] += 1;
    for (const bytes of Object.values(input.files)) bytes.fill(0, 18);
    const same = parsed(inMemory('map-texture'));
    same.scene.materials[0] = Object.fromEntries(Object.entries(same.scene.materials[0]).reverse());
    same.script.frames[0].line = 99;
    const hashOf = async (one) => (await loadJob(one, { size: '64x48' })).hash;
    const { inputs } = (await before)[0];
    expect([(await loading).hash, await hashOf(same)]).toEqual([inputs, inputs]);
    expect(await hashOf({ ...same, scene: input.scene })).not.toBe(inputs);
  });

  test('from the parsers shares nothing between frames or calls', () => {
    const { frames } = parseVue('light "a" 0 0 9 1 1 1\n' + 'transform "b" 1 0 0 0 1 0 0 0 1 0 0 0\n'.repeat(3));
    frames[1].lights[0].position[0] = frames[1].objects[0].matrix[0] = 5;
    expect([frames[2].lights[0].position[0], frames[2].objects[0].matrix[0]]).toEqual([0, 1]);
    const bytes = cook('a', { meshes: RECIPES.light.meshes }).get('a.3ds');
    parse3ds(bytes).background.colour[0] = 1;
    expect(parse3ds(bytes).background.colour).toEqual([0, 0, 0]);
  });

  const nodes = (...list) => ({
    keyframer: { lastFrame: 1, nodes: list.map((more) => ({ kind: 'mesh', name: 'tile', ...more })) },
  });
  test.each([
    [{ materials: [{ name: 'a' }, { name: 'b', diffuse: 'red' }] }, 'scene.materials[1].diffuse: expected a list of 3'],
    [{ materials: [{ name: 'a', difuse: [1, 0, 0] }] }, 'scene.materials[0].difuse: there is no such field'],
    [{ materials: [{ name: 'a', shininess: NaN }] }, 'scene.materials[0].shininess: expected number'],
    [{ meshes: [{ ...TILE, faces: [0, 1, 3, 0] }] }, 'scene.meshes[0].faces[2]: this is vertex 3, but the mesh has 3'],
    [{ meshes: [{ ...TILE, faces: [0, 1, 2] }] }, 'scene.meshes[0].faces: expected numbers in groups of 4'],
    [
      { meshes: [{ ...TILE, vertices: Float32Array.of(0, 1e20, 0) }] },
      'scene.meshes[0].vertices[1]: expected a number within',
    ],
    [{ meshes: [{ ...TILE, uvs: [0, 0] }] }, 'scene.meshes[0].uvs: expected 6 numbers'],
    [
      { meshes: [{ ...TILE, materialGroups: [{ material: 'a', faces: [1] }] }] },
      'materialGroups[0].faces[0]: this is face 1',
    ],
    [{ meshes: [{ name: 'a' }] }, 'scene.meshes[0].vertices: expected a list'],
    [{ lights: Array(5000).fill({ name: 'a', position: [0, 0, 0] }) }, 'scene.lights: this is over the limit of 4096'],
    [nodes({ parent: 1 }, { parent: 0 }), 'scene.keyframer.nodes[0].parent: this node is its own ancestor'],
    [nodes({ parent: 4 }), 'scene.keyframer.nodes[0].parent: expected the place'],
    [
      nodes({ tracks: { scale: { keys: [{ frame: 0, value: [2] }] } } }),
      'tracks.scale.keys[0].value: expected 3 numbers',
    ],
  ])('of a scene names its fault (%#)', async (scene, message) => {
    await expect(loadJob({ scene: { meshes: [TILE], ...scene } })).rejects.toMatchObject({
      name: 'InputError',
      message: expect.stringContaining(message),
    });
  });

  test.each([
    [[], 'script.frames: there is no frame'],
    [[{}, { objects: [{ name: 'a', matrix: [1] }] }], 'script.frames[1].objects[0].matrix: expected 12 numbers'],
    [
      [{ view: { kind: 'top', centre: [0, 0, 0], width: 0 } }],
      'script.frames[0].view.width: expected a number above 0',
    ],
    [
      [{ view: { kind: 'camera', position: [1, 1, 1], target: [1, 1, 1], focal: 50 } }],
      'view.target: this is the same as',
    ],
  ])('of a script names its fault (%#)', (frames, message) =>
    expect(loadJob({ script: { frames } })).rejects.toThrow(message),
  );
});

test.each([
  ['frame 0\ntop 0 0 0 1\n', '{ script: text }'],
  [Buffer.from('frame 0'), '{ script: bytes }'],
  [parse3ds(inMemory('light').scene), 'give it as { scene }'],
  [parseVue('frame 0'), 'give it as { script }'],
  [{}, 'neither a script nor a scene'],
  [undefined, 'the input is undefined'],
  [{ script: 'frame 0', size: '8x8' }, 'a field "size"'],
  [{ scene: 'a.3ds' }, 'not its path'],
  [{ script: 'frame 0', files: { 'A.TGA': 5 } }, 'input.files["A.TGA"] is 5'],
  [new URL('https://example.invalid/a.vue'), 'no file: URL'],
])('an input of the wrong kind is a Failure with the remedy (%#)', async (input, message) => {
  const error = await loadJob(input).catch((caught) => caught);
  expect([error instanceof Failure, error.message]).toEqual([true, expect.stringContaining(message)]);
});

describe('options', () => {
  const input = { script: 'frame 0\nframe 1\nframe 5\n', scene: { meshes: [TILE] } };

  test.each([
    [5, [5]],
    [0, [0]],
    [
      [0, 5],
      [0, 5],
    ],
    [
      ['0-1', 'last'],
      [0, 1, 5],
    ],
  ])('frames: %j selects %j', async (frames, numbers) => {
    expect((await loadJob(input, { frames })).frames.map(({ number }) => number)).toEqual(numbers);
  });

  test.each([
    { size: 640 },
    { alpha: 'yes' },
    { gamma: '2' },
    { maps: 'old' },
    { hide: [1] },
    { frames: [] },
    { signal: {} },
  ])('%j is a Failure that names the option', (options) =>
    expect(loadJob(input, options)).rejects.toThrow(`the option ${Object.keys(options)[0]} takes`),
  );

  test('that do nothing get a note, and those of a browser none', async () => {
    const { notes } = await loadJob(input, { sampels: 4, out: 'a.mp4', backend: 'auto', camera: null, view: 'top' });
    expect(notes.filter((note) => /option/.test(note))).toEqual([
      expect.stringMatching(/no option "sampels".*did you mean "samples"/),
      expect.stringMatching(/"out" is ignored here; exportFrames/),
    ]);
  });
});
