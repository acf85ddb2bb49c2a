import { describe, expect, test } from '@jest/globals';
import { camera, material, serve } from '../../scenes/kit';
import { RECIPES } from '../../scenes/recipes';
import { floor, painted, pose } from '../../scenes/shapes';
import { loadJob } from '../input/job';
import { draw, expectPicture, FROM_ABOVE, shareChanged } from '../testing/drawing';
import { scratch } from '../testing/scratch';

/** A white bar, 4 wide, at each of these places in turn. */
const bar = (...places) => ({
  meshes: [painted(floor('bar', 4, 40), 'white')],
  materials: [material('white', [1, 1, 1], { selfIllumination: 1 })],
  view: FROM_ABOVE,
  frames: places.map((x) => ({ objects: [{ name: 'bar', matrix: pose([x, 0, 0]) }] })),
});
/** The share of the time for which the bar covers a place, while it moves from -1 to 1. */
const cover = (x) => Math.min(Math.max((3 - Math.abs(x)) / 2, 0), 1);
const pixelAt = ({ width, pixels }, x, y) => [...pixels.subarray(4 * (y * width + x), 4 * (y * width + x + 1))];
const load = (recipe, options) => loadJob(serve(scratch(), 'a', recipe), options);

test('a picture that falls on a whole frame has its bytes', async () => {
  const [whole] = await draw(RECIPES.showcase, { frames: '14' });
  const [same, next] = await draw(RECIPES.showcase, { interpolate: 30 / 14, frames: '30-31' });
  expect([shareChanged(whole, same), shareChanged(whole, next) > 0]).toEqual([0, true]);
});

describe('an open shutter', () => {
  const [width, height] = [256, 8];
  const options = { size: `${width}x${height}`, frames: '1', shutter: 180 };
  const errorOf = (frame, channel, valueAt) =>
    Math.max(
      ...Array.from({ length: width }, (_, x) =>
        Math.abs(pixelAt(frame, x, 4)[channel] / 255 - valueAt((x + 0.5) / 16 - 8)),
      ),
    );

  test('draws a smooth streak about the frame, in linear light', async () => {
    const [frame] = await draw(bar(-4, 0, 4), { ...options, gamma: 2 });
    const squared = { ...frame, pixels: frame.pixels.map((value) => Math.round(value ** 2 / 255)) };
    expect(errorOf(squared, 0, cover)).toBeLessThan(0.02);
  });

  test('puts the streak into the alpha, and leaves the colour straight', async () => {
    const [frame] = await draw(bar(-4, 0, 4), { ...options, alpha: true });
    expect(errorOf(frame, 3, cover)).toBeLessThan(0.02);
    expect(pixelAt(frame, 160, 4).slice(0, 3)).toEqual([255, 255, 255]);
  });

  test('has no seam between tiles', async () => {
    const [frame] = await draw(bar(1.9, 2, 2.1), { ...options, size: '1200x4', samples: 16, shutter: 360 });
    const [moved] = await draw(bar(3.9, 4, 4.1), { ...options, size: '1200x4', samples: 16, shutter: 360 });
    // The tiles meet at 600, where the first bar has its edge. The second has it 150 pixels further on.
    const rowOf = (picture, start) => [0, 2, 3, 4, 5, 7].map((x) => pixelAt(picture, start + x, 2)[0]);
    expect([rowOf(frame, 596), new Set(rowOf(frame, 596)).size > 4]).toEqual([rowOf(moved, 746), true]);
  });

  test('gives the same bytes whatever was drawn before', async () => {
    const [alone] = await draw(RECIPES.shutter, { shutter: 360, frames: '2' });
    expect(shareChanged(alone, (await draw(RECIPES.shutter, { shutter: 360 }))[2])).toBe(0);
  });

  test('takes more moments for faster motion, up to 64, and one where nothing moves', async () => {
    const momentsOf = async (step) => {
      const job = await load(bar(-step, 0, step), { size: '1600x100', shutter: 360 });
      return 1 + (job.staging().shotAt(1).others?.length ?? 0);
    };
    expect(await Promise.all([0, 0.1, 0.4, 4].map(momentsOf))).toEqual([1, 7, 27, 64]);
  });

  test('never spans a cut', async () => {
    const frames = [0, 1, 2, 40, 41, 42].map((x) => ({ view: camera([x, -9, 9], [x, 0, 0]) }));
    const { shotAt } = (await load({ ...bar(), frames }, { shutter: 360 })).staging();
    const [before, after] = [2, 3]
      .map((index) => shotAt(index))
      .map((shot) => [shot, ...shot.others].map(({ camera }) => camera.position[0]));
    expect([Math.min(...before), Math.max(...before), Math.min(...after), Math.max(...after)]).toEqual(
      [1.5, 2, 40, 40.5].map((x) => expect.closeTo(x, 1)),
    );
    // Moments from beyond the cut would all stand at its edge.
    expect([before, after].map((places) => new Set(places).size)).toEqual([before.length, after.length]);
  });
});

test.each(['shutter', 'showcase'])(
  'a shadow map of %s that is renewed in part gives the bytes of a new one',
  async (name) => {
    const options = { size: '160x120', shadowSize: 128 };
    const [[alone], [, , after]] = [
      await draw(RECIPES[name], { ...options, frames: 2 }),
      await draw(RECIPES[name], { ...options, frames: '0-2' }),
    ];
    expect(shareChanged(alone, after)).toBe(0);
  },
);

describe('a wide picture', () => {
  const sheet = {
    ...bar(0),
    meshes: [painted(floor('bar', 40, 6), 'white')],
    background: { kind: 'solid', colour: [0, 0, 1] },
  };
  // At 96x48 the old picture is 64 pixels wide, so one unit of the scene is two thirds of one of `expectPicture`.
  const sheetAt = (y) => (Math.abs(y) < 2 ? [1, 1, 1] : [0, 0, 1]);

  test('with height shows more at the sides', async () => {
    expectPicture((await draw(sheet, { size: '96x48', fit: 'height' }))[0], (_, y) => sheetAt(y));
  });

  test('with pad has bars, which are clear under alpha', async () => {
    const [frame] = await draw(sheet, { size: '96x48', fit: 'pad' });
    expectPicture(frame, (x, y) => (Math.abs(x) < 16 / 3 ? sheetAt(y) : [0, 0, 0]));
    expect(pixelAt((await draw(sheet, { size: '96x48', fit: 'pad', alpha: true }))[0], 2, 24)).toEqual([0, 0, 0, 0]);
    expect(pixelAt((await draw(sheet, { size: '48x96', fit: 'pad' }))[0], 24, 2)).toEqual([0, 0, 0, 255]);
  });

  test('with height has the old picture in its middle, bitmap and all', async () => {
    const [old] = await draw(RECIPES['fit-height']);
    const [wide] = await draw(RECIPES['fit-height'], { size: '96x48', fit: 'height' });
    const pixels = old.pixels.map((_, at) => wide.pixels[384 * Math.floor(at / 256) + 64 + (at % 256)]);
    expect(shareChanged(old, { ...old, pixels }, 8)).toBeLessThan(0.01);
  });

  test.each([
    [{ size: '1280x720' }, true],
    [{ size: '1280x720', fit: 'width' }, false],
    [{ size: '1280x720', view: 'top' }, false],
    [{ size: '320x200', pixelAspect: 0.82 }, false],
  ])('with %j, a note names --fit: %s', async (options, isNamed) => {
    expect((await load(sheet, options)).notes.some((note) => /cuts off .*--fit height/.test(note))).toBe(isNamed);
  });
});

test('a note offers --shadow-size where texels are large, and the option needs no more', async () => {
  const offers = async (options) =>
    (await load(RECIPES['shadow-size'], options)).notes.join().includes('--shadow-size');
  const choices = [{}, { size: '80x60' }, { shadowSize: 64 }, { shadows: false }];
  expect(await Promise.all(choices.map(offers))).toEqual([true, false, false, false]);
});

test("--shadow-size replaces a map's size and bias, and keeps its filter", async () => {
  const shadowOf = async (options) =>
    (await load(RECIPES['shadow-size'], options)).staging().shotAt(0).lights[0].spot.shadow;
  const [own, fine] = [await shadowOf({}), await shadowOf({ shadowSize: 512 })];
  expect([own, fine]).toMatchObject([
    { size: 24, bias: 4, filter: 3 },
    { size: 512, bias: 0, filter: 3 },
  ]);
});
