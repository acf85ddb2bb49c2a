import type { Indexed } from './indexed';

/** Finds colours in a palette. Those that agree in the top six bits of each channel share the answer for the first. */
export class NearestColour {
  /** Red, green and blue of each place. */
  readonly colours: Int32Array;
  /** For each rough colour, its place in the palette plus one. Zero means that it has not been looked up. */
  private readonly known = new Uint16Array(2 ** 18);
  private readonly places: Map<number, number>;
  /** The places that are not clear, by the rising sum of their channels, and those sums. */
  private readonly order: Int32Array;
  private readonly sums: Int32Array;
  /** For each sum, where in `order` the first colour is that has at least as much. */
  private readonly starts: Int32Array;

  constructor(
    palette: Indexed['palette'],
    readonly clear: number,
  ) {
    this.colours = Int32Array.from(palette.flat());
    this.places = new Map(palette.map(([r, g, b], index) => [index === clear ? -1 : r | (g << 8) | (b << 16), index]));
    const sumOf = (index: number): number => palette[index][0] + palette[index][1] + palette[index][2];
    const order = [...palette.keys()].filter((index) => index !== clear).sort((a, b) => sumOf(a) - sumOf(b));
    [this.order, this.sums] = [Int32Array.from(order), Int32Array.from(order, sumOf)];
    let start = 0;
    this.starts = Int32Array.from({ length: 3 * 255 + 1 }, (_, sum) => {
      while (this.sums[start] < sum) start++;
      return start;
    });
  }

  /** The place of this very colour in the palette, or -1. */
  placeOf(word: number): number {
    return this.places.get(word & 0xffffff) ?? -1;
  }

  find(r: number, g: number, b: number): number {
    return (this.known[((r >> 2) << 12) | ((g >> 2) << 6) | (b >> 2)] ||= this.search(r, g, b) + 1) - 1;
  }

  /** Goes both ways from the colour's own sum. Two colours whose sums differ by d are at least d²/3 apart. */
  private search(r: number, g: number, b: number): number {
    const { colours, order, sums } = this;
    const sum = r + g + b;
    // A candidate is one number, with its squared distance above the low 8 bits and its place in them. The least number
    // is then the nearest colour, and the first of several equally near ones.
    let least = 2 ** 26;
    for (let way = -1; way <= 1; way += 2) {
      for (let at = this.starts[sum] + (way >> 1); at >= 0 && at < order.length; at += way) {
        const gap = sums[at] - sum;
        if (gap * gap > 3 * (least >> 8)) break;
        const index = order[at];
        const x = colours[3 * index] - r,
          y = colours[3 * index + 1] - g,
          z = colours[3 * index + 2] - b;
        least = Math.min(least, ((x * x + y * y + z * z) << 8) | index);
      }
    }
    return least & 255;
  }
}
