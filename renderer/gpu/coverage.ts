/** Where across a pixel the sample of each of its sub-rows is: the standard patterns of Vulkan, Direct3D and Mesa. */
const SAMPLE_X: Record<number, number[]> = { 1: [0.5], 4: [0.375, 0.875, 0.125, 0.625] };

/** Pixels by which a triangle is widened before it is tested, as a driver rounds its edges in its own way. */
const MARGIN = 0.75;

/** One bit for each sample of a viewport: whether some triangle covers it. Triangles are six numbers, x and y in pixels. */
export class Coverage {
  private readonly bits: Int32Array;
  private readonly words: number;
  private readonly sampleX: number[];

  constructor(
    private readonly width: number,
    private readonly height: number,
    private readonly samples: number,
  ) {
    this.words = (width + 31) >> 5;
    this.bits = new Int32Array(this.words * height * samples);
    this.sampleX = SAMPLE_X[samples];
  }

  /** The corners must be in order from the top. Neighbours work out their shared edge alike, so no gap is left. */
  add(corners: Float32Array, at: number): void {
    const { bits, words, samples, sampleX, width } = this;
    const x0 = corners[at],
      y0 = corners[at + 1],
      x1 = corners[at + 2],
      y1 = corners[at + 3],
      x2 = corners[at + 4],
      y2 = corners[at + 5];
    const long = (x2 - x0) / (y2 - y0),
      upper = (x1 - x0) / (y1 - y0),
      lower = (x2 - x1) / (y2 - y1);
    const end = Math.min(Math.ceil(y2 * samples - 0.5), this.height * samples) | 0;
    const step = 1 / samples;
    for (let row = Math.max(Math.ceil(y0 * samples - 0.5), 0) | 0; row < end; row++) {
      const y = (row + 0.5) * step;
      const a = x0 + (y - y0) * long;
      const b = y < y1 ? x0 + (y - y0) * upper : x1 + (y - y1) * lower;
      const shift = 1 - sampleX[row & (samples - 1)];
      const from = Math.max(((a < b ? a : b) + shift) | 0, 0);
      const last = Math.min(((a < b ? b : a) + shift) | 0, width) - 1;
      if (last < from) continue;
      let word = row * words + (from >> 5);
      let mask = -1 << from;
      for (const lastWord = row * words + (last >> 5); word < lastWord; word++, mask = -1) bits[word] |= mask;
      bits[word] |= mask & (-1 >>> (31 - (last & 31)));
    }
  }

  /** Whether every sample of every pixel near the triangle is covered. The corners must be in order from the top. */
  hides(corners: Float32Array, at: number): boolean {
    const { bits, words, samples, width } = this;
    const x0 = corners[at],
      y0 = corners[at + 1],
      x1 = corners[at + 2],
      y1 = corners[at + 3],
      x2 = corners[at + 4],
      y2 = corners[at + 5];
    const long = (x2 - x0) / (y2 - y0 || 1),
      upper = (x1 - x0) / (y1 - y0 || 1),
      lower = (x2 - x1) / (y2 - y1 || 1);
    const end = Math.min((y2 + MARGIN + 1) | 0, this.height);
    for (let row = Math.max((y0 - MARGIN) | 0, 0); row < end; row++) {
      // The triangle's extent over this row and its margins is found at the band's two edges, or at a corner within.
      const top = Math.min(Math.max(row - MARGIN, y0), y2),
        bottom = Math.max(Math.min(row + 1 + MARGIN, y2), y0);
      const a = x0 + (top - y0) * long,
        b = bottom < y2 ? x0 + (bottom - y0) * long : x2;
      const c = top < y1 ? x0 + (top - y0) * upper : x1 + (top - y1) * lower;
      const d = bottom < y1 ? x0 + (bottom - y0) * upper : x1 + (bottom - y1) * lower;
      const e = top <= y1 && y1 <= bottom ? x1 : c;
      const from = Math.max((Math.min(a, b, c, d, e) - MARGIN) | 0, 0);
      const last = Math.min((Math.max(a, b, c, d, e) + MARGIN) | 0, width - 1);
      for (let word = from >> 5; word <= last >> 5; word++) {
        let open = (word === from >> 5 ? -1 << from : -1) & (word === last >> 5 ? -1 >>> (31 - (last & 31)) : -1);
        let covered = -1;
        for (let sample = 0; sample < samples; sample++) covered &= bits[(row * samples + sample) * words + word];
        open &= ~covered;
        if (open !== 0) return false;
      }
    }
    return true;
  }
}
