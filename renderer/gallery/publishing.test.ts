import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, expect, test } from '@jest/globals';
import sharp from 'sharp';
import { camera, grey, key, map, material, node, omni, serve, track } from '../../scenes/kit';
import { box, painted } from '../../scenes/shapes';
import { loadJob } from '../input/job';
import { zipOf } from '../testing/archives';
import { start, VUE, vue } from '../testing/command';
import { scratch } from '../testing/scratch';
import { spinner } from '../testing/spinner';
import { visit } from '../testing/user-browser';
import { movieOf } from './previews';
import { PublishedPaths } from './published-paths';

const TITLE = '</title><b>Demos & more';
const NO_FFMPEG = { FFMPEG_PATH: 'no-such-program' };
const still = (level, more) => ({
  meshes: [painted(box('box', 2), 'm')],
  materials: [material('m', grey(level))],
  frames: [],
  ...more,
});
const above = scratch();
const site = join(scratch(), 'site');
const make = () =>
  vue(
    ['gallery', join(above, 'disk'), '-o', site, '--title', TITLE, '--fps', '20', '--backend', 'reference', '--json'],
    { env: NO_FFMPEG },
  ).ended;
const entryOf = (name) =>
  JSON.parse(readFileSync(join(site, 'index.json'), 'utf8')).entries.find((one) => one.name === name);
const middleAndCorner = async (file) => {
  const { data, info } = await sharp(file).greyscale().raw().toBuffer({ resolveWithObject: true });
  return [data[(info.height / 2) * info.width + info.width / 2], data[0]];
};

beforeAll(async () => {
  const disk = join(above, 'disk');
  const original = serve(
    join(disk, 'a'),
    'scene',
    still(0.8, { materials: [material('m', grey(1), { maps: { texture1: map('LOST.GIF') } })] }),
  );
  writeFileSync(join(disk, 'old.zip'), zipOf({ 'copy.3ds': readFileSync(original) }));
  serve(join(disk, 'dark'), 'scene', still(0.02));
  serve(
    join(disk, 'away'),
    'scene',
    still(0.8, { cameras: [{ name: 'c', ...camera([0, -9, 0], [0, -20, 0]) }], lights: [omni('l', [5, -9, 9])] }),
  );
  spinner(disk, 200);
  expect((await make()).status).toBe(0);
});

test('the page has its title and no path above the given folder, and needs no index', async () => {
  const text = readFileSync(join(site, 'index.html'), 'utf8');
  expect([text.includes(dirname(above)), entryOf('spin').input]).toEqual([false, join(above, 'disk/spin.vue')]);
  const page = await visit(pathToFileURL(join(scratch({ 'index.html': text }), 'index.html')).href);
  expect([await page.title(), await page.$eval('h1', ({ textContent }) => textContent)]).toEqual([TITLE, TITLE]);
  await page.type('[type=search]', 'not in disk/a');
  expect(await page.$$eval('.name', (all) => all.map(({ textContent }) => textContent))).toEqual(['a/scene']);
});

test.each([
  [['/home/me/disk'], 'not in /home/me/disk/a or /home/me, nor (/home/maps)', 'not in disk/a or ., nor (maps)'],
  [['../x/disk/'], '../x/disk/a.3ds draws it', 'disk/a.3ds draws it'],
  [['media/disk'], 'media/disk/media/a, in other media', 'disk/media/a, in other media'],
  [['disk'], 'disk/a', 'disk/a'],
])('with %j given, "%s" is published as "%s"', (given, text, published) => {
  expect(new PublishedPaths(given).shorten(text)).toBe(published);
});

test('a folder that was given by a relative path is also shortened where a message spells it in full', () => {
  expect(new PublishedPaths(['disk']).shorten(`not in ${resolve('disk')}`)).toBe('not in disk');
});

test('files that are the same are drawn once, and shown as one entry', async () => {
  expect(entryOf('old.zip/copy')).toMatchObject({ sameAs: 'a/scene', poster: 'media/a/scene.png' });
  expect(readdirSync(join(site, 'media'))).not.toContain('old.zip');
  const page = await visit(`${pathToFileURL(join(site, 'index.html'))}#search=copy.3ds`);
  await page.click('.preview');
  expect(await page.$eval('dialog', ({ innerText }) => innerText)).toMatch(
    /^a.scene[^]*The same as disk.old.zip.copy.3ds/,
  );
});

test('an entry that was opened and closed leaves no step for Back', async () => {
  const page = await visit(pathToFileURL(join(site, 'index.html')).href);
  for (const close of [() => page.keyboard.press('Escape'), () => page.click('dialog header button')]) {
    await page.click('.name');
    await close();
    await page.waitForFunction(() => !document.querySelector('dialog') && navigation.currentEntry.index === 0);
  }
  expect(await page.evaluate(() => navigation.entries().length)).toBe(2);
});

test('a dark model gets a grey ground, and an empty view gives way, also in the commands', async () => {
  expect(entryOf('dark/scene')).toMatchObject({ adjusted: expect.stringMatching(/--background '#808080'/) });
  expect(entryOf('away/scene')).toMatchObject({ adjusted: expect.stringMatching(/--view .* out of view/) });
  expect([entryOf('away/scene').emptiness, entryOf('a/scene').adjusted]).toEqual([undefined, undefined]);
  const page = await visit(pathToFileURL(join(site, 'index.html')).href);
  for (const [name, test] of [
    ['dark', ([middle, corner]) => middle < 20 && corner === 128],
    ['away', ([middle, corner]) => middle > 60 && corner === 0],
  ]) {
    await page.evaluate((hash) => (location.hash = hash), `#open=${name}/scene`);
    await page.waitForSelector(`dialog[aria-label="${name}/scene"]`);
    expect(await page.$eval('dialog', ({ innerText }) => innerText)).toMatch('in a folder that holds disk');
    const command = await page.$eval('.command pre', ({ textContent }) => textContent);
    await start('sh', ['-c', command.replace('npx 3dsvue', '"$0" "$1"'), process.execPath, VUE], { cwd: above }).ended;
    const files = [join(site, `media/${name}/scene.png`), join(above, command.split(' ').at(-1))];
    expect((await Promise.all(files.map(middleAndCorner))).map(test)).toEqual([true, true]);
    rmSync(files[1]);
  }
});

test('a view that the user has chosen stays, though it is empty', async () => {
  const out = scratch();
  await vue(['gallery', join(above, 'disk/away'), '-o', out, '--camera', 'c', '--backend', 'reference']).ended;
  const [{ adjusted, emptiness }] = JSON.parse(readFileSync(join(out, 'index.json'), 'utf8')).entries;
  expect([adjusted, emptiness]).toEqual([undefined, expect.stringContaining('out of view')]);
});

test('commands keep the rate, need no ffmpeg that is missing, and write files of their own', () => {
  expect(entryOf('spin').command).toMatch(/ --fps 20 --out spin-\w+.gif$/);
  expect(new Set(['a', 'dark', 'away'].map((name) => entryOf(`${name}/scene`).command.split(' ').at(-1))).size).toBe(3);
});

test('a second run keeps everything, adjusted posters too', async () => {
  expect(JSON.parse((await make()).stdout.trim().split('\n').at(-1))).toMatchObject({ done: [], failed: [] });
});

test('a long animation is shown for four seconds at its true speed', async () => {
  const { pages, delay } = await sharp(join(site, 'media/spin.gif')).metadata();
  expect([pages, new Set(delay)]).toEqual([40, new Set([100])]);
});

test.each([
  [1000, [940, 1058]],
  [5, [0, 118]],
  [1700, [1166, 1284]],
])('the movie around frame %d is a stretch in which something moves', async (poster, ends) => {
  const position = track(key(0, [0, 0, 0]), key(1200, [9, 0, 0]));
  const input = serve(
    scratch(),
    'a',
    still(1, { keyframer: { lastFrame: 1800, nodes: [node('mesh', 'box', { position })] } }),
  );
  const { movie, fps } = await movieOf(await loadJob(input, {}), poster, undefined, undefined);
  const numbers = movie.frames.map(({ number }) => number);
  expect([[numbers[0], numbers.at(-1)], numbers[0] < 1200, fps * (numbers[1] - numbers[0])]).toEqual([ends, true, 30]);
});
