import { expect, test } from '@jest/globals';
import { RECIPES } from '../scenes/recipes';
import { loadJob, openRenderer, renderFrames } from '.';
import { descendantsOf } from './testing/command';
import { draw } from './testing/drawing';
import { scratch } from './testing/scratch';
import { spinner } from './testing/spinner';

const onLinux = process.platform === 'linux' ? test : test.skip;
const SMALL = { size: '32x24', backend: 'reference' };

onLinux('an abort ends the loop with its reason, and leaves no browser', async () => {
  // An earlier test may have left a process of its own in this worker.
  const inherited = new Set(descendantsOf(process.pid).map(({ pid }) => pid));
  const browsers = () => descendantsOf(process.pid).filter(({ pid }) => !inherited.has(pid));
  const stop = new AbortController();
  const labels = [];
  const loop = async () => {
    for await (const { label } of renderFrames(spinner(scratch(), 50), {
      ...SMALL,
      frames: '4-40:2',
      signal: stop.signal,
    })) {
      expect(browsers()).not.toEqual([]);
      if (labels.push(label) === 2) stop.abort(new Error('enough'));
    }
  };
  await expect(loop()).rejects.toThrow('enough');
  expect([labels, browsers()]).toEqual([['0004', '0006'], []]);
});

test('loops that are left early, or share a job, do not disturb the browser', async () => {
  const restarts = [];
  const renderer = await openRenderer({ ...SMALL, onRestart: (reason) => restarts.push(reason) });
  const job = await loadJob(spinner(scratch(), 12), SMALL);
  const take = async (count) => {
    const taken = [];
    for await (const { pixels } of renderer.render(job)) if (taken.push(String(pixels)) === count) break;
    return taken;
  };
  const [one, four, all] = await Promise.all([take(1), take(4), take(12)]).finally(() => renderer.close());
  expect([one, four, new Set(all).size, restarts]).toEqual([all.slice(0, 1), all.slice(0, 4), 12, []]);
});

test('frames that look alike each have pixels of their own', async () => {
  const [first, second] = await draw({ ...RECIPES.light, frames: [{}, {}] });
  expect(Buffer.compare(first.pixels, second.pixels)).toBe(0);
  expect(first.pixels.buffer).not.toBe(second.pixels.buffer);
});

test('the library exports only what it promises', async () => {
  expect(
    Object.keys(await import('.'))
      .filter((name) => name !== 'default')
      .sort(),
  ).toEqual([
    'Failure',
    'InputError',
    'convertToGltf',
    'encodePng',
    'exportFrames',
    'loadJob',
    'openRenderer',
    'parse3ds',
    'parseVue',
    'renderFrames',
  ]);
});
