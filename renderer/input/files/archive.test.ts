import { readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { cook } from '../../../scenes/kit';
import { RECIPES } from '../../../scenes/recipes';
import { gobOf, zipOf } from '../../testing/archives';
import { scratch } from '../../testing/scratch';
import { loadJob } from '../job';
import { Files } from './files';

const inZip = (zip, path) => new Files().read(join(scratch({ 'a.zip': zip }), 'a.zip', path));

test('a zip, a GOB and a GOB in a zip are folders, in any letter case', async () => {
  const gob = gobOf({ 'ONE.TXT': 'packed', 'TWO.TXT': 'two' });
  const folder = scratch({
    'a.gob': gob,
    'A.ZIP': zipOf({ 'sub/Mod.gob': gob, 'sub/one.txt': 'loose', '__MACOSX/sub/._x': '' }),
  });
  const files = new Files();
  const paths = ['a.gob/one.txt', 'A.ZIP/SUB/two.txt', 'A.ZIP/sub/ONE.TXT', 'A.ZIP/sub/mod.gob/one.txt'];
  const texts = await Promise.all(paths.map(async (path) => String(await files.read(join(folder, path)))));
  expect(texts).toEqual(['packed', 'two', 'loose', 'packed']);
  const lists = await Promise.all(['A.ZIP/', 'A.ZIP/sub', 'A.ZIP/none'].map((path) => files.list(join(folder, path))));
  expect(lists).toEqual([['sub'], ['Mod.gob', 'TWO.TXT', 'one.txt'], undefined]);
  await expect(files.read(join(folder, 'a.gob/three'))).rejects.toThrow(/no such file/);
  expect(readdirSync(folder)).toEqual(['A.ZIP', 'a.gob']);
});

test('a 3D Studio script finds its scene and maps in a zip, as in a folder', async () => {
  const files = Object.fromEntries(
    [...cook('x', RECIPES['map-masks'])].map(([name, bytes]) => [
      /^x\./.test(name) ? `scene/${name}` : `textures/${name}`,
      bytes,
    ]),
  );
  const folder = scratch({ ...files, 'a.zip': zipOf(files) });
  const [loose, packed] = await Promise.all(
    ['scene/x.vue', 'a.zip/scene/x.vue'].map((path) => loadJob(join(folder, path), {})),
  );
  expect([packed.hash, packed.warnings, packed.files]).toEqual([loose.hash, [], [join(folder, 'a.zip')]]);
});

test('what would unpack beyond the limit is refused, whether it says so or not', async () => {
  await expect(inZip(zipOf({ a: 'a', b: 'b' }, 2 ** 30 - 1), 'a')).rejects.toThrow(/unpacked bytes is over the limit/);
  await expect(inZip(zipOf({ a: 'a' }, 2 ** 29), 'a')).rejects.toThrow(/over the limit/);
  await expect(inZip(zipOf({ a: 'a'.repeat(1e5) }, 10), 'a')).rejects.toThrow(/cannot be unpacked/);
});

test('a damaged or wayward archive is an error', async () => {
  const wrongSum = zipOf({ a: 'a' });
  wrongSum[wrongSum.indexOf('PK\x01\x02') + 16]++;
  await expect(inZip(wrongSum, 'a')).rejects.toThrow(/checksum/);
  await expect(inZip(zipOf({ '../a': 'a' }), 'a')).rejects.toThrow(/cannot be unpacked/);
  await expect(inZip(gobOf({ a: 'a' }).subarray(0, 20), 'a')).rejects.toThrow(/GOB is cut off/);
  await expect(loadJob(join(scratch({ 'a.zip': wrongSum }), 'a.zip'), {})).rejects.toThrow(/name a file in it/);
});

test("a link to an archive does not lead out of a worker's root", async () => {
  const [root, outside] = [scratch(), scratch({ 'a.zip': zipOf({ a: 'a' }) })];
  symlinkSync(join(outside, 'a.zip'), join(root, 'b.zip'));
  await expect(new Files(root).read(join(root, 'b.zip/a'))).rejects.toThrow(/outside the worker's --root/);
});

const TWO = zipOf({ 'a.txt': 'one', 'sub/b.txt': 'two' });
test.each([
  ['./ before its names', zipOf({ './': '', './a.txt': 'one', './sub/b.txt': 'two' })],
  ['an entry for its root', zipOf({ '/': '', '/a.txt': 'one', 'sub/b.txt': 'two' })],
  ['DOS paths', zipOf({ 'C:\\a.txt': 'one', 'SUB\\b.txt': 'two' })],
  ['padding after it', Buffer.concat([TWO, Buffer.alloc(99, 0x1a)])],
  ['a program before it', Buffer.concat([Buffer.from('MZ PK\x05\x06'), Buffer.alloc(600), TWO])],
])('a zip with %s is read', async (_, zip) => {
  const [files, path] = [new Files(), join(scratch({ 'a.zip': zip }), 'a.zip')];
  expect([(await files.list(path)).length, String(await files.read(join(path, 'sub/b.txt')))]).toEqual([2, 'two']);
});

test('a name matches however its accents are stored, in a zip and on the disk', async () => {
  const [composed, apart] = ['NFC', 'NFD'].map((form) => 'café.vue'.normalize(form));
  const folder = scratch({ 'a.zip': zipOf({ [apart]: 'packed' }), [apart]: 'loose' });
  const files = new Files();
  const texts = await Promise.all(['a.zip', '.'].map((place) => files.read(join(folder, place, composed))));
  expect([await files.list(join(folder, 'a.zip')), texts.join()]).toEqual([[composed], 'packed,loose']);
});

test('zips in one another are read, up to a depth', async () => {
  const nested = (depth) => (depth > 1 ? zipOf({ 'b.zip': nested(depth - 1) }) : TWO);
  expect(String(await inZip(nested(4), `${'b.zip/'.repeat(3)}a.txt`))).toBe('one');
  await expect(inZip(nested(5), `${'b.zip/'.repeat(4)}a.txt`)).rejects.toThrow(/5 zips in one another is over/);
});
