import { expect, test } from '@jest/globals';
import { resample, withinDriverLimit } from './resample';

const image = (width, levels) => ({
  width,
  height: levels.length / width,
  pixels: Uint8Array.from(levels.flatMap((level) => [level, 255 - level, level / 2, 255])),
});

test.each([
  ['stops at the edges', image(2, [0, 200]), [4, 1, false], [0, 50, 150, 200]],
  ['goes round them if it wraps', image(2, [0, 200]), [4, 1, true], [50, 50, 150, 150]],
  ['does so downwards too', image(1, [0, 200]), [1, 4, true], [50, 50, 150, 150]],
  ['skips no texel across', image(8, [160, 0, 0, 0, 0, 0, 0, 0]), [1, 1, false], [20]],
  ['skips none downwards', image(1, [0, 0, 0, 0, 0, 0, 0, 160]), [1, 2, false], [0, 40]],
])('resampling %s', (_, from, [width, height, wraps], levels) =>
  expect(resample(from, width, height, wraps)).toEqual(image(width, levels)),
);

test('a side goes up to a power of two, but not past what every driver takes', () =>
  expect(withinDriverLimit(image(4100, Array(3 * 4100).fill(8)), true)).toMatchObject({ width: 4096, height: 3 }));
