import { expect, test } from '@jest/globals';
import { score } from './scores';

const dot = (...pixel) => ({ width: 1, height: 1, pixels: Uint8Array.from(pixel) });

test('every channel of a see-through pixel counts as lying over black', () => {
  expect(score(dot(250, 150, 50, 51), dot(50, 30, 10, 255))).toMatchObject({ psnr: null, colourDifference: 0 });
  expect(score(dot(0, 0, 0, 255), dot(250, 150, 50, 51)).colourDifference).toBe(30);
  expect(score(dot(9, 99, 199, 0), dot(0, 0, 0, 255)).psnr).toBeNull();
});
