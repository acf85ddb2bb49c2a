import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { dirname, join } from 'node:path';
import { afterAll, afterEach, beforeAll, describe, expect, test } from '@jest/globals';
import sharp from 'sharp';
import { MOD } from '../../scenes/dark-forces-recipes';
import { camera, grey, material, omni, serve } from '../../scenes/kit';
import { RECIPES } from '../../scenes/recipes';
import { moved, painted, pose, sphere } from '../../scenes/shapes';
import { findBrowsers } from '../browser/find-browsers';
import { launch } from '../browser/launch';
import { routesFor } from '../browser/routes';

import { zipOf } from '../testing/archives';
import { descendantsOf, isAlive, start, until, VUE, vue } from '../testing/command';
import { drawFile } from '../testing/drawing';
import { scratch } from '../testing/scratch';

const HOSTILE = `<img src=x>'; $(exit 9)`;
const BALLS = {
  meshes: [painted(sphere('left', 2, 12), 'red'), painted(moved(sphere(HOSTILE, 2, 12), pose([5, 0, 0])), 'blue')],
  materials: [material('red', [1, 0, 0]), material('blue', [0, 0, 1])],
  lights: [omni('sun', [0, -50, 0], grey(1))],
  cameras: [{ ...camera([9, -20, 9], [0, 0, 0]), name: `-${HOSTILE}` }],
  view: { kind: 'front', centre: [0, 0, 0], width: 20 },
  frames: Array.from({ length: 40 }, (_, at) => ({
    objects: [
      { name: 'left', matrix: pose([0, 0, at / 20]) },
      { name: HOSTILE, matrix: pose() },
    ],
  })),
};
const problems = [];
let [launched, page] = [];

beforeAll(async () => void (launched = await launch(routesFor('reference', findBrowsers())[0], true)));
afterAll(() => launched.stop());
afterEach(async () => {
  await page?.close();
  page = undefined;
  expect(problems.splice(0)).toEqual([]);
});

async function serveViewer(input, ...flags) {
  const running = vue(['view', input, '--no-open', ...flags]);
  await running.says(/http.*\n/);
  return Object.assign(running, { address: running.stdout.trim() });
}

async function open(input, ...flags) {
  const running = await serveViewer(input, '--size', '160x120', ...flags);
  const { address } = running;
  page = await launched.browser.newPage();
  page.on('pageerror', (error) => problems.push(error.message));
  const session = await page.createCDPSession();
  await session.send('Network.enable');
  session.on(
    'Network.requestWillBeSent',
    ({ request: { url } }) => url.startsWith(address) || url.startsWith('data:') || problems.push(url),
  );
  await page.setViewport({ width: 1000, height: 900 });
  await page.goto(address);
  return running;
}

const atFrame = (index) => page.waitForSelector(`canvas[data-frame="${index}"]`);
const textOf = (selector) => page.$eval(selector, (element) => element.textContent);
const pixels = async () =>
  Buffer.from(
    await page.$eval('canvas', (canvas) => [
      ...canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data,
    ]),
  );
const pixelsOf = (file) => sharp(file).ensureAlpha().raw().toBuffer();

/** Waits until the whole picture has these pixels. */
async function shows(expected) {
  for (const end = Date.now() + 20_000; Date.now() < end;) if ((await pixels()).equals(expected)) return;
  throw new Error('the viewer shows another picture');
}

/** Waits for the colours of the two balls' places. */
const ballsAre = (colours) =>
  page.waitForFunction(
    (wanted) => {
      const canvas = document.querySelector('canvas');
      const at = (x) =>
        [
          ...canvas
            .getContext('2d')
            .getImageData(x * canvas.width, canvas.height / 2, 1, 1)
            .data.slice(0, 3),
        ].map((value) => Math.round(value / 255));
      return `${at(0.5).join('')} ${at(0.75).join('')}` === wanted;
    },
    {},
    colours,
  );

async function copied(name) {
  await page.click(`[name=${name}]`);
  return textOf('#take pre');
}

/** Runs the copied command in a shell, and gives its picture. */
async function pictureOfCommand() {
  const cwd = scratch();
  const command = (await copied('command')).replace('npx 3dsvue', '"$0" "$1"');
  expect(
    (await start('sh', ['-c', `${command} --backend reference`, process.execPath, VUE], { cwd }).ended).status,
  ).toBe(0);
  return pixelsOf(
    join(
      cwd,
      'frames',
      readdirSync(join(cwd, 'frames')).find((name) => name.endsWith('.png')),
    ),
  );
}

test("the viewer's frame equals render's, and is what it saves", async () => {
  const input = serve(scratch(), 'show', RECIPES.showcase);
  const downloadPath = scratch();
  await open(input);
  await atFrame(0);
  await page.keyboard.press('ArrowRight');
  await atFrame(1);
  const [frame] = await drawFile(input, { size: '160x120', frames: '1' });
  await shows(Buffer.from(frame.pixels));
  await (
    await launched.browser.target().createCDPSession()
  ).send('Browser.setDownloadBehavior', { behavior: 'allow', downloadPath });
  await page.click('[name=save]');
  await until(() => readdirSync(downloadPath).includes('show_0001.png'));
  expect((await pixelsOf(join(downloadPath, 'show_0001.png'))).equals(frame.pixels)).toBe(true);
});

test('a frame that cannot be drawn is not saved, and it says so', async () => {
  const running = await open(serve(scratch(), 'balls', BALLS));
  await atFrame(0);
  running.child.kill('SIGINT');
  await running.ended;
  await page.keyboard.press('ArrowRight');
  await page.click('[name=save]');
  await page.waitForFunction(() => document.querySelector('output').textContent.includes('not saved'));
  expect(await textOf('[role=alert]')).toMatch(/view has stopped/);
});

test('plays, steps and scrubs, by keyboard and mouse', async () => {
  await open(serve(scratch(), 'balls', BALLS));
  await atFrame(0);
  await page.keyboard.press('End');
  await atFrame(39);
  await page.click('[aria-label="Previous frame"]');
  await atFrame(38);
  await page.keyboard.press('Space');
  // It loops.
  await page.waitForFunction(() => document.querySelector('[type=range]').value < 30);
  await page.keyboard.press('l');
  await page.waitForFunction(() => document.querySelector('#play').textContent === 'Play');
  expect(await textOf('#number')).toBe('39 / 39');
  await page.click('[type=range]');
  expect(await textOf('#number')).toMatch(/^(19|20) /);
});

test('a click names an object, and objects and lights can be hidden or shown alone', async () => {
  await open(serve(scratch(), 'balls', BALLS));
  await ballsAre('100 001');
  const { x, y, width, height } = await (await page.$('canvas')).boundingBox();
  await page.mouse.click(x + 0.75 * width, y + height / 2);
  expect([await textOf('output'), await textOf('[aria-current=true] bdi'), await page.$('img')]).toEqual([
    HOSTILE,
    HOSTILE,
    null,
  ]);
  await page.click('#objects li input');
  await ballsAre('000 001');
  expect(await textOf('#take .warning')).toMatch(/cannot hide/);
  await page.click('#objects li button');
  await ballsAre('100 000');
  await page.click('#lights summary');
  await page.click('#lights li input');
  await ballsAre('000 000');
});

test('the copied command and scene.json give the picture on the screen, whatever the names', async () => {
  const input = serve(join(scratch(), `it's $HOME`), 'balls', BALLS);
  await open(input);
  await atFrame(0);
  await page.select('#view', JSON.stringify({ camera: `-${HOSTILE}` }));
  await shows(Buffer.from((await drawFile(input, { size: '160x120', frames: '0', camera: `-${HOSTILE}` }))[0].pixels));
  await shows(await pictureOfCommand());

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
  await atFrame(1);
  await page.waitForFunction(
    () => (
      document.querySelector('[name=settings]').click(),
      /gamma": 2/.test(document.querySelector('#take pre').textContent)
    ),
  );
  const { input: name, ...settings } = JSON.parse(await copied('settings'));
  expect([name, settings]).toEqual([
    'balls.vue',
    { view: await copied('viewLine'), size: '160x120', gamma: 2, shading: 'flat', frames: '1' },
  ]);
  const numbers = settings.view.split(' ').slice(1).map(Number);
  // Panned off the origin, and nearer than it began.
  expect([
    Math.hypot(...numbers.slice(3, 6)) > 0.1,
    Math.hypot(...numbers.slice(0, 3).map((value, at) => value - numbers[3 + at])) < 20,
  ]).toEqual([true, true]);
  await shows(Buffer.from((await drawFile(join(dirname(input), name), settings))[0].pixels));
  await shows(await pictureOfCommand());
});

test('reloads what is saved, keeps the frame and view, and shows an error over the last good picture', async () => {
  const input = serve(scratch(), 'balls', BALLS);
  const script = readFileSync(input, 'utf8');
  await open(input, '--view', 'front 5 0 0 20');
  await atFrame(0);
  await page.keyboard.press('ArrowRight');
  await atFrame(1);
  await ballsAre('001 000');
  writeFileSync(input, `frame 0\ntransform "left" 1 2\n${script}`);
  await page.waitForSelector('[role=alert]');
  expect(await textOf('[role=alert]')).toMatch(/balls.vue:2:\d+: error: [^]*transform "left" 1 2/);
  await ballsAre('001 000');
  writeFileSync(input, script);
  await page.waitForSelector('[role=alert]', { hidden: true });
  serve(dirname(input), 'balls', { ...BALLS, materials: [material('red', [1, 0, 0]), material('blue', [0, 1, 0])] });
  await ballsAre('010 000');
  expect(await textOf('#number')).toBe('1 / 39');
});

test("lists an archive's files to choose from, and shows their warnings", async () => {
  await open(join(scratch({ 'mod.zip': zipOf({ ...MOD, 'DUSK.PAL': '' }) }), 'mod.zip'));
  await page.waitForSelector('nav button');
  expect(await page.$$eval('nav button', (buttons) => buttons.map((button) => button.textContent))).toEqual([
    'CART.3DO',
    'CART1.VUE',
    'CART2.VUE',
    'GHOST.3DO',
    'GHOST.VUE',
    'LEVEL.O',
  ]);
  await page.click('nav button:last-child');
  await atFrame(0);
  expect([await textOf('h1'), await textOf('#remarks')]).toEqual([
    'LEVEL.O',
    expect.stringMatching(/DUSK.PAL: warning: [^]*following "CART"/),
  ]);
});

(process.platform === 'linux' ? test : test.skip)('after the GPU is reset, the next frame is right', async () => {
  const input = serve(scratch(), 'balls', BALLS);
  await open(input);
  await atFrame(0);
  const driver = descendantsOf(launched.browser.process().pid).find(({ command }) => /type=gpu-process/.test(command));
  process.kill(driver.pid, 'SIGKILL');
  await until(() => !isAlive(driver.pid));
  await page.keyboard.press('End');
  await atFrame(39);
  const [frame] = await drawFile(input, { size: '160x120', frames: '39' });
  await shows(Buffer.from(frame.pixels));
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
    const opening = { input: 0, picture: {}, view: {} };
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
