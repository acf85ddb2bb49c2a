import { expect, test } from '@jest/globals';
import { count } from '../../../testing/numbers';
import { dither } from './dither';
import { NearestColour } from './nearest-colour';
import { quantise } from './quantise';

const imageOf = (width, height, pixelAt) => ({
  width,
  height,
  pixels: Uint8Array.from(count(width * height, (at) => pixelAt(at % width, Math.floor(at / width))).flat()),
});
const shown = ({ palette, indices, clear }) =>
  [...indices].map((index) => (index === clear ? 'clear' : palette[index]));

test.each([
  [
    false,
    [
      [1, 2, 3],
      [1, 2, 4],
      [1, 2, 3],
      [0, 0, 0],
    ],
  ],
  [true, [[1, 2, 3], 'clear', 'clear', [0, 0, 0]]],
])('few colours are kept exactly, and with alpha (%s) what is under half is clear', async (alpha, pixels) => {
  const image = imageOf(
    4,
    1,
    (x) =>
      [
        [1, 2, 3, 128],
        [1, 2, 4, 127],
        [1, 2, 3, 0],
        [0, 0, 0, 255],
      ][x],
  );
  expect(shown(await quantise(image, alpha))).toEqual(pixels);
});

test.each([false, true])(
  'of many colours, the means, a background and one odd pixel are kept (alpha %s)',
  async (alpha) => {
    const pixelAt = (x, y) =>
      x === 77 && y === 55
        ? [0, 250, 10, 255]
        : y >= 100
          ? [23, 25, 33, y < 110 ? 255 : 9]
          : [x, y, 255 - ((x + y) >> 1), 255];
    const pixels = shown(await quantise(imageOf(200, 120, pixelAt), alpha));
    expect(pixels.slice(200 * 100)).toEqual(count(200 * 20, (at) => (alpha && at >= 2000 ? 'clear' : [23, 25, 33])));
    expect(Math.hypot(...pixels[55 * 200 + 77].map((value, channel) => value - pixelAt(77, 55)[channel]))).toBeLessThan(
      20,
    );
    const drifts = count(200 * 3, (at) => {
      const [block, channel] = [at % 200, Math.floor(at / 200)];
      const places = count(100, (inside) => [
        10 * (block % 20) + (inside % 10),
        10 * Math.floor(block / 20) + Math.floor(inside / 10),
      ]);
      return Math.abs(
        places.reduce((sum, [x, y]) => sum + pixels[200 * y + x][channel] - pixelAt(x, y)[channel], 0) / 100,
      );
    });
    expect(drifts.reduce((sum, drift) => sum + drift) / drifts.length).toBeLessThan(0.7);
  },
);

test.each([0, 1, 2])("seven tenths of a pixel's error go to its right and below it, in channel %i", (channel) => {
  const levels = [0, 63, 128, 191, 255];
  const colour = (level) => count(3, (at) => (at === channel ? level : 0));
  const wanted = count(12, (y) => count(20, (x) => (37 * x + 91 * y * y) % 256));
  const errors = count(13, () => Array(22).fill(0));
  const expected = wanted.flatMap((row, y) =>
    row.map((level, x) => {
      const value = Math.min(Math.max(level + Math.round((errors[y][x + 1] * 180) / 256), 0), 255);
      const index = (value + 32) >> 6;
      for (const [dx, dy, share] of [
        [1, 0, 7],
        [-1, 1, 3],
        [0, 1, 5],
        [1, 1, 1],
      ])
        errors[y + dy][x + 1 + dx] += ((value - levels[index]) * share) / 16;
      return index;
    }),
  );
  const palette = levels.map((level) => colour(level));
  expect([
    ...dither(
      imageOf(20, 12, (x, y) => [...colour(wanted[y][x]), 255]),
      { palette, clear: -1 },
    ),
  ]).toEqual(expected);
});

test('the search for the nearest colour finds what trying every one does', () => {
  const colourOf = (seed) => [3, 5, 7].map((factor) => Math.floor(Math.abs(Math.sin(seed * factor) * 1e5)) % 256);
  const palette = count(200, colourOf);
  for (const wanted of count(300, (at) => colourOf(at + 1000))) {
    const gaps = palette.map((one, at) =>
      at === 4 ? Infinity : one.reduce((sum, value, channel) => sum + (value - wanted[channel]) ** 2, 0),
    );
    expect(new NearestColour(palette, 4).find(...wanted)).toBe(gaps.indexOf(Math.min(...gaps)));
  }
});
