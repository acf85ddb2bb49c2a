import { afterEach, expect, jest, test } from '@jest/globals';
import { loadJob } from '../input/job';
import { scratch } from '../testing/scratch';
import { spinner, SPINNER_BACKGROUND } from '../testing/spinner';
import { findBrowsers } from './find-browsers';
import { RenderPage } from './render-page';
import { routesFor } from './routes';
import { Spool } from './spool';

afterEach(() => jest.restoreAllMocks());

/** Draws three frames at once. `change` may alter each slot of the spool. */
async function drawWith(flags, change = {}) {
  const find = jest.spyOn(Spool, 'find');
  const [route] = routesFor('reference', findBrowsers(undefined));
  const settings = { noSandbox: process.env.VUE3DS_NO_SANDBOX === '1', timeout: 60 };
  const page = await RenderPage.open({ ...route, flags: [...route.flags, ...flags] }, settings);
  try {
    const spool = await find.mock.results.at(-1).value;
    let reads = 0;
    if (spool) {
      const reserve = spool.reserve.bind(spool);
      spool.reserve = () => {
        const slot = reserve();
        return { ...slot, read: (into) => (reads++, slot.read(into)), ...change };
      };
    }
    const { stage, shotAt } = (await loadJob(spinner(scratch(), 3), { size: '64x48' })).staging();
    await page.load({ id: 0, stage });
    const region = { x: 0, y: 0, width: 64, height: 48 };
    const pictures = [0, 1, 2].map(() => new Uint8Array(4 * 64 * 48));
    await Promise.all(
      pictures.map((picture, at) => page.draw({ stage: 0, shot: shotAt(at), region, profile: false }, picture, 64)),
    );
    return { reads, pictures: pictures.map((picture) => Buffer.from(picture).toString('hex')) };
  } finally {
    await page.close();
  }
}

test('pixels come through the spool, and the same by post where it is out of sight or has no room', async () => {
  const { reads, pictures } = await drawWith([]);
  expect([reads, new Set(pictures).size]).toEqual([3, 3]);
  expect(pictures[0].slice(0, 6)).toBe(Buffer.from(SPINNER_BACKGROUND).toString('hex'));
  expect(await drawWith([`--user-data-dir=${scratch()}`])).toEqual({ reads: 0, pictures });
  expect(await drawWith([], { at: 2 ** 52 })).toEqual({ reads: 0, pictures });
});
