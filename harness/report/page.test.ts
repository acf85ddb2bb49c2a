import { cpSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from '@jest/globals';
import { findBrowsers } from '../../renderer/browser/find-browsers';
import { launch } from '../../renderer/browser/launch';
import { routesFor } from '../../renderer/browser/routes';
import { scratch } from '../../renderer/testing/scratch';
import { decodePng, encodePng } from '../common/png';
import { crates } from '../testing/crates';
import { Project } from '../testing/project';

const HOSTILE = `z<img src=x onerror="document.title='ran'"> & it's`;
const project = new Project();
let [launched, page, errors, requests] = [];

const textOf = (id) => page.$eval(`#${id}`, (element) => element.textContent);
const rows = () =>
  page.$$eval('nav [data-status]', (buttons) =>
    buttons.map((button) => `${button.dataset.status} ${button.textContent}`),
  );
const valuesOf = (role, x, y) => [
  ...decodePng(
    readFileSync(
      project.path(`out/goldens/${project.report().results.find(({ scene }) => scene === 'dim').pictures[role]}`),
    ),
  ).pixels.subarray(4 * (48 * y + x), 4 * (48 * y + x + 1)),
];
/** The colour on the canvas, some way right of its middle. */
const shown = (right) =>
  page.$eval(
    '#view',
    (view, by) => [
      ...view.getContext('2d').getImageData(Math.floor(view.width / 2) + by, Math.floor(view.height / 2) + 3, 1, 1)
        .data,
    ],
    right,
  );
async function pointAt(right) {
  const { x, y, width, height } = await (await page.$('#view')).boundingBox();
  await page.mouse.move(x + width / 2 + right, y + height / 2 + 3);
}

beforeAll(async () => {
  await project.scene('all well').scene('dim').scene(HOSTILE).scene('a speck').scene('gone').goldens('update');
  rmSync(project.path('scenes/gone'), { recursive: true });
  const speck = decodePng(readFileSync(project.path('goldens/a speck/0000.png')));
  speck.pixels[4 * (48 * 9 + 40)] += 5;
  project.write('goldens/a speck/0000.png', encodePng(speck));
  await project.scene('dim', 0.75).scene(HOSTILE, 0.2).goldens('check');
  launched = await launch(routesFor('reference', findBrowsers())[0], true);
});
beforeEach(async () => {
  [errors, requests] = [[], []];
  page = await launched.browser.newPage();
  page.on('pageerror', (error) => errors.push(error));
  const session = await page.createCDPSession();
  await session.send('Network.enable');
  session.on('Network.requestWillBeSent', ({ request }) => requests.push(request.url));
  await page.setViewport({ width: 1200, height: 800 });
  await page.goto(pathToFileURL(project.path('out/goldens/report.html')).href + '#dim/0000');
  await page.waitForFunction(() => parseInt(document.getElementById('zoom').textContent) < 2000);
});
afterEach(async () => {
  await page.close();
  // The page needs no other file, and throws no error.
  expect([requests.filter((url) => !url.startsWith('data:')).length, errors]).toEqual([1, []]);
});
afterAll(() => launched.stop());

test('lists the worst first, by scene, with thumbnails and with names as text', async () => {
  expect(await rows()).toEqual([
    `failed ${HOSTILE} 0000`,
    'failed dim 0000',
    'failed a speck 0000',
    'passed all well 0000',
  ]);
  expect([(await page.$$('nav h2')).length, (await page.$$('nav i[style*="data:image"]')).length]).toEqual([4, 3]);
  expect([await page.title(), await page.$('img')]).toEqual(['3dsvue goldens', null]);
});

test('shows both pictures sharply in each mode, with the values under the cursor', async () => {
  const [golden, fresh] = [valuesOf('expected', 24, 18), valuesOf('actual', 24, 18)];
  const quarter = await page.$eval('#view', (view) => Math.round(view.width / 4));
  expect([await shown(3 - quarter), await shown(3 + quarter)]).toEqual([golden, fresh]);

  await page.keyboard.press('2');
  await pointAt(3);
  expect([await shown(1), await shown(5)]).toEqual([golden, fresh]);
  expect(await textOf('values')).toMatch(`x 24, y 18   golden ${golden.join(' ')}   new ${fresh.join(' ')}   change -`);

  await page.keyboard.press('3');
  const seen = new Set();
  while (seen.size < 2) seen.add(String(await shown(3)));
  expect(seen).toEqual(new Set([String(golden), String(fresh)]));

  await page.keyboard.press('4');
  expect(await shown(3)).toEqual(
    [0, 1, 2].map((channel) => Math.min(255, 16 * (golden[channel] - fresh[channel]))).concat(255),
  );
  const zoom = parseInt(await textOf('zoom'));
  await page.keyboard.press('+');
  expect([parseInt(await textOf('zoom')), await textOf('values')]).toEqual([
    2 * zoom,
    expect.stringMatching(/^x 24, y 18/),
  ]);
});

test('a ring leads to a change of one pixel, and a result has a link', async () => {
  await page.keyboard.type('4j');
  await page.waitForFunction(() => document.getElementById('message').textContent.startsWith('a speck'));
  await page.waitForFunction(() => {
    document.getElementById('mark').click();
    const view = document.getElementById('view');
    return view.getContext('2d').getImageData(view.width / 2, view.height / 2, 1, 1).data[0] === 80;
  });
  const zoom = parseInt(await textOf('zoom')) / 100;
  expect([await shown(14 + zoom - 1), await page.evaluate(() => location.hash)]).toEqual([
    [255, 79, 216, 255],
    '#a%20speck/0000',
  ]);
});

test('failures are grouped by cause, a group is ticked at once, and a filter loses no tick', async () => {
  expect(await page.$$eval('.cause b', (all) => all.map(({ textContent }) => textContent))).toEqual([
    'Cause: scene',
    'Cause: golden',
    'No failure',
  ]);
  const command = () => page.$eval('.command pre', ({ textContent }) => textContent);
  await (await page.$$('.cause input'))[1].click();
  expect(await command()).toMatch(/approve 'a speck'$/);
  await page.type('[type=search]', 'scene');
  await page.click('aside > label input');
  expect(await command()).toMatch(/approve 'z<img.* dim 'a speck'$/);
  expect(await textOf('obsolete')).toMatch('gone: 0000');
});

test('the readout follows the ring once the pointer has left, a swipe does not pan, and a trackpad zooms gently', async () => {
  await page.evaluate(() => (location.hash = '#a%20speck'));
  await page.keyboard.press('2');
  await pointAt(3);
  await page.waitForFunction(() => document.getElementById('values').textContent.startsWith('x 24, y 18'));
  await page.mouse.down();
  await pointAt(90);
  await page.mouse.up();
  await pointAt(3);
  expect(await textOf('values')).toMatch(/^x 24, y 18/);
  const zoom = parseInt(await textOf('zoom'));
  for (let turn = 0; turn < 10; turn++) await page.mouse.wheel({ deltaY: -3 });
  await page.waitForFunction((before) => parseInt(document.getElementById('zoom').textContent) > before, {}, zoom);
  await page.click('#mark');
  expect([await textOf('values'), parseInt(await textOf('zoom')) <= 2400]).toEqual([
    expect.stringMatching(/^x 40, y 9 .* change -5 0 0 0/),
    true,
  ]);
});

test('the picture has room on a phone', async () => {
  await page.setViewport({ width: 390, height: 800 });
  const { width, height } = await (await page.$('#view')).boundingBox();
  expect([width > 340, height > 300, await page.evaluate(() => document.documentElement.scrollWidth)]).toEqual([
    true,
    true,
    390,
  ]);
});

test('the worst of 600 frames can be clicked in its plot, and folders are listed by file name', async () => {
  const png = (level) => encodePng({ width: 1, height: 1, pixels: Uint8Array.of(level, 0, 0, 255) });
  for (let at = 0; at < 600; at++)
    project.write(`left/shot ${at}.png`, png(0)).write(`right/shot ${at}.png`, png(at === 301 ? 200 : 1));
  await project.goldens('compare', 'left', 'right', '--out', 'many');
  const other = await launched.browser.newPage();
  await other.goto(pathToFileURL(project.path('many/report.html')).href);
  await other.keyboard.press('j');
  const { x, y, width, height } = await (await other.$('#plots svg')).boundingBox();
  await other.mouse.click(x + width / 2 + 3, y + height - 4);
  expect(await other.$eval('nav [aria-pressed=true]', ({ textContent }) => textContent)).toMatch(/ shot 301.png$/);
});

test('the keyboard steps, copies the command and filters', async () => {
  await page.keyboard.press('k');
  await page.keyboard.press('c');
  expect(await page.evaluate(() => getSelection().toString())).toBe(
    `npx 3dsvue-goldens approve '${HOSTILE.replaceAll("'", "'\\''")}'`,
  );
  await page.keyboard.type('/well');
  expect([await rows(), await textOf('message')]).toEqual([['passed all well 0000'], 'all well, frame 0000: passed']);
});

test('the plot of a comparison leads to each pair', async () => {
  ['dim', 'a speck', 'all well'].forEach((name, at) =>
    project.write(`film/${at}.png`, readFileSync(project.path(`goldens/${name}/0000.png`))),
  );
  await project.goldens('compare', 'film/#.png', 'film/#.png');
  const other = await launched.browser.newPage();
  await other.goto(pathToFileURL(project.path('out/compare/report.html')).href);
  const { x, y, width } = await (await other.$('#plots svg')).boundingBox();
  await other.mouse.click(x + 0.9 * width, y + 20);
  expect(await other.$eval('#message', ({ textContent }) => textContent)).toMatch(
    /^frame 2 of A, frame 2 of B: PSNR infinite/,
  );
});

test('a scene is folded to its worst frame, and ticked scenes give one command', async () => {
  const many = new Project();
  const scenes = (...lifts) => many.scene('a', 1, crates(lifts)).scene('b', 1, crates(lifts));
  await scenes(0, 0, 0).goldens('update');
  await scenes(0.3, 2, 0.6).goldens('check');
  const other = await launched.browser.newPage();
  await other.goto(pathToFileURL(many.path('out/goldens/report.html')).href);
  const listed = () => other.$$eval('nav [data-status]', (all) => all.map(({ textContent }) => textContent));
  expect(await listed()).toEqual(['a 0001', 'b 0001']);
  await other.keyboard.type('xjxf');
  expect(await listed()).toEqual(['a 0001', 'b 0001', 'b 0002', 'b 0000']);
  expect(await other.$eval('.command pre', ({ textContent }) => textContent)).toBe('npx 3dsvue-goldens approve a b');
});

test('a downloaded report approves from where it lies', async () => {
  const download = join(scratch(), 'golden run');
  cpSync(project.path('out/goldens'), download, { recursive: true });
  requests.length = 0;
  await page.goto(pathToFileURL(join(download, 'report.html')).href);
  expect(await page.$eval('.command pre', ({ textContent }) => textContent)).toContain(`approve --out '${download}' `);
});
