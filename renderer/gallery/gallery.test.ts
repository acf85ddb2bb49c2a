import { cpSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, expect, test } from '@jest/globals';
import { map, material, serve } from '../../scenes/kit';
import { box, painted } from '../../scenes/shapes';
import { ffmpegVersion } from '../export/movies/ffmpeg';
import { vue } from '../testing/command';
import { scratch, treeOf } from '../testing/scratch';
import { spinner } from '../testing/spinner';
import { visit } from '../testing/user-browser';
import { GalleryFolder } from './gallery-folder';

const HOSTILE = `<img src=x onerror=alert(1)> #?%41"'`;
const FLAGS = ['--size', '64x48', '--backend', 'reference', '--json'];

function disk() {
  const cwd = scratch({ 'disk/broken.3ds': 'MM\x10\0\0\0\0\0' });
  spinner(join(cwd, 'disk/a'), 60);
  serve(join(cwd, 'disk'), HOSTILE, {
    meshes: [painted(box('box', 1, 2, 3), 'wood')],
    materials: [material('wood', [1, 1, 1], { maps: { texture1: map('LOST.GIF') } })],
    frames: [],
  });
  return cwd;
}

const start = (cwd, env) => vue(['gallery', 'disk', '--out', 'site', ...FLAGS], { cwd, env });
const summaryOf = async ({ ended }) => JSON.parse((await ended).stdout.trim().split('\n').at(-1));
const indexOf = (cwd) => JSON.parse(readFileSync(join(cwd, 'site/index.json'), 'utf8'));
const namesOn = (page) => page.$$eval('.name', (all) => all.map(({ textContent }) => textContent));

let [made, status, address] = [];
beforeAll(async () => {
  ({ status } = await start((made = disk())).ended);
  address = pathToFileURL(join(made, 'site/index.html')).href;
});

test('lists every input with its facts and media, or with its error', async () => {
  const extension = (await ffmpegVersion()) ? 'webm' : 'gif';
  expect(status).toBe(1);
  expect(indexOf(made)).toMatchObject({
    format: 1,
    entries: [
      { name: HOSTILE, frames: 1, triangles: 12, lostMaps: ['LOST.GIF'], movie: `media/${HOSTILE}.${extension}` },
      { input: 'disk/broken.3ds', errors: [{ file: 'disk/broken.3ds' }], warnings: [] },
      {
        frames: 60,
        errors: [],
        poster: 'media/a/spin.png',
        command: expect.stringMatching(/^npx 3dsvue render disk.a.spin.vue --out a_spin-\w{6}.(mp4|gif)$/),
      },
    ],
  });
});

test('shows names as text, loads each poster, and loads a movie only when it is pointed at', async () => {
  const page = await visit(address);
  expect(await namesOn(page)).toEqual([HOSTILE, 'a/spin', 'broken']);
  await page.waitForFunction(() => [...document.images].map((image) => image.naturalWidth).join() === '64,64');
  expect(page.requests.filter((url) => /webm|gif/.test(url))).toEqual([]);
  await page.hover('button.preview');
  await page.waitForFunction(() => {
    const movie = document.querySelector('.movie');
    return movie?.currentTime > 0 || movie?.naturalWidth === 64;
  });
  await page.hover('h1');
  await page.waitForSelector('.movie', { hidden: true });
});

test('keeps the search, the filter, the order and the open entry in its address', async () => {
  const page = await visit(address);
  await page.select('[aria-label=Show]', 'problems');
  await page.select('[aria-label=Sort]', 'problems');
  await page.reload();
  expect(await namesOn(page)).toEqual(['broken', HOSTILE]);
  await page.type('[type=search]', 'lost.gif');
  await page.click('.name');
  await page.reload();
  expect(await page.$eval('dialog', ({ innerText }) => innerText)).toMatch(
    /Lost maps: LOST.GIF[^]*npx 3dsvue render '/,
  );
  await page.goBack();
  await page.waitForSelector('dialog', { hidden: true });
  expect(await namesOn(page)).toEqual([HOSTILE]);
});

test('fits a phone, plays on a tap, and loads only the posters near the screen of a thousand entries', async () => {
  const folder = new GalleryFolder(scratch());
  const index = indexOf(made);
  const entries = Array.from({ length: 1000 }, (_, at) => ({
    ...index.entries[2],
    name: `s${at}`,
    poster: `${at}.png`,
    copies: [],
    needs: [],
  }));
  await folder.write({ ...index, entries }, { entries, passedOver: [] });
  const page = await visit(pathToFileURL(folder.page).href, {
    width: 360,
    height: 640,
    isMobile: true,
    hasTouch: true,
  });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  await page.tap('button.preview');
  await page.waitForSelector('.movie');
  expect(page.requests.length).toBeLessThan(100);
  await page.tap('dialog header button');
  await page.waitForSelector('dialog', { hidden: true });
  await page.type('[type=search]', 'no such scene');
  expect(await namesOn(page)).toEqual([]);
});

test('goes on after a kill, keeps what is right, removes only its own stale files, and makes GIFs without ffmpeg', async () => {
  const [cwd, env] = [disk(), { FFMPEG_PATH: 'no-such-program' }];
  const killed = start(cwd, env);
  await killed.says(/"event":"done"/);
  killed.child.kill('SIGTERM');
  await killed.ended;
  expect((await summaryOf(start(cwd, env))).kept).toContain(`disk/${HOSTILE}.3ds`);
  expect(readFileSync(join(cwd, 'site/media/a/spin.gif'), 'latin1')).toMatch(/^GIF89a/);

  writeFileSync(join(cwd, 'site/media/a/spin.png'), 'retouched');
  writeFileSync(join(cwd, `site/media/${HOSTILE}.png`), 'retouched too');
  rmSync(join(cwd, 'disk/a'), { recursive: true });
  await start(cwd, env).ended;
  expect(existsSync(join(cwd, 'site/media/a/spin.gif'))).toBe(false);
  expect(readFileSync(join(cwd, 'site/media/a/spin.png'), 'utf8')).toBe('retouched');
  expect(readFileSync(join(cwd, `site/media/${HOSTILE}.png.bak`), 'utf8')).toBe('retouched too');
});

test.each(['index.html', 'index.json'])("refuses to replace a user's own %s", async (name) => {
  const cwd = scratch({ [`site/${name}`]: 'mine' });
  spinner(join(cwd, 'disk'), 1);
  expect(await start(cwd).ended).toMatchObject({ status: 1, stdout: expect.stringContaining('choose another --out') });
  expect(readFileSync(join(cwd, 'site', name), 'utf8')).toBe('mine');
});

test.each([
  ['a mistyped input', ['dsik']],
  ['one mistyped input of two', ['disk/a', 'disk/b']],
  ['an empty folder', ['empty']],
  ['a missing folder of maps', ['disk', '--maps', 'gone']],
  ['a camera that no scene has', ['disk', '--camera', 'none']],
])('%s is an error, and leaves the site untouched', async (_, args) => {
  const cwd = scratch({ 'empty/x.txt': '' });
  cpSync(made, cwd, { recursive: true });
  const before = treeOf(join(cwd, 'site'));
  expect((await vue(['gallery', ...args, '--out', 'site', ...FLAGS], { cwd }).ended).status).toBe(1);
  expect(treeOf(join(cwd, 'site'))).toEqual(before);
});

test('an input that fails keeps its poster on the disk, until it leaves the gallery', async () => {
  const cwd = scratch();
  cpSync(made, cwd, { recursive: true });
  const [scene, poster] = [join(cwd, `disk/${HOSTILE}.3ds`), join(cwd, `site/media/${HOSTILE}.png`)];
  writeFileSync(scene, 'MM');
  await start(cwd).ended;
  expect(existsSync(poster)).toBe(true);
  rmSync(scene);
  await start(cwd).ended;
  expect(existsSync(poster)).toBe(false);
});
