import { request } from 'node:http';
import { basename, dirname, join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { serve } from '../../scenes/kit';
import { RECIPES } from '../../scenes/recipes';
import { descendantsOf, isAlive, until, vue } from '../testing/command';
import { drawFile } from '../testing/drawing';
import { scratch } from '../testing/scratch';
import { BALLS, HOSTILE, pixelsOf, serveViewer, Viewer } from '../testing/viewer';

test("the viewer's frame equals render's, and is what it saves", async () => {
  const input = serve(scratch(), 'show', RECIPES.showcase);
  const viewer = await Viewer.open(input);
  await viewer.atFrame(0);
  await viewer.page.keyboard.press('ArrowRight');
  await viewer.atFrame(1);
  const [frame] = await drawFile(input, { size: '160x120', frames: '1' });
  await viewer.shows(frame.pixels);
  const file = await viewer.saved();
  expect([basename(file), (await pixelsOf(file)).equals(frame.pixels)]).toEqual(['show_0001.png', true]);
});

test('the viewer shows in-betweens, a fit and fine shadows as render does', async () => {
  const input = serve(scratch(), 'blade', RECIPES.shutter);
  const viewer = await Viewer.open(input, ['--size', '160x90', '--interpolate', '2']);
  await viewer.atFrame(0);
  await viewer.page.keyboard.press('ArrowRight');
  await viewer.page.click('aside details:has([name=fit]) summary');
  await viewer.page.select('[name=fit]', 'pad');
  await viewer.page.type('[name=shadowSize]', '64\n');
  const options = { size: '160x90', interpolate: 2, fit: 'pad', shadowSize: 64, frames: '1' };
  await viewer.shows((await drawFile(input, options))[0].pixels);
});

test('what is hidden goes into the command and scene.json, with the view that was framed before', async () => {
  const viewer = await Viewer.open(serve(scratch(), 'balls', BALLS), ['--size', '160x120', '--view', 'front']);
  await viewer.atFrame(0);
  await viewer.copied('command');
  await viewer.page.click('#objects li:last-child input');
  await viewer.page.waitForSelector('#take pre', { hidden: true });
  await viewer.shows(await viewer.pictureOfCommand());
  expect(JSON.parse(await viewer.copied('settings')).hide).toEqual([HOSTILE.replace('*', '\\*')]);
});

test('the copied command and scene.json give the picture on the screen, whatever the names', async () => {
  const input = serve(join(scratch(), `it's $HOME`), 'balls', BALLS);
  const viewer = await Viewer.open(input);
  const { page } = viewer;
  await viewer.atFrame(0);
  await page.select('#view', JSON.stringify({ camera: `-${HOSTILE}` }));
  await viewer.shows((await drawFile(input, { size: '160x120', frames: '0', camera: `-${HOSTILE}` }))[0].pixels);
  await viewer.shows(await viewer.pictureOfCommand());

  await page.click('aside details:has([name=gamma]) summary');
  await page.select('[name=shading]', 'flat');
  await page.type('[name=gamma]', '2\t');
  for (const button of ['left', 'right']) {
    await page.mouse.move(300, 300);
    await page.mouse.down({ button });
    await page.mouse.move(340, 320, { steps: 2 });
    await page.mouse.up({ button });
  }
  await page.mouse.wheel({ deltaY: -200 });
  await page.click('[aria-label="Next frame"]');
  await viewer.atFrame(1);
  await page.waitForFunction(
    () => (
      document.querySelector('[name=settings]').click(),
      /gamma": 2/.test(document.querySelector('#take pre')?.textContent)
    ),
  );
  const { input: name, ...settings } = JSON.parse(await viewer.copied('settings'));
  expect([name, settings]).toEqual([
    'balls.vue',
    { view: await viewer.copied('viewLine'), size: '160x120', gamma: 2, shading: 'flat', frames: '1' },
  ]);
  const numbers = settings.view.split(' ').slice(1).map(Number);
  // Panned off the origin, and nearer than it began.
  expect([
    Math.hypot(...numbers.slice(3, 6)) > 0.1,
    Math.hypot(...numbers.slice(0, 3).map((value, at) => value - numbers[3 + at])) < 20,
  ]).toEqual([true, true]);
  await viewer.shows(Buffer.from((await drawFile(join(dirname(input), name), settings))[0].pixels));
  await viewer.shows(await viewer.pictureOfCommand());
});

(process.platform === 'linux' ? test : test.skip)('after the GPU is reset, the next frame is right', async () => {
  const input = serve(scratch(), 'balls', BALLS);
  const viewer = await Viewer.open(input);
  await viewer.atFrame(0);
  const driver = descendantsOf(viewer.page.browser().process().pid).find(({ command }) =>
    /type=gpu-process/.test(command),
  );
  process.kill(driver.pid, 'SIGKILL');
  await until(() => !isAlive(driver.pid));
  await viewer.page.keyboard.press('End');
  await viewer.atFrame(39);
  await viewer.shows((await drawFile(input, { size: '160x120', frames: '39' }))[0].pixels);
});

describe('the server', () => {
  const statusOf = (url, headers = {}, body) =>
    new Promise((resolve, reject) =>
      request(url, { headers, method: body ? 'POST' : 'GET' }, (response) => resolve(response.resume().statusCode))
        .on('error', reject)
        .end(body && JSON.stringify(body)),
    );

  test('answers only under its own address, takes no path, and ends on Ctrl-C', async () => {
    const input = serve(scratch(), 'balls', BALLS);
    const running = await serveViewer(input);
    const { address } = running;
    expect(address).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[\w-]{32}\/$/);
    const opening = { input: 'balls.vue', picture: {}, view: {} };
    const statuses = await Promise.all([
      statusOf(address),
      statusOf(`${address}open`, {}, opening),
      statusOf(address, { host: 'example.test' }),
      statusOf(`${address}open`, { origin: 'http://example.test' }, opening),
      statusOf(new URL('/', address)),
      statusOf(`${address}balls.vue`),
      statusOf(`${address}open`, {}, { ...opening, input }),
      statusOf(`${address}open`, {}, { ...opening, picture: { scene: input } }),
    ]);
    expect(statuses).toEqual([200, 200, 403, 403, 404, 404, 422, 422]);
    expect((await vue(['view', input, '--no-open', '--port', new URL(address).port]).ended).stderr).toMatch(
      /give another --port/,
    );
    running.child.kill('SIGINT');
    expect((await running.ended).status).toBe(0);
  });

  test('does not start for a path that is not there', async () => {
    expect(await vue(['view', join(scratch(), 'none.vue'), '--no-open']).ended).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/no such file/),
    });
  });
});
