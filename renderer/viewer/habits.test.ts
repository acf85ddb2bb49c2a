import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { camera, grey, material, serve } from '../../scenes/kit';
import { box, moved, painted, pose } from '../../scenes/shapes';
import { count } from '../testing/numbers';
import { scratch } from '../testing/scratch';
import { BALLS, Viewer } from '../testing/viewer';

// What a user does on the way to a picture: changing files, reloading, and running into errors.

const SIZE = ['--size', '160x120'];
const LONG = 'a name that is far too long to fit on one line of the panel';

async function folderOfScenes() {
  const folder = scratch();
  for (const name of ['a', LONG, 'b', 'c']) serve(join(folder, name), 'scene', BALLS);
  const viewer = await Viewer.open(folder);
  await viewer.page.waitForSelector('#inputs .name');
  await viewer.page.type('#inputs [type=search]', 'vue');
  await viewer.page.click('#inputs .name');
  await viewer.atFrame(0);
  await viewer.page.focus('canvas');
  return [viewer, viewer.page];
}

test('playing ends with its file, also on the way back', async () => {
  const [viewer, page] = await folderOfScenes();
  for (const leave of [() => page.keyboard.press('n'), () => page.goBack()]) {
    await page.keyboard.press('Space');
    await viewer.says('#play', /Pause/);
    await leave();
    await viewer.says('#play', /Play/);
    await page.waitForSelector('canvas[data-frame]');
  }
  expect(await viewer.textOf('#play')).toBe('Play');
});

test('a double click opens the file under the pointer, and each command writes a file of its own', async () => {
  const [viewer, page] = await folderOfScenes();
  const outs = new Set();
  for (const [at, name] of (await viewer.textsOf('#inputs .name')).entries()) {
    const top = () => page.$eval('#inputs', (list) => list.offsetTop);
    const before = await top();
    await (await page.$$('#inputs .name'))[at].click({ count: 2, delay: 60 });
    await viewer.atFrame(0);
    expect([await viewer.textOf('h1'), await top()]).toEqual([name, before]);
    outs.add(/--out (\S+png)$/.exec(await viewer.copied('command'))[1]);
  }
  expect(outs.size).toBe(4);
});

test.each(['--follow', '--camera'])('another view clears an error about %s', async (flag) => {
  const viewer = await Viewer.open(serve(scratch(), 'a', BALLS), [...SIZE, flag, 'nothing']);
  await viewer.says('[role=alert]', /nothing/);
  await viewer.page.select('#view', '{}');
  await viewer.atFrame(0);
  expect(await viewer.page.$('[role=alert]')).toBe(null);
});

test('on a turntable, the command gives the pose that is shown after orbiting and hiding', async () => {
  const meshes = [box('a', 2), moved(box('b', 1), [3, 0, 0]), moved(box('c', 1), [0, 9, 0])];
  const frames = count(30, (at) => ({
    objects: meshes.map(({ name }) => ({ name, matrix: pose([name === 'a' ? 0 : at, 0, at / 3]) })),
  }));
  const viewer = await Viewer.open(serve(scratch(), 'a', { meshes, frames, view: camera([0, -20, 4], [0, 0, 0]) }), [
    ...SIZE,
    '--turntable',
    '8',
  ]);
  await viewer.atFrame(0);
  for (const key of ['ArrowRight', ...'aaaawww']) await viewer.page.keyboard.press(key);
  await viewer.page.click('#objects li:last-child input');
  await viewer.says('[name=showAll]', /1 hidden/);
  while (!/--hide c/.test(await viewer.copied('command').catch(() => '')));
  await expect(viewer.shows(await viewer.pictureOfCommand())).resolves.toBeUndefined();
});

test('a reload keeps what is hidden, and a picture that fills the window', async () => {
  const viewer = await Viewer.open(serve(scratch(), 'a', BALLS), []);
  await viewer.ballsAre('100 001');
  await viewer.page.click('#objects li:last-child input');
  await viewer.page.select('[name=size]', 'fill');
  await viewer.page.waitForFunction(() => /hide=.*size=fill/.test(location.hash));
  await viewer.page.reload();
  await viewer.ballsAre('100 000');
  expect(await viewer.page.$eval('[name=size]', ({ value }) => value)).toBe('fill');
});

test('a black picture is explained, a warning can be reached, and a long command stays short', async () => {
  const meshes = count(200, (at) => painted(box(`part ${at}`, 2), at > 0 ? 'black' : 'gone'));
  const recipe = {
    meshes: [...meshes, painted(box('shell', 4), 'black')],
    materials: [material('black', grey(0))],
    frames: [],
  };
  const viewer = await Viewer.open(serve(scratch(), 'a', recipe), SIZE, { width: 900, height: 400 });
  const { page } = viewer;
  await viewer.says('#emptiness', /nearly black, likely because the materials are dark/);
  await page.click('#warnings');
  expect(await (await page.$('#diagnostics .warning')).isIntersectingViewport()).toBe(true);
  await page.click('#objects .solo');
  await viewer.says('[name=showAll]', /200 hidden/);
  // Solo goes on to frame the object, which takes the printed command away, so its text and height are read at once.
  const height = await page.waitForFunction(() => {
    const command = document.querySelector('#take pre');
    if (command?.textContent.includes('--hide')) return command.offsetHeight;
    document.querySelector('[name=command]').click();
  });
  expect(await height.jsonValue()).toBeLessThan(150);
});
