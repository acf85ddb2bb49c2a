import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join, relative } from 'node:path';
import { expect, test } from '@jest/globals';
import { MOD, objectList } from '../../scenes/dark-forces-recipes';
import { cook } from '../../scenes/kit';
import { box } from '../../scenes/shapes';
import { pathsOf } from '../export/outputs';
import { gobOf, zipOf } from '../testing/archives';
import { count } from '../testing/numbers';
import { scratch } from '../testing/scratch';
import { gatherInputs } from './gather-inputs';
import { planOutputs } from './plan-outputs';

const cooked = cook('a', { meshes: [box('box', 2)] });
const [SCENE, SCRIPT] = [cooked.get('a.3ds'), cooked.get('a.vue')];

async function gather(files, ...args) {
  const folder = scratch(files);
  const batch = await gatherInputs(
    (args.length > 0 ? args : ['.']).map((arg) => join(folder, arg)),
    {},
  );
  const passed = Object.fromEntries(batch.passedOver.map(({ file, reason }) => [relative(folder, file), reason]));
  return { ...batch, passed, paths: batch.inputs.map(({ path }) => path) };
}

test('takes a folder to any depth, with the archives in it, and names each input by its path', async () => {
  const { paths, isMany } = await gather({
    'b10/scene.3ds': SCENE,
    'b2/scene.3DS': SCENE,
    'b2/c/d/e/f/deep.3ds': SCENE,
    'old.zip': zipOf({ 'x/scene.3ds': SCENE, 'in.gob': gobOf({ 'G.3DS': SCENE }) }),
    'readme.txt': 'hello',
  });
  expect(paths).toEqual(['b2/scene', 'b2/c/d/e/f/deep', 'b10/scene', 'old.zip/G', 'old.zip/x/scene']);
  expect(isMany).toBe(true);
});

test('keeps the extension only of inputs that differ in nothing else, and tells letter cases apart', async () => {
  const ascii = 'Named object: "a"\n';
  const { paths } = await gather({ 'fork.3ds': SCENE, 'fork.asc': ascii, 'v1.2.3ds': SCENE });
  expect(paths).toEqual(['fork.3ds', 'fork.asc', 'v1.2']);
  const cased = await gather({ 'a.3ds': SCENE, 'A.3DS': SCENE }, 'a.3ds', 'A.3DS');
  expect(cased.paths).toEqual(['a.3ds', 'A.3DS~2']);
});

test('counts named files, and folders that hold the same paths, from the folder that they share', async () => {
  const files = { 'x/a/scene.3ds': SCENE, 'x/b/scene.3ds': SCENE, 'x/c/other.3ds': SCENE };
  expect((await gather(files, 'x/a/scene.3ds', 'x/b/scene.3ds')).paths).toEqual(['a/scene', 'b/scene']);
  expect((await gather(files, 'x/a', 'x/b')).paths).toEqual(['a/scene', 'b/scene']);
  expect((await gather(files, 'x/a', 'x/c')).paths).toEqual(['scene', 'other']);
  expect(await gather(files, 'x/a/scene.3ds')).toMatchObject({ paths: ['scene'], isMany: false });
  expect((await gather(files, 'x/a', 'x/a/scene.3ds', 'x/a')).paths).toEqual(['scene']);
});

test.each([
  ['*/scene.3ds', ['a/scene', 'b/SCENE']],
  ['**/s*.3ds', ['a/scene', 'a/c/scene', 'b/SCENE', 'z.zip/in/ship']],
  ['{a,z}*', ['a/scene', 'a/c/scene', 'z.zip/in/ship']],
  ['z.zip/*/*', ['in/ship']],
  ['[1].3ds', ['[1]']],
])('reads %s as a glob unless a file has that name', async (glob, paths) => {
  const zip = zipOf({ 'in/ship.3ds': SCENE });
  const files = {
    'a/scene.3ds': SCENE,
    'a/c/scene.3ds': SCENE,
    'b/SCENE.3DS': SCENE,
    '[1].3ds': SCENE,
    '1.3ds': SCENE,
  };
  expect((await gather({ ...files, 'z.zip': zip }, glob)).paths).toEqual(paths);
});

test('does not draw the scene of a sound script by itself, unless it is named', async () => {
  const files = { 'a.vue': SCRIPT, 'a.3ds': SCENE, 'bad/b.vue': 'frame 0\ntransform "box" 1', 'bad/b.3ds': SCENE };
  const found = await gather(files);
  expect(found.paths).toEqual(['a', 'bad/b.3ds', 'bad/b.vue']);
  expect(found.passed).toEqual({ 'a.3ds': expect.stringContaining('a.vue draws it') });
  expect((await gather(files, '.', 'a.3ds')).paths).toContain('a.3ds');
});

test("passes over other programs' files, the models of scripts, and lists with nothing to play", async () => {
  const { paths, passed } = await gather({
    'App.vue': '<template><p/></template>',
    'main.o': '\x7fELF\0\0\0',
    'map.prj': 'GEOGCS["WGS 84"]',
    'old.arj': 'x',
    'EMPTY.O': objectList(),
    'mod.zip': zipOf(MOD),
  });
  expect(paths.filter((path) => !path.startsWith('mod.zip/'))).toEqual([]);
  expect(paths).toContain('mod.zip/LEVEL');
  expect(Object.keys(passed)).toEqual(expect.arrayContaining(['App.vue', 'main.o', 'map.prj', 'old.arj', 'EMPTY.O']));
  expect(Object.keys(passed).some((file) => file.endsWith('.3DO'))).toBe(true);
});

test('makes a failed input of a damaged archive, and of a search that finds nothing', async () => {
  const files = { 'in/a.3ds': SCENE, 'in/bad.zip': 'PK', 'empty/x.txt': '' };
  const { inputs } = await gather(files, 'in', 'empty', '*.prj');
  expect(inputs.map(({ error }) => error?.message ?? '')).toEqual([
    '',
    expect.stringContaining('bad.zip'),
    expect.stringContaining('no script or scene was found'),
    expect.stringContaining('no script or scene was found'),
  ]);
});

test('gives inputs of one stem their own outputs, or says how to', async () => {
  const { inputs } = await gather({ 'a/s#1.3ds': SCENE, 'b/s#1.3ds': SCENE });
  const plan = async (out) => (await planOutputs(inputs, { out: [out] })).flatMap(pathsOf);
  expect(await plan('o/{path}.png')).toEqual(['o/a/s#1.png', 'o/b/s#1.png']);
  expect(await plan('o')).toEqual(['o/a/s#1_####.png', 'o/b/s#1_####.png']);
  expect(await plan('o/{path}')).toEqual(['o/a/s#1/s#1_####.png', 'o/b/s#1/s#1_####.png']);
  await expect(plan('o/{name}.gif')).rejects.toThrow('put {path} in --out');
});

test.each([
  ['old (2)/*.3ds', ['old (2)/a.3ds']],
  ['*/b (1)/*.3ds', ['old (2)/b (1)/b.3ds']],
  ['[x]/*.3ds', ['[x]/c.3ds']],
  ['(x|old 2)/*.3ds', ['old 2/d.3ds', 'x/e.3ds']],
])('the brackets of %s are read as its writer means them', async (glob, found) => {
  const names = ['old (2)/a.3ds', 'old (2)/b (1)/b.3ds', '[x]/c.3ds', 'old 2/d.3ds', 'x/e.3ds'];
  const { inputs } = await gather(Object.fromEntries(names.map((name) => [name, SCENE])), glob);
  expect(inputs.map(({ file }) => file.replace(/.*case-\w+./, ''))).toEqual(found);
});

test('two files of a zip that differ only in letter case are two inputs, each with its own content', async () => {
  const other = cook('a', { meshes: [box('other', 2)] }).get('a.3ds');
  const { inputs, survey } = await gather({ 'z.zip': zipOf({ 'WALK.3DS': SCENE, 'walk.3ds': other }) });
  const jobs = await Promise.all(inputs.map(({ file }) => survey.loadJob(file)));
  expect(jobs.map(({ input, animated }) => [basename(input), animated.scene.meshes[0].name]).sort()).toEqual([
    ['WALK.3DS', 'box'],
    ['walk.3ds', 'other'],
  ]);
});

(process.platform === 'linux' ? test : test.skip)(
  'names that are not UTF-8 are read, and shown as in a zip',
  async () => {
    const folder = scratch({ 'KäSE.3DS': SCENE });
    const raw = (path) => Buffer.concat([Buffer.from(folder), Buffer.from(`/${path}`, 'latin1')]);
    mkdirSync(raw('B\x81RO'));
    for (const path of ['K\x84SE.3DS', 'B\x81RO/T\x81R.3DS']) writeFileSync(raw(path), SCENE);
    writeFileSync(raw('B\x81RO/\x94.ZIP'), zipOf({ 'a.3ds': SCENE }));
    const { inputs, survey } = await gatherInputs([folder], {});
    expect(inputs.map(({ path }) => path).sort()).toEqual(['BüRO/TüR', 'BüRO/ö.ZIP/a', 'KäSE', 'KäSE~2']);
    for (const { file } of [...inputs, { file: raw('K\x84SE.3DS').toString() }])
      expect((await survey.loadJob(file)).frames).toHaveLength(1);
  },
);

test('refuses numbered names that run into each other, and only those', async () => {
  const script = (frames) => count(frames, (at) => `frame ${at}\ntransform "box" 1 0 0 0 1 0 0 0 1 0 0 0\n`).join('');
  const plan = async (frames) =>
    planOutputs((await gather({ 'walk.vue': script(frames), 'walk1.vue': script(3) })).inputs, {
      out: ['o/{path}#.png'],
    });
  await expect(plan(13)).rejects.toThrow(/walk.vue and .*walk1.vue would both be written to o.walk10.png/);
  expect(await plan(10)).toHaveLength(2);
});

test('an input is read once for the survey and its job', async () => {
  const folder = scratch({ 'a.vue': SCRIPT, 'a.3ds': SCENE });
  const { inputs, survey } = await gatherInputs([folder], {});
  for (const name of ['a.vue', 'a.3ds']) rmSync(join(folder, name));
  expect((await survey.loadJob(inputs[0].file)).scene).toBe(join(folder, 'a.3ds'));
});
