import { expect, test } from '@jest/globals';
import { serve } from '../../scenes/kit';
import { scratch } from '../testing/scratch';
import { BALLS, HOSTILE, Viewer } from '../testing/viewer';

// The viewer under a mouse, fingers and keys.

async function open(...args) {
  const viewer = await Viewer.open(serve(scratch(), 'balls', BALLS), ...args);
  await viewer.atFrame(0);
  return [viewer, viewer.page];
}
const movedView = (page) =>
  page.evaluate(() => new URLSearchParams(location.hash.slice(1)).get('moved').split(' ').slice(1).map(Number));

test('plays, steps, takes a typed frame and a speed, and plays on after a seek', async () => {
  const [viewer, page] = await open();
  await page.keyboard.press('End');
  await page.click('[aria-label="Previous frame"]');
  await viewer.atFrame(38);
  await page.keyboard.press('Space');
  // It loops.
  await page.waitForFunction(() => document.querySelector('[type=range]').value < 30);
  await page.select('[aria-label=Speed]', '0.1');
  await page.click('[type=range]');
  expect([Math.abs((await viewer.frameNumber()) - 21) < 5, await viewer.textOf('#play')]).toEqual([true, 'Pause']);
  await page.keyboard.type('l>>>>');
  await viewer.says('#play', /Play/);
  expect(await viewer.frameNumber()).toBe(39);
  await page.type('[aria-label="Frame number"]', '17\n');
  await viewer.atFrame(17);
  await page.keyboard.press('ArrowLeft');
  await viewer.atFrame(16);
});

test('the View menu keeps the focus, but not the keys', async () => {
  const [viewer, page] = await open();
  await page.focus('#view');
  await page.select('#view', JSON.stringify({ view: 'top' }));
  for (const key of ['ArrowRight', 'r']) await page.keyboard.press(key);
  await viewer.atFrame(1);
  await page.keyboard.press('Space');
  await viewer.says('#play', /Pause/);
  expect(await page.evaluate(() => [document.activeElement.id, document.activeElement.value])).toEqual([
    'view',
    '{"view":"top"}',
  ]);
});

test('a click selects, a key frames, Solo shows its object, and one button shows all', async () => {
  const [viewer, page] = await open();
  await page.mouse.click(...(await viewer.pointAt(0.75, 0.5)));
  expect([
    await viewer.textOf('output'),
    await viewer.textOf('#objects [aria-current=true] bdi'),
    await page.$('img'),
  ]).toEqual([HOSTILE, HOSTILE, null]);
  await page.click('#objects .name');
  await viewer.ballsAre('100 001');
  await page.keyboard.press('z');
  await viewer.ballsAre('100 000');
  await page.click('#objects li:last-child .solo');
  await viewer.ballsAre('001 000');
  await page.keyboard.press('r');
  await viewer.ballsAre('000 001');
  await page.click('#lights summary');
  await page.click('[aria-label="Show sun"]');
  await viewer.ballsAre('000 000');
  await page.click('[name=showAll]');
  await viewer.ballsAre('100 001');
  expect(await page.evaluate(() => document.activeElement.name)).toBe('showAll');
});

test('the wheel keeps the point under the pointer, and goes on through the surface', async () => {
  const [viewer, page] = await open(['--size', '160x120', '--view', 'camera 0 -27 0 0 0 0 0 60']);
  await viewer.ballsAre('100 001');
  await page.mouse.move(...(await viewer.pointAt(0.75, 0.5)));
  // The eye is then between the balls, and the blue one is still under the pointer.
  await page.mouse.wheel({ deltaY: -500 });
  await viewer.ballsAre('000 001');
  for (let turn = 0; turn < 12; turn++) await page.mouse.wheel({ deltaY: -500 });
  await viewer.ballsAre('000 000');
  const [x, y] = await movedView(page);
  expect([x > 4, y > -2]).toEqual([true, true]);
});

test('two fingers pinch and pan', async () => {
  const [viewer, page] = await open(undefined, { width: 1000, height: 900, hasTouch: true });
  const [[left, y], [right]] = [await viewer.pointAt(0.4, 0.5), await viewer.pointAt(0.6, 0.5)];
  const fingers = [await page.touchscreen.touchStart(left, y), await page.touchscreen.touchStart(right, y)];
  await fingers[1].move(2 * right - left, y);
  for (const finger of fingers) await finger.end();
  // What was under the first finger, at -2, is still there, in a view that is half as wide.
  await page.waitForFunction(() => location.hash.includes('moved'));
  expect(await movedView(page)).toEqual([-1, 0, 0, 10].map((value) => expect.closeTo(value, 1)));
});

test("the picture has the screen's own pixels, and can fill the window", async () => {
  const [, page] = await open([], { width: 730, height: 300, deviceScaleFactor: 2 });
  const isSharp = (fills) => {
    const [canvas, room] = ['canvas', '#room'].map((selector) => document.querySelector(selector));
    return Math.abs(canvas.width - 2 * canvas.clientWidth) <= 2 && (canvas.clientWidth === room.clientWidth) === fills;
  };
  await page.waitForFunction(isSharp, {}, false);
  await page.keyboard.press('m');
  await page.waitForFunction(isSharp, {}, true);
  expect(await page.$eval('[name=size]', ({ value }) => value)).toBe('fill');
});

test('? lists the keys, and no two controls have one name', async () => {
  const [viewer, page] = await open();
  const names = await page.$$eval('button, [type=checkbox]', (all) =>
    all.map((one) => one.ariaLabel ?? (one.labels[0] ?? one).textContent),
  );
  expect(names.filter((name, at) => !name || names.indexOf(name) < at)).toEqual([]);
  await page.keyboard.press('?');
  await viewer.says('dialog', /Frame the selected object/);
  await page.keyboard.press('Escape');
  await page.waitForSelector('dialog', { hidden: true });
});
