import { expect, test } from '@jest/globals';
import { material } from '../../scenes/kit';
import { floor, moved, painted } from '../../scenes/shapes';
import { draw, FROM_ABOVE } from '../testing/drawing';
import { tilesOf } from './planning/tiles';

/** A self-lit sheet from the left edge to `x`, where a pixel is a quarter of a unit wide. */
const sheetTo = (x, more) => ({
  meshes: [painted(moved(floor('sheet', 40), [x - 20, 0, 0]), 'm')],
  materials: [material('m', [0.8, 0.4, 0.2], { selfIllumination: 1, ambient: [0, 0, 0], ...more })],
  view: FROM_ABOVE,
});
const expectPixel = ({ pixels, width }, x, wanted) =>
  wanted.forEach((value, channel) =>
    expect(Math.abs(pixels[4 * (5 * width + x) + channel] - value)).toBeLessThanOrEqual(2),
  );

test.each([
  [16, 0.5],
  [64, 0.25],
  [64, 0.75],
])('%d samples average a pixel that is covered by %d, and alpha is straight', async (samples, share) => {
  const [[opaque], [clear]] = [
    await draw(sheetTo(share / 4), { samples }),
    await draw(sheetTo(share / 4), { samples, alpha: true }),
  ];
  expectPixel(opaque, 32, [204 * share, 102 * share, 51 * share, 255]);
  expectPixel(clear, 32, [204, 102, 51, 255 * share]);
  expectPixel(clear, 33, [0, 0, 0, 0]);
});

test('light that is added over nothing gets the alpha that it needs', async () => {
  const [frame] = await draw(sheetTo(0, { additive: true }), { alpha: true });
  expectPixel(frame, 9, [255, 128, 64, 204]);
});

test.each([
  [4, 1, 1],
  [16, 2, 1],
  [64, 6, 2],
])('a 720p frame with %d samples has %d tiles on a CPU and %d on a GPU', (samples, ...counts) =>
  expect([false, true].map((isHardware) => tilesOf({ width: 1280, height: 720, samples }, isHardware).length)).toEqual(
    counts,
  ),
);
