import type { Image } from '../../values';
import { type Indexed, isClear } from './indexed';
import { NearestColour } from './nearest-colour';

/**
 * The share of a pixel's error, in 256ths, that is passed to its neighbours. Passing on all of it would make flat
 * colours grainy.
 */
const STRENGTH = 180;

/** A longer run of a colour that the palette has is not dithered, so that a background stays as it is. */
const FLAT = 8;

/** Each pixel's place in a palette, with Floyd and Steinberg's error diffusion. */
export function dither({ width, height, pixels }: Image, { palette, clear }: Omit<Indexed, 'indices'>): Uint8Array {
  const words = new Int32Array(pixels.buffer, pixels.byteOffset, width * height);
  const indices = new Uint8Array(words.length);
  const finder = new NearestColour(palette, clear);
  // The errors that this row and the next are to make up for, in sixteenths. Each row has a spare pixel at either end.
  let [owed, below] = [new Int32Array(3 * (width + 2)), new Int32Array(3 * (width + 2))];
  for (let start = 0; start < words.length; start += width) {
    ditherRow(words.subarray(start, start + width), indices.subarray(start), finder, owed, below);
    [owed, below] = [below, owed];
  }
  return indices;
}

function ditherRow(
  words: Int32Array,
  to: Uint8Array,
  finder: NearestColour,
  owed: Int32Array,
  below: Int32Array,
): void {
  const { colours, clear } = finder;
  // The errors of the last two pixels. Each place of the row below is written once, when all three above it are known.
  let r1 = 0,
    g1 = 0,
    b1 = 0,
    r2 = 0,
    g2 = 0,
    b2 = 0;
  for (let x = 0, at = 3, run = 0, own = -1; x <= words.length; x++, at += 3) {
    let r = 0,
      g = 0,
      b = 0;
    if (x < words.length) {
      const word = words[x];
      run = x > 0 && word === words[x - 1] ? run + 1 : 0;
      if (run === 0) own = clear >= 0 && isClear(word) ? clear : -1;
      else if (run === FLAT && own < 0 && (own = finder.placeOf(word)) >= 0) to.fill(own, x - FLAT, x);
      if (own >= 0) to[x] = own;
      else {
        r = corrected(word, owed[at] + 7 * r1);
        g = corrected(word >> 8, owed[at + 1] + 7 * g1);
        b = corrected(word >> 16, owed[at + 2] + 7 * b1);
        const index = (to[x] = finder.find(r, g, b));
        r -= colours[3 * index];
        g -= colours[3 * index + 1];
        b -= colours[3 * index + 2];
      }
    }
    below[at - 3] = r2 + 5 * r1 + 3 * r;
    below[at - 2] = g2 + 5 * g1 + 3 * g;
    below[at - 1] = b2 + 5 * b1 + 3 * b;
    r2 = r1;
    g2 = g1;
    b2 = b1;
    r1 = r;
    g1 = g;
    b1 = b;
  }
}

function corrected(byte: number, owed: number): number {
  const value = (byte & 255) + ((owed * STRENGTH + 2048) >> 12);
  return value < 0 ? 0 : value > 255 ? 255 : value;
}
