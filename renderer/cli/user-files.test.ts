import { linkSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { cook, key, map, material, node, track } from '../../scenes/kit';
import { RECIPES } from '../../scenes/recipes';
import { box, painted } from '../../scenes/shapes';
import { loadJob } from '../input/job';
import { zipOf } from '../testing/archives';
import { until, vue } from '../testing/command';
import { count } from '../testing/numbers';
import { contentsOf, scratch } from '../testing/scratch';
import { spinner } from '../testing/spinner';

const WOOD = { width: 1, height: 1, pixels: Uint8Array.of(200, 120, 40, 255) };
const filesOf = (name, recipe) => Object.fromEntries(cook(name, { frames: [], ...recipe }));
const wooden = (name, file = 'WOOD.TGA') =>
  filesOf(name, {
    meshes: [painted(box('box', 2), 'wood')],
    materials: [material('wood', [1, 1, 1], { maps: { texture1: map(file) }, faceMap: true })],
    maps: { 'WOOD.TGA': WOOD },
  });
const PLAIN = filesOf('plain', { meshes: [box('box', 2)] });
const SMALL = ['--size', '16x12', '--backend', 'reference'];
const run = (cwd, ...args) => vue(args, { cwd }).ended;

test.each(['WOOD.TGA', 'wood.tga', 'sub/../WOOD.TGA', 'here/WOOD.TGA', 'soft.tga', 'hard.tga'])(
  "a scene's own map is not written over as %s",
  async (out) => {
    const folder = scratch({ ...wooden('a'), 'sub/x': '' });
    symlinkSync(folder, join(folder, 'here'));
    symlinkSync('WOOD.TGA', join(folder, 'soft.tga'));
    linkSync(join(folder, 'WOOD.TGA'), join(folder, 'hard.tga'));
    const [before, map] = [readdirSync(folder), readFileSync(join(folder, 'WOOD.TGA'))];
    expect(await run(folder, 'render', 'a.3ds', '--out', out, ...SMALL)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/would replace WOOD.TGA, which a.3ds reads/),
    });
    expect([readdirSync(folder), readFileSync(join(folder, 'WOOD.TGA'))]).toEqual([before, map]);
  },
);

test('nor is the map of a later input, which is still drawn', async () => {
  const folder = scratch({ ...wooden('a'), 'WOOD.3ds': PLAIN['plain.3ds'] });
  const map = readFileSync(join(folder, 'WOOD.TGA'));
  const { status, stderr } = await run(folder, 'render', 'WOOD.3ds', 'a.3ds', '--out', '{name}.TGA', ...SMALL);
  expect([status, stderr, readFileSync(join(folder, 'WOOD.TGA'))]).toEqual([
    1,
    expect.stringMatching(/which a.3ds reads/),
    map,
  ]);
  expect(readdirSync(folder)).toContain('a.TGA');
});

test('our own picture is never guessed to be a lost map, so a second run gives the same', async () => {
  const folder = scratch(wooden('a', 'A.TGA'));
  const pictures = [];
  for (const round of [1, 2]) {
    expect([round, (await run(folder, 'render', 'a.3ds', '--out', 'a.png', ...SMALL)).status]).toEqual([round, 0]);
    pictures.push(readFileSync(join(folder, 'a.png')));
  }
  expect(pictures[1]).toEqual(pictures[0]);
});

test("a movie's kept frames do not replace the user's", async () => {
  const folder = scratch({ ...PLAIN, 'a.gif.frames/0000.png': 'mine' });
  const { status, stderr } = await run(folder, 'render', 'plain.3ds', '--out', 'a.gif', '--resume', ...SMALL);
  expect([status, stderr, readFileSync(join(folder, 'a.gif.frames/0000.png'), 'utf8')]).toEqual([
    1,
    expect.stringMatching(/0000.png is not ours/),
    'mine',
  ]);
});

test('a shorter export names the frames that a longer one left', async () => {
  const folder = scratch({ 'frames/spin_0002.png': '', 'frames/spin_0010.png': '', 'frames/spin_2_0001.png': '' });
  const { status, stderr } = await run(folder, 'render', spinner(folder, 2), '--strict', ...SMALL);
  expect([status, stderr]).toEqual([0, expect.stringMatching(/2 older frames .* \(spin_0002.png, spin_0010.png\)/)]);
});

test('bake keeps each differing older script, once, and never writes over its scene', async () => {
  const folder = scratch({ ...filesOf('walk', RECIPES.keyframes), 'walk.vue': 'from 1994' });
  const bake = (...more) => run(folder, 'bake', 'walk.3ds', '--out', 'walk.vue', ...more);
  expect((await bake()).stderr).toMatch(/the older walk.vue differs, and is kept as walk.vue.bak/);
  const first = readFileSync(join(folder, 'walk.vue'), 'base64');
  expect((await bake()).stderr).not.toMatch(/older/);
  await bake('--view', 'top');
  expect(contentsOf(folder)).toMatchObject({ 'walk.vue.bak': btoa('from 1994'), 'walk.vue.2.bak': first });
  symlinkSync('walk.3ds', join(folder, 'link.vue'));
  expect((await run(folder, 'bake', 'walk.3ds', '--out', 'link.vue')).stderr).toMatch(/would replace the input/);
});

test('inspect searches a whole folder, its archives and links, and says what it could not open', async () => {
  const folder = scratch({
    ...Object.fromEntries(count(250, (at) => [`d${at}/x.txt`, ''])),
    'd99/a/b/c/d/e/cut.3ds': PLAIN['plain.3ds'].subarray(0, 30),
    'outer.zip': zipOf({ 'sub/inner.zip': zipOf(PLAIN) }),
    'old.arj': '',
    'broken.zip': 'PK',
    '.hidden/a.3ds': '',
  });
  symlinkSync(scratch(PLAIN), join(folder, 'linked'));
  symlinkSync(folder, join(folder, 'd7/loop'));
  const { status, stdout } = await run(folder, 'inspect', '.', '--json');
  const { entries, passedOver, errors } = JSON.parse(stdout);
  expect([status, ...[entries, passedOver, errors].map((list) => [...new Set(list.map(({ file }) => file))])]).toEqual([
    1,
    ['d99/a/b/c/d/e/cut.3ds', 'linked/plain.3ds', 'outer.zip/sub/inner.zip/plain.3ds'],
    ['.hidden', 'old.arj', 'd7/loop'],
    ['broken.zip', 'd99/a/b/c/d/e/cut.3ds'],
  ]);
});

test('inspect reads each scene and list of a folder once, however many scripts there are', async () => {
  const scenes = count(9, (at) => cook('x', { meshes: [box(`box${at}`, 2)] }));
  const files = scenes.flatMap((own, at) => [
    [`scene${at}.3ds`, own.get('x.3ds')],
    [`script${at}.vue`, own.get('x.vue')],
    [`lone${at}.vue`, 'frame 0\ntransform "ship" 1 0 0 0 1 0 0 0 1 0 0 0\n'],
  ]);
  const folder = scratch({ ...Object.fromEntries(files), 'L.O': 'O 1.1\n' });
  const spy = `const fs = require('node:fs/promises'), { readFile } = fs;
    fs.readFile = (file) => (console.error('read ' + file), readFile(file));`;
  const env = { NODE_OPTIONS: `--require ${join(scratch({ 'spy.js': spy }), 'spy.js')}` };
  const { stdout, stderr } = await vue(['inspect', '.'], { cwd: folder, env }).ended;
  expect(stdout).toMatch(/script4.vue +1 frame; scene4.3ds/);
  // Once as an input, and once for all the scripts.
  expect(['scene4.3ds', 'L.O'].map((file) => stderr.split(`read ${file}`).length - 1)).toEqual([2, 2]);
});

test('Ctrl-C breaks into a long computation, and leaves no file', async () => {
  const moving = { position: track(key(0, [0, 0, 0]), key(99_999, [9, 0, 0])) };
  const meshes = count(8, (at) => box(`b${at}`, 1));
  const nodes = meshes.map(({ name }) => node('mesh', name, moving));
  const folder = scratch(filesOf('long', { meshes, keyframer: { lastFrame: 99_999, nodes } }));
  // The listener would hold the signal back, as that of a running browser does. It tells when baking has begun.
  const spy = `process.once('SIGINT', () => (console.error(globalThis.baked ? 'late' : 'in time'), process.exit(130)));
    const { writeSync } = require('node:fs');
    const { cos } = Math; Math.cos = (x) => ((Math.cos = cos), writeSync(2, 'posing'), cos(x));
    const { from } = Buffer; Buffer.from = (...all) => (all[0]?.length > 1e6 && (globalThis.baked = true), from(...all));`;
  const env = { NODE_OPTIONS: `--require ${join(scratch({ 'spy.js': spy }), 'spy.js')}` };
  const running = vue(['bake', 'long.3ds', '--out', 'long.vue'], { cwd: folder, env });
  await until(() => running.stderr.includes('posing'));
  running.child.kill('SIGINT');
  expect([(await running.ended).stderr, readdirSync(folder)]).toEqual(['posingin time\n', ['long.3ds']]);
});

test.each([
  ['an ARJ', '\x60\xea\x20\0'],
  ['an LZH', '\x20\0-lh5-'],
  ['a RAR', 'Rar!\x1a\x07\0'],
  ['a 7z', '7z\xbc\xaf\x27\x1c'],
  ['a tar', `${'a.3ds'.padEnd(257, '\0')}ustar`],
  ['a tar', `${'a.3ds'.padEnd(100, '\0')}0000644\0${'0'.repeat(40)}001234\0 `],
])('%s archive is named as such, whatever its name', async (kind, head) => {
  const bytes = Buffer.from(head, 'latin1');
  const folder = scratch({ 'a.3ds': bytes, 'a.zip': bytes });
  for (const path of ['a.3ds', 'a.zip/a.3ds'])
    await expect(loadJob(join(folder, path), {})).rejects.toThrow(`this is ${kind} archive; unpack it first`);
});
