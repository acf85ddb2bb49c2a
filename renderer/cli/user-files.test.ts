import { linkSync, readdirSync, readFileSync, statSync, symlinkSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { cook, key, map, material, node, track } from '../../scenes/kit';
import { RECIPES } from '../../scenes/recipes';
import { box, painted } from '../../scenes/shapes';
import { loadJob } from '../input/job';
import { zipOf } from '../testing/archives';
import { until, vue } from '../testing/command';
import { count } from '../testing/numbers';
import { contentsOf, scratch, treeOf } from '../testing/scratch';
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
  expect([status, stderr, contentsOf(join(folder, 'a.gif.frames'))]).toEqual([
    0,
    expect.stringMatching(/1 file in the way was not ours/),
    { '0000.png.bak': btoa('mine') },
  ]);
});

test.each([
  ['render', '{path}.flc', 'plain.flc'],
  ['render', '.', 'plain_0000.png'],
  ['render', 'P####.tga', 'P0000.tga'],
  ['convert', '{name}.glb', 'plain.glb'],
])("%s to %s keeps the author's %s aside with its date, and replaces its own", async (command, out, name) => {
  const folder = scratch({ ...PLAIN, [name]: 'from 1994' });
  utimesSync(join(folder, name), 7e8, 7e8);
  const write = (size) => run(folder, command, 'plain.3ds', '-q', '--out', out, '--size', size);
  expect(await write('16x12')).toMatchObject({
    status: 0,
    stderr: `1 file in the way was not ours, and is kept aside: ${name}.bak\n`,
  });
  const first = contentsOf(folder)[name];
  expect(await write('20x12')).toMatchObject({ status: 0, stderr: '' });
  const { [name]: second, ...others } = contentsOf(folder);
  expect([second === first, Object.keys(others).sort(), others[`${name}.bak`]]).toEqual([
    false,
    [...Object.keys(PLAIN), `${name}.bak`].sort(),
    btoa('from 1994'),
  ]);
  expect(statSync(join(folder, `${name}.bak`)).mtimeMs).toBe(7e11);
});

test('a file that is named outright is replaced, however long its name', async () => {
  const names = ['a.gif', `${'n'.repeat(251)}.png`];
  const folder = scratch({ ...PLAIN, ...Object.fromEntries(names.map((name) => [name, 'older'])) });
  const args = ['render', 'plain.3ds', ...names.flatMap((name) => ['-o', name]), ...SMALL, '--json'];
  expect((await run(folder, ...args)).status).toBe(0);
  expect(Object.keys(contentsOf(folder)).sort()).toEqual([...names, ...Object.keys(PLAIN)].sort());
  expect(Object.values(contentsOf(folder))).not.toContain(btoa('older'));
  expect((await run(folder, ...args, '--resume')).stdout).toMatch(/"event":"done".*"kept":1/);
});

test('a picture of ours with the very name of a lost map does not become that map', async () => {
  const folder = scratch({ 'd/z.3ds': wooden('a', 'LOGO.PNG')['a.3ds'], 'd/logo.3ds': PLAIN['plain.3ds'] });
  const render = () => run(folder, 'render', 'd', '--out', 'd/{path}.png', ...SMALL);
  await render();
  const first = treeOf(folder);
  expect([(await render()).status, treeOf(folder)]).toEqual([0, first]);
  const lostBy = async () => (await loadJob(join(folder, 'd/z.3ds'), {})).warnings.map(({ lostMap }) => lostMap);
  expect(await lostBy()).toEqual(['LOGO.PNG']);
  // One that was drawn apart from the scene that asks for it is meant as its map.
  await run(folder, 'render', 'd/logo.3ds', '--out', 'd/{name}.png', ...SMALL);
  expect(await lostBy()).toEqual([]);
});

test('outputs of a zip go into a folder that is named after it', async () => {
  const folder = scratch({ 'old.zip': zipOf({ 'walk.3ds': PLAIN['plain.3ds'] }) });
  expect((await run(folder, 'render', '.', '-o', '{path}.gif', '-o', '{path}.png', ...SMALL)).status).toBe(0);
  expect((await run(folder, 'convert', '.', '-o', '{path}.glb')).status).toBe(0);
  expect(Object.keys(contentsOf(join(folder, 'old_zip')))).toEqual(['walk.gif', 'walk.glb', 'walk.png']);
});

test('--maps with ** takes the nearest copy anywhere below, and a run over a folder says what that would find', async () => {
  const { 'a.3ds': scene, 'WOOD.TGA': wood } = wooden('a');
  const folder = scratch({
    'disk/job/scenes/a.3ds': scene,
    'disk/job/scenes/b.3ds': wooden('b', 'GONE.TGA')['b.3ds'],
    'disk/a/WOOD.TGA': wood,
    'disk/job/lib/x/old.zip': zipOf({ 'wood.tga': wood }),
    'disk/job/lib/x/y/z/WOOD.TGA': wood,
  });
  expect((await run(folder, 'render', 'disk', ...SMALL)).stderr).toMatch(
    /--maps 'disk\/\*\*' would find 1 of the 2 lost maps/,
  );
  const { stderr } = await run(folder, 'render', 'disk', '--maps', 'disk/**', ...SMALL);
  expect(stderr).toContain('maps: found in disk/job/lib/x/old.zip\n');
  expect(stderr).not.toMatch(/would find|the map WOOD/);
  expect((await run(folder, 'render', 'disk', '--maps', 'gone/**', ...SMALL)).stderr).toMatch(/cannot be listed/);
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
