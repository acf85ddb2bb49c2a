/**
 * Where the samples lie, for each sample count. A pixel has four sub-rows, and each has one hexadecimal digit, from the
 * right. The digit is the distance from its sample to the pixel's right edge, in eighths of a pixel. These are the
 * standard patterns of Vulkan, Direct3D and Mesa.
 */
const SAMPLE_SHIFTS: Record<number, number> = { 1: 0x4444, 4: 0x3715 };

/** Pixels by which a triangle is widened before it is tested, as a driver rounds its edges in its own way. */
const MARGIN = 0.75;

/**
 * One bit for each sample of a viewport: whether some triangle covers it. A triangle is six numbers of `corners`,
 * x and y in pixels, in order from the top.
 */
export class Coverage {
  /** Columns that are 32 pixels wide, each from the top down, as most triangles lie within one. */
  private readonly bits: Int32Array;
  private readonly rows: number;
  private readonly shifts: number;

  constructor(
    private readonly corners: Float32Array,
    private readonly width: number,
    private readonly height: number,
    private readonly samples: number,
  ) {
    this.rows = height * samples;
    this.bits = new Int32Array(((width + 31) >> 5) * this.rows);
    this.shifts = SAMPLE_SHIFTS[samples];
  }

  add(at: number): void {
    this.fillBetween(at, at, at + 2);
    this.fillBetween(at, at + 2, at + 4);
  }

  /** Whether every sample of every pixel near the triangle is covered. */
  hides(at: number): boolean {
    const { corners } = this;
    const top = Math.max((corners[at + 1] - MARGIN) | 0, 0);
    const end = Math.min((corners[at + 5] + MARGIN + 1) | 0, this.height);
    const x0 = corners[at],
      x1 = corners[at + 2],
      x2 = corners[at + 4];
    const left = ((x0 < x1 ? (x0 < x2 ? x0 : x2) : x1 < x2 ? x1 : x2) - MARGIN) | 0;
    const right = ((x0 > x1 ? (x0 > x2 ? x0 : x2) : x1 > x2 ? x1 : x2) + MARGIN) | 0;
    // Only the rows in which the triangle's box has a gap need a closer look.
    for (let row = top; row < end; row++) if (!this.isFull(row, left, right) && !this.hidesRow(at, row)) return false;
    return true;
  }

  /** Fills from the long edge to a short one. Neighbours work out their shared edge alike, so no gap is left. */
  private fillBetween(at: number, upper: number, lower: number): void {
    const { bits, rows, shifts, width } = this;
    const first = this.rowBelow(upper);
    const end = Math.min(this.rowBelow(lower), rows);
    if (first >= end) return;
    const longStep = this.stepAlong(at, at + 4);
    const shortStep = this.stepAlong(upper, lower);
    let long = (this.startOf(at, at + 4) + Math.imul(first - this.rowBelow(at), longStep)) | 0;
    let short = this.startOf(upper, lower);
    for (let row = first; row < end; row++, long = (long + longStep) | 0, short = (short + shortStep) | 0) {
      const shift = ((shifts >> ((row & 3) << 2)) & 7) << 13;
      const a = (long + shift) >> 16;
      const b = (short + shift) >> 16;
      const swap = (a - b) & ((a - b) >> 31);
      let from = (b + swap) | 0;
      let last = (a - swap - 1) | 0;
      if (from < 0) from = 0;
      if (last >= width) last = width - 1;
      let word = (Math.imul(from >> 5, rows) + row) | 0;
      if (from >> 5 === last >> 5) bits[word] |= (-1 << from) & ~(-2 << last);
      else if (last > from) {
        bits[word] |= -1 << from;
        const lastWord = (Math.imul(last >> 5, rows) + row) | 0;
        for (word += rows; word < lastWord; word += rows) bits[word] = -1;
        bits[word] |= ~(-2 << last);
      }
    }
  }

  /** The first sub-row of the viewport that lies below a corner. */
  private rowBelow(corner: number): number {
    return Math.max(Math.ceil(this.corners[corner + 1] * this.samples - 0.5) | 0, 0);
  }

  /** Where an edge crosses its first sub-row, in 65,536ths of a pixel. */
  private startOf(upper: number, lower: number): number {
    const { corners } = this;
    const drop = (this.rowBelow(upper) + 0.5) / this.samples - corners[upper + 1];
    const slope = (corners[lower] - corners[upper]) / (corners[lower + 1] - corners[upper + 1]);
    return ((corners[upper] + drop * slope) * 65536) | 0;
  }

  /** How far an edge moves from one sub-row to the next, in the same unit. */
  private stepAlong(upper: number, lower: number): number {
    const { corners } = this;
    return (((corners[lower] - corners[upper]) / (corners[lower + 1] - corners[upper + 1]) / this.samples) * 65536) | 0;
  }

  private hidesRow(at: number, row: number): boolean {
    const { corners } = this;
    const x0 = corners[at],
      y0 = corners[at + 1],
      x1 = corners[at + 2],
      y1 = corners[at + 3],
      x2 = corners[at + 4],
      y2 = corners[at + 5];
    const long = (x2 - x0) / (y2 - y0 || 1),
      upper = (x1 - x0) / (y1 - y0 || 1),
      lower = (x2 - x1) / (y2 - y1 || 1);
    // The triangle's extent over this row and its margins is found at the band's two edges, or at a corner within.
    const top = Math.min(Math.max(row - MARGIN, y0), y2),
      bottom = Math.max(Math.min(row + 1 + MARGIN, y2), y0);
    const a = x0 + (top - y0) * long,
      b = bottom < y2 ? x0 + (bottom - y0) * long : x2;
    const c = top < y1 ? x0 + (top - y0) * upper : x1 + (top - y1) * lower;
    const d = bottom < y1 ? x0 + (bottom - y0) * upper : x1 + (bottom - y1) * lower;
    const e = top <= y1 && y1 <= bottom ? x1 : c;
    return this.isFull(row, (Math.min(a, b, c, d, e) - MARGIN) | 0, (Math.max(a, b, c, d, e) + MARGIN) | 0);
  }

  private isFull(row: number, left: number, right: number): boolean {
    const { bits, rows, samples } = this;
    const from = left < 0 ? 0 : left;
    const last = right < this.width ? right : this.width - 1;
    let mask = -1 << from;
    for (let column = from >> 5; column <= last >> 5; column++, mask = -1) {
      if (column === last >> 5) mask &= ~(-2 << last);
      const at = column * rows + row * samples;
      const covered = samples === 1 ? bits[at] : bits[at] & bits[at + 1] & bits[at + 2] & bits[at + 3];
      if ((mask & ~covered) !== 0) return false;
    }
    return true;
  }
}
