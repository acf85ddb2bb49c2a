import type { Image } from '../draw-list';
import { evens, odds, texelOf } from './texel-words';

/**
 * Each halving of an image, down to one texel. Mesa takes several times as long to make them itself, and drivers
 * disagree on how to halve an odd side.
 */
export function mipmapsOf(image: Image): Image[] {
  const { width, height } = image;
  if (width === 1 && height === 1) return [];
  const [across, down] = [Math.max(width >> 1, 1), Math.max(height >> 1, 1)];
  const isEven = [width, height].every((side) => side === 1 || side % 2 === 0);
  const halved = { width: across, height: down, pixels: (isEven ? halveEven : byArea)(image, across, down) };
  return [halved, ...mipmapsOf(halved)];
}

/** Each new texel is the mean of the area that it covers. */
function byArea({ width, height, pixels }: Image, across: number, down: number): Uint8Array {
  const [columns, rows] = [sharesOf(width, across), sharesOf(height, down)];
  const sums = new Float32Array(4 * across * down);
  for (let y = 0; y < down; y++) {
    const row = sums.subarray(4 * y * across, 4 * (y + 1) * across);
    for (let tap = 0; tap < 3; tap++)
      if (rows[3 * y + tap] > 0) addRow(pixels, 4 * (2 * y + tap) * width, columns, rows[3 * y + tap], row);
  }
  return new Uint8Array(new Uint8ClampedArray(sums).buffer);
}

/** For new texel n: the shares of the old ones 2n, 2n + 1 and 2n + 2 in it. Only an odd side needs the third. */
function sharesOf(from: number, to: number): Float64Array {
  const span = from / to;
  return Float64Array.from({ length: 3 * to }, (_, at) => {
    const texel = Math.floor(at / 3);
    const old = 2 * texel + (at % 3);
    return Math.max(Math.min(old + 1, (texel + 1) * span, from) - Math.max(old, texel * span), 0) / span;
  });
}

function addRow(from: Uint8Array, start: number, columns: Float64Array, weight: number, to: Float32Array): void {
  for (let at = 0; at < columns.length; at++) {
    const share = columns[at] * weight;
    if (share === 0) continue;
    const texel = (at / 3) | 0;
    const old = start + 4 * (at - texel);
    for (let channel = 0; channel < 4; channel++) to[4 * texel + channel] += share * from[old + channel];
  }
}

/** The common case, which takes the four channels of a texel at once. */
function halveEven({ width, height, pixels }: Image, across: number, down: number): Uint8Array {
  const from = new Int32Array(pixels.buffer, pixels.byteOffset, width * height);
  const to = new Int32Array(across * down);
  for (let y = 0; y < down; y++) {
    const row = 2 * y * width;
    halveRow(from, row, height > 1 ? row + width : row, Number(width > 1), to.subarray(y * across, (y + 1) * across));
  }
  return new Uint8Array(to.buffer);
}

function halveRow(from: Int32Array, upper: number, lower: number, next: number, to: Int32Array): void {
  for (let x = 0; x < to.length; x++) {
    const a = from[upper + 2 * x],
      b = from[upper + 2 * x + next],
      c = from[lower + 2 * x],
      d = from[lower + 2 * x + next];
    // Halves go up and down by turns, or each level would be brighter than the last.
    const half = x & 1 ? 0x10001 : 0x20002;
    const even = evens(a) + evens(b) + evens(c) + evens(d) + half;
    const odd = odds(a) + odds(b) + odds(c) + odds(d) + half;
    to[x] = texelOf(even << 6, odd << 6);
  }
}
