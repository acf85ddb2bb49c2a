import pixelmatch from 'pixelmatch';
import type { Picture } from './png';
import type { Tolerance } from './tolerance';

export interface Difference {
  /** Pixels beyond the tolerance's `channel`, and pixels in all. */
  changed: number;
  total: number;
  /** The largest difference in any channel, and the first pixel that has it. */
  largest: number;
  x: number;
  y: number;
}

/**
 * Compares pictures of one size channel by channel. pixelmatch alone would not do as the judge: its measure is
 * perceptual, and even a low threshold lets a dimmer light or a change of alpha through.
 */
export function compare(
  expected: Picture,
  actual: Picture,
  { channel, share }: Tolerance,
): Difference & { passes: boolean } {
  const gaps = gapsOf(expected, actual);
  let [changed, largest, where] = [0, 0, 0];
  gaps.forEach((gap, at) => {
    if (gap > channel) changed++;
    if (gap > largest) [largest, where] = [gap, at];
  });
  const total = gaps.length;
  return {
    changed,
    total,
    largest,
    x: where % actual.width,
    y: Math.floor(where / actual.width),
    passes: changed <= share * total,
  };
}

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

/** Every pixel is the same. */
export function isBlank({ pixels }: Picture): boolean {
  return pixels.every((value, at) => value === pixels[at & 3]);
}

function gapsOf({ pixels: a }: Picture, { pixels: b }: Picture): Uint8Array {
  const gaps = new Uint8Array(a.length / 4);
  for (let at = 0; at < a.length; at++) gaps[at >> 2] = Math.max(gaps[at >> 2], Math.abs(a[at] - b[at]));
  return gaps;
}
