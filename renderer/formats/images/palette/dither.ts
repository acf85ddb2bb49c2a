import type { Image } from '../../values';
import { type Indexed, isClear } from './indexed';

/** The 256ths of a pixel's error that its neighbours make up for. All of it would make flat colours grainy. */
const STRENGTH = 180;

/** A longer run of a colour that the palette has is not dithered, so that a background stays as it is. */
const FLAT = 8;

/** Each pixel's place in a palette, with Floyd and Steinberg's error diffusion. */
export function dither({ width, height, pixels }: Image, { palette, clear }: Omit<Indexed, 'indices'>): Uint8Array {
  const words = new Int32Array(pixels.buffer, pixels.byteOffset, width * height);
  const indices = new Uint8Array(words.length);
  const finder = new NearestColour(palette, clear);
  // For this row and the next, in sixteenths, with a spare pixel at either end.
  let [owed, below] = [new Int32Array(3 * (width + 2)), new Int32Array(3 * (width + 2))];
  for (let start = 0; start < words.length; start += width) {
    ditherRow(words.subarray(start, start + width), indices.subarray(start), finder, owed, below.fill(0));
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
  for (let x = 0, at = 3, run = 0, own = -1; x < words.length; x++, at += 3) {
    const word = words[x];
    run = x > 0 && word === words[x - 1] ? run + 1 : 0;
    if (run === 0) own = clear >= 0 && isClear(word) ? clear : -1;
    else if (run === FLAT && own < 0 && (own = finder.placeOf(word)) >= 0) to.fill(own, x - FLAT, x);
    if (own >= 0) {
      to[x] = own;
      continue;
    }
    const r = corrected(word, owed[at]),
      g = corrected(word >> 8, owed[at + 1]),
      b = corrected(word >> 16, owed[at + 2]);
    const index = (to[x] = finder.find(r, g, b));
    spread(r - colours[3 * index], at, owed, below);
    spread(g - colours[3 * index + 1], at + 1, owed, below);
    spread(b - colours[3 * index + 2], at + 2, owed, below);
  }
}

function corrected(byte: number, owed: number): number {
  const value = (byte & 255) + ((owed * STRENGTH + 2048) >> 12);
  return value < 0 ? 0 : value > 255 ? 255 : value;
}

function spread(error: number, at: number, owed: Int32Array, below: Int32Array): void {
  owed[at + 3] += 7 * error;
  below[at - 3] += 3 * error;
  below[at] += 5 * error;
  below[at + 3] += error;
}

/** Colours that agree in the top six bits of each channel share the answer of the first that is asked for. */
class NearestColour {
  /** One more than the place, so that zero is unknown. */
  private readonly known = new Uint16Array(2 ** 18);
  private readonly places: Map<number, number>;
  readonly colours: Int32Array;

  constructor(
    palette: Indexed['palette'],
    readonly clear: number,
  ) {
    this.colours = Int32Array.from(palette.flat());
    this.places = new Map(palette.map(([r, g, b], index) => [index === clear ? -1 : r | (g << 8) | (b << 16), index]));
  }

  /** -1 unless the palette has this very colour. */
  placeOf(word: number): number {
    return this.places.get(word & 0xffffff) ?? -1;
  }

  find(r: number, g: number, b: number): number {
    return (this.known[((r >> 2) << 12) | ((g >> 2) << 6) | (b >> 2)] ||= this.search(r, g, b) + 1) - 1;
  }

  private search(r: number, g: number, b: number): number {
    const { colours, clear } = this;
    let best = 0;
    for (let index = 0, least = 2 ** 18; 3 * index < colours.length; index++) {
      const x = colours[3 * index] - r,
        y = colours[3 * index + 1] - g,
        z = colours[3 * index + 2] - b;
      const distance = x * x + y * y + z * z;
      if (distance >= least || index === clear) continue;
      best = index;
      least = distance;
    }
    return best;
  }
}
