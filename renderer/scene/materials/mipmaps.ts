import type { Image } from '../draw-list';
import { evens, odds, texelOf } from './texel-words';

/**
 * Each halving of an image whose sides are powers of two, down to one texel. Mesa takes several times as long to
 * make them itself.
 */
export function mipmapsOf(image: Image): Image[] {
  const { width, height, pixels } = image;
  if (width === 1 && height === 1) return [];
  const [across, down] = [Math.max(width / 2, 1), Math.max(height / 2, 1)];
  const from = new Int32Array(pixels.buffer, pixels.byteOffset, width * height);
  const to = new Int32Array(across * down);
  for (let y = 0; y < down; y++) {
    const row = 2 * y * width;
    halveRow(from, row, height > 1 ? row + width : row, Number(width > 1), to.subarray(y * across, (y + 1) * across));
  }
  const halved = { width: across, height: down, pixels: new Uint8Array(to.buffer) };
  return [halved, ...mipmapsOf(halved)];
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
