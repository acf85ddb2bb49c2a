import { expect, test } from '@jest/globals';
import { mipmapsOf } from './mipmaps';

const levelsOf = (width, height, pixels) =>
  mipmapsOf({ width, height, pixels: Uint8Array.from(pixels) }).map((level) => [
    level.width,
    level.height,
    [...level.pixels],
  ]);

test('averages each channel down to one texel, whichever side is longer', () => {
  const pixels = [255, 0, 8, 255, 255, 4, 0, 255, 255, 100, 16, 1, 255, 200, 32, 3];
  const halved = [255, 2, 4, 255, 255, 150, 24, 2];
  const last = [1, 1, [255, 76, 14, 129]];
  expect(levelsOf(4, 1, pixels)).toEqual([[2, 1, halved], last]);
  expect(levelsOf(1, 4, pixels)).toEqual([[1, 2, halved], last]);
  expect(levelsOf(2, 2, pixels)).toEqual([last]);
});

test('shares the middle texel of an odd side', () => {
  const pixels = Uint8Array.from([250, 0, 100, 50, 0].flatMap((value) => [value, 0, 0, 255]));
  for (const [width, height] of [
    [5, 1],
    [1, 5],
  ]) {
    const levels = mipmapsOf({ width, height, pixels });
    expect(levels.map((level) => [...level.pixels])).toEqual([
      [120, 0, 0, 255, 40, 0, 0, 255],
      [80, 0, 0, 255],
    ]);
  }
});
