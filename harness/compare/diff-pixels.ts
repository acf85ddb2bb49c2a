import { createHash } from 'node:crypto';
import type { Picture } from '../common/png';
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

/** A hash of the size and of all that can be seen, which stays the same when a PNG is optimised. */
export function pixelHash({ width, height, pixels }: Picture): string {
  const seen = new Uint8Array(pixels);
  for (let at = 0; at < seen.length; at += 4) if (seen[at + 3] === 0) seen.fill(0, at, at + 3);
  return createHash('sha256').update(`${width}x${height}`).update(seen).digest('hex');
}

/** Every pixel is the same. */
export function isBlank({ pixels }: Picture): boolean {
  return pixels.every((value, at) => value === pixels[at & 3]);
}

/** Each pixel's largest difference in any channel. The colour under a fully clear pixel does not count. */
export function gapsOf({ pixels: a }: Picture, { pixels: b }: Picture): Uint8Array {
  const gaps = new Uint8Array(a.length / 4);
  for (let at = 0; at < a.length; at++) {
    const counts = (at & 3) === 3 || (a[at | 3] > 0 && b[at | 3] > 0);
    if (counts) gaps[at >> 2] = Math.max(gaps[at >> 2], Math.abs(a[at] - b[at]));
  }
  return gaps;
}
