import type { Image } from '../../formats/values';
import { evens, odds, texelOf } from './texel-words';

/** The least that every WebGL driver in use offers. */
const LARGEST_SIDE = 4096;

/** The image itself, unless a side is too long for a driver. */
export function withinDriverLimit(image: Image, wraps: boolean): Image {
  return resample(image, Math.min(image.width, LARGEST_SIDE), Math.min(image.height, LARGEST_SIDE), wraps);
}

/** Linear resampling. Image libraries stop at the edges, which leaves a seam in a map that `wraps`. */
export function resample(image: Image, width: number, height: number, wraps: boolean): Image {
  // Linear filtering skips texels beyond a halving, so larger steps go by halves.
  if (image.width > 2 * width || image.height > 2 * height) {
    const half = resample(
      image,
      Math.max(width, Math.ceil(image.width / 2)),
      Math.max(height, Math.ceil(image.height / 2)),
      wraps,
    );
    return resample(half, width, height, wraps);
  }
  if (image.width === width && image.height === height) return image;
  const source = new Int32Array(image.pixels.buffer, image.pixels.byteOffset, image.width * image.height);
  const wide = new Int32Array(width * image.height);
  const columns = taps(image.width, width, wraps);
  for (let y = 0; y < image.height; y++) stretchRow(source, y * image.width, columns, wide, y * width);
  const result = new Int32Array(width * height);
  const rows = taps(image.height, height, wraps);
  for (let y = 0; y < height; y++)
    blendRows(wide, rows[3 * y] * width, rows[3 * y + 1] * width, rows[3 * y + 2], result, y * width, width);
  return { width, height, pixels: new Uint8Array(result.buffer) };
}

// A function for a row is optimised after a few rows, while a loop over a whole map runs mostly unoptimised.

function stretchRow(from: Int32Array, start: number, columns: Int32Array, to: Int32Array, first: number): void {
  for (let at = 0, x = first; at < columns.length; at += 3)
    to[x++] = blend(from[start + columns[at]], from[start + columns[at + 1]], columns[at + 2]);
}

function blendRows(
  from: Int32Array,
  above: number,
  below: number,
  weight: number,
  to: Int32Array,
  first: number,
  width: number,
): void {
  for (let x = 0; x < width; x++) to[first + x] = blend(from[above + x], from[below + x], weight);
}

/** For each new texel: two old ones, and the second's weight in 256ths. */
function taps(from: number, to: number, wraps: boolean): Int32Array {
  const inside = (at: number): number => (wraps ? (at + from) % from : Math.min(Math.max(at, 0), from - 1));
  const table = new Int32Array(3 * to);
  for (let index = 0; index < to; index++) {
    const centre = ((index + 0.5) * from) / to - 0.5;
    const first = Math.floor(centre);
    table[3 * index] = inside(first);
    table[3 * index + 1] = inside(first + 1);
    table[3 * index + 2] = Math.round((centre - first) * 256);
  }
  return table;
}

function blend(a: number, b: number, weight: number): number {
  const even = (Math.imul(evens(a), 256 - weight) + Math.imul(evens(b), weight) + 0x800080) | 0;
  const odd = (Math.imul(odds(a), 256 - weight) + Math.imul(odds(b), weight) + 0x800080) | 0;
  return texelOf(even, odd);
}
