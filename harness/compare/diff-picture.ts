import pixelmatch from 'pixelmatch';
import type { Picture } from '../common/png';
import { gapsOf } from './diff-pixels';
import type { Tolerance } from './tolerance';

/** The changed pixels in red, or blue where they got darker, over a faint copy of the golden. */
export function diffPicture(expected: Picture, actual: Picture, { channel }: Tolerance): Picture {
  const { width, height } = actual;
  const pixels = new Uint8Array(actual.pixels.length);
  const ignoreMask = gapsOf(expected, actual).map((gap) => Number(gap <= channel));
  // Without includeAA, an edge that has moved is taken for anti-aliasing.
  pixelmatch(expected.pixels, actual.pixels, pixels, width, height, {
    threshold: 0,
    includeAA: true,
    ignoreMask,
    alpha: 0.3,
    diffColorAlt: [0, 90, 255],
  });
  return { width, height, pixels };
}
