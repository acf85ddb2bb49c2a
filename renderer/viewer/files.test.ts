import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { expect, test } from '@jest/globals';
import { MOD } from '../../scenes/dark-forces-recipes';
import { material, serve } from '../../scenes/kit';
import { box } from '../../scenes/shapes';
import { zipOf } from '../testing/archives';
import { count } from '../testing/numbers';
import { scratch } from '../testing/scratch';
import { visit } from '../testing/user-browser';
import { BALLS, serveViewer, Viewer } from '../testing/viewer';

// The viewer among files that change, and a server that stops.

const GREEN = { ...BALLS, materials: [material('red', [1, 0, 0]), material('blue', [0, 1, 0])] };

test('reloads what is saved, keeps the frame and view, and shows an error over the last good picture', async () => {
  const input = serve(scratch(), 'balls', BALLS);
  const script = readFileSync(input, 'utf8');
  const viewer = await Viewer.open(input, ['--size', '160x120', '--view', 'front 5 0 0 20']);
  await viewer.atFrame(0);
  await viewer.page.keyboard.press('ArrowRight');
  await viewer.atFrame(1);
  writeFileSync(input, `frame 0\ntransform "left" 1 2\n${script}`);
  await viewer.says('[role=alert]', /balls.vue:2:\d+: error: [^]*transform "left" 1 2/);
  await viewer.ballsAre('001 000');
  writeFileSync(input, script);
  await viewer.page.waitForSelector('[role=alert]', { hidden: true });

  // As Git does it: the scene is gone for a while, and then is a new file.
  rmSync(input.replace(/vue$/, '3ds'));
  await viewer.says('#diagnostics', /motion preview/);
  serve(dirname(input), 'other', GREEN);
  writeFileSync(input.replace(/vue$/, '3ds'), readFileSync(join(dirname(input), 'other.3ds')));
  await viewer.ballsAre('010 000');
  serve(dirname(input), 'balls', BALLS);
  await viewer.ballsAre('001 000');
  expect(await viewer.frameNumber()).toBe(1);
});

test('the address keeps the file, frame and view through a reload and Back', async () => {
  const folder = scratch();
  serve(join(folder, 'a & b'), 'one', BALLS);
  serve(folder, 'two', GREEN);
  const viewer = await Viewer.open(folder);
  const { page } = viewer;
  await (await page.waitForSelector('nav ::-p-text(one.vue)')).click();
  await viewer.atFrame(0);
  await page.keyboard.press('ArrowRight');
  await viewer.atFrame(1);
  await page.mouse.click(...(await viewer.pointAt(0.75, 0.5)), { count: 2 });
  await viewer.ballsAre('001 000');
  await page.reload();
  await Promise.all([viewer.atFrame(1), viewer.ballsAre('001 000')]);
  expect([page.url(), await viewer.textOf('h1')]).toEqual([
    expect.stringMatching(/#file=a.%26.b\/one.vue/),
    'a & b/one.vue',
  ]);

  await page.click('nav ::-p-text(two.vue)');
  await viewer.ballsAre('100 010');
  await page.goBack();
  await Promise.all([viewer.atFrame(1), viewer.ballsAre('001 000')]);
  await page.keyboard.press('r');
  await viewer.ballsAre('100 001');
});

test('the list is in natural order, takes new files, has a filter and keys, and nothing outlives its file', async () => {
  const folder = scratch({ 'a10/scene.3ds': 'MM broken' });
  serve(join(folder, 'a2'), 'scene', { meshes: count(20, (at) => box(`box${at}`, 1)), frames: [] });
  serve(join(folder, 'b'), 'scene', { ...BALLS, frames: [] });
  const viewer = await Viewer.open(folder);
  const { page } = viewer;
  await page.waitForSelector('nav button');
  expect(await viewer.textsOf('nav button')).toEqual(['a2/scene.3ds', 'a10/scene.3ds', 'b/scene.3ds']);
  await page.keyboard.press('n');
  await viewer.atFrame(0);
  expect([basename(await viewer.saved()), await viewer.copied('command')]).toEqual([
    'a2_scene_0000.png',
    expect.stringMatching(/a2/),
  ]);
  await page.type('[aria-label="Filter objects"]', 'box1');
  await page.keyboard.press('Escape');
  await page.keyboard.press('n');
  await page.waitForSelector('[role=alert]');
  expect([await page.$('#take'), await page.$('#objects'), await (await page.$('canvas')).isVisible()]).toEqual([
    null,
    null,
    false,
  ]);
  await page.keyboard.press('n');
  await viewer.atFrame(0);
  expect([(await viewer.textsOf('#objects .name')).length, await page.$('#take pre')]).toEqual([2, null]);

  serve(join(folder, 'new'), 'scene', { ...BALLS, frames: [] });
  await viewer.says('#inputs summary', /\(4\)/);
  await page.type('[aria-label="Filter files"]', 'NEW');
  expect(await viewer.textsOf('nav button')).toEqual(['new/scene.3ds']);
});

test('finds the files in a folder of mods, and shows their warnings', async () => {
  const viewer = await Viewer.open(scratch({ 'mod.zip': zipOf({ ...MOD, 'DUSK.PAL': '' }) }));
  await (await viewer.page.waitForSelector('nav ::-p-text(mod.zip/LEVEL.O)')).click();
  await viewer.atFrame(0);
  expect(await viewer.textOf('#diagnostics')).toMatch(/DUSK.PAL: warning: [^]*following "CART"/);
});

test('an eighth tab loads, and the first still works', async () => {
  const viewer = await Viewer.open(serve(scratch(), 'balls', BALLS), ['--size', '32x24']);
  await viewer.atFrame(0);
  for (let tab = 0; tab < 7; tab++) await (await visit(viewer.server.address)).waitForSelector('canvas[data-frame]');
  await viewer.page.bringToFront();
  await viewer.page.keyboard.press('End');
  await viewer.atFrame(39);
  expect(await viewer.page.$('[role=alert]')).toBeNull();
});

test('says by itself that the server has stopped or was started again, and then stands still', async () => {
  const input = serve(scratch(), 'balls', BALLS);
  const viewer = await Viewer.open(input);
  await viewer.atFrame(0);
  viewer.server.child.kill('SIGINT');
  await viewer.says('[role=alert]', /view has stopped/);
  await viewer.server.ended;
  await serveViewer(input, '--port', new URL(viewer.server.address).port);
  await viewer.says('[role=alert]', /started again/);
  for (const key of ['ArrowRight', 'Space']) await viewer.page.keyboard.press(key);
  await viewer.page.click('[name=save]');
  await viewer.says('output', /not saved/);
  expect([await viewer.frameNumber(), await viewer.textOf('#play')]).toEqual([0, 'Play']);
});
