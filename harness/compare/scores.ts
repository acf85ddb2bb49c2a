import { z } from 'zod';
import type { Picture } from '../common/png';

export const SCORES = z.object({
  /** In decibels, over red, green and blue. Null for pictures that are the same. */
  psnr: z.number().nullable(),
  ssim: z.number(),
  /** What both outlines enclose, over what either does. */
  overlap: z.number(),
  /** The mean difference of a channel, out of 255. */
  colourDifference: z.number(),
});

export type Scores = z.infer<typeof SCORES>;

/** A pixel with a channel farther than this from the background's is part of an object. */
const STANDS_OUT = 16;
const [BLOCK, WINDOW] = [4, 8];

/**
 * The pictures must be of one size. What is see-through counts as lying over black. A pixel that has 1 in `skipped`
 * counts for nothing, and at least one pixel must be left.
 */
export function score(a: Picture, b: Picture, skipped: Uint8Array = new Uint8Array(a.width * a.height)): Scores {
  const [first, second] = [overBlack(a), overBlack(b)];
  let [sum, squares] = [0, 0];
  for (let at = 0; at < first.length; at++) {
    const gap = (at & 3) === 3 || skipped[at >> 2] ? 0 : first[at] - second[at];
    sum += Math.abs(gap);
    squares += gap * gap;
  }
  const values = 3 * skipped.reduce((left, isSkipped) => left - isSkipped, skipped.length);
  return {
    psnr: squares > 0 ? 10 * Math.log10((255 ** 2 * values) / squares) : null,
    ssim: [0, 1, 2].reduce((total, channel) => total + ssimOf(first, second, a, channel, skipped), 0) / 3,
    overlap: overlapOf(outlineOf(a), outlineOf(b), skipped),
    colourDifference: sum / values,
  };
}

export function describeScores({ psnr, ssim, overlap, colourDifference }: Scores): string {
  return `PSNR ${psnr === null ? 'infinite' : `${psnr.toFixed(2)} dB`}, SSIM ${ssim.toFixed(4)}, overlap ${overlap.toFixed(3)}, colour difference ${colourDifference.toFixed(2)}`;
}

/** PSNR is that of the mean error, as ffmpeg gives it, so that one perfect frame does not make it infinite. */
export function meanScores(all: Scores[]): Scores {
  const mean = (valueOf: (scores: Scores) => number): number =>
    all.reduce((sum, one) => sum + valueOf(one), 0) / all.length;
  const error = mean(({ psnr }) => (psnr === null ? 0 : 10 ** (-psnr / 10)));
  return {
    psnr: error > 0 ? -10 * Math.log10(error) : null,
    ssim: mean(({ ssim }) => ssim),
    overlap: mean(({ overlap }) => overlap),
    colourDifference: mean(({ colourDifference }) => colourDifference),
  };
}

function overBlack({ pixels }: Picture): Uint8ClampedArray {
  const flat = new Uint8ClampedArray(pixels);
  for (let at = 0; at < flat.length; at += 4)
    for (let channel = at; channel < at + 3 && flat[at + 3] < 255; channel++) flat[channel] *= flat[at + 3] / 255;
  return flat;
}

/**
 * SSIM in the form that ffmpeg and x264 use, so that anyone can check it: windows of 8x8 pixels, four apart. The npm
 * packages work on grey, or scale the picture down first.
 */
function ssimOf(
  a: Uint8ClampedArray,
  b: Uint8ClampedArray,
  { width, height }: Picture,
  channel: number,
  skipped: Uint8Array,
): number {
  const [across, down] = [Math.min(WINDOW, width), Math.min(WINDOW, height)];
  const count = across * down;
  const [c1, c2] = [(0.01 * 255) ** 2 * count, (0.03 * 255) ** 2 * count * Math.max(count - 1, 1)];
  let [total, windows] = [0, 0];
  for (let top = 0; top + down <= height; top += BLOCK) {
    for (let left = 0; left + across <= width; left += BLOCK) {
      let touched = 0,
        sumA = 0,
        sumB = 0,
        squares = 0,
        products = 0;
      for (let y = top; y < top + down; y++) {
        for (let at = 4 * (y * width + left) + channel, end = at + 4 * across; at < end; at += 4) {
          touched |= skipped[at >> 2];
          sumA += a[at];
          sumB += b[at];
          squares += a[at] * a[at] + b[at] * b[at];
          products += a[at] * b[at];
        }
      }
      if (touched) continue;
      windows++;
      const [means, cross] = [sumA * sumA + sumB * sumB, sumA * sumB];
      total +=
        ((2 * cross + c1) * (2 * (products * count - cross) + c2)) / ((means + c1) * (squares * count - means + c2));
    }
  }
  return total / Math.max(windows, 1);
}

/** 1 for each pixel of an object: by alpha where some pixel is clear, else against the commonest colour of the border. */
function outlineOf({ width, height, pixels }: Picture): Uint8Array {
  const inside = new Uint8Array(width * height);
  if (inside.some((_, at) => pixels[4 * at + 3] === 0))
    return inside.map((_, at) => Number(pixels[4 * at + 3] > STANDS_OUT));
  const counts = new Map<number, number>();
  let [background, most] = [0, 0];
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x += y === 0 || y === height - 1 ? 1 : Math.max(width - 1, 1)) {
      const at = 4 * (y * width + x);
      const colour = (pixels[at] << 16) | (pixels[at + 1] << 8) | pixels[at + 2];
      const count = (counts.get(colour) ?? 0) + 1;
      counts.set(colour, count);
      if (count > most) [background, most] = [at, count];
    }
  }
  const gap = (at: number, channel: number): number =>
    Math.abs(pixels[4 * at + channel] - pixels[background + channel]);
  return inside.map((_, at) => Number(Math.max(gap(at, 0), gap(at, 1), gap(at, 2)) > STANDS_OUT));
}

function overlapOf(a: Uint8Array, b: Uint8Array, skipped: Uint8Array): number {
  let [both, either] = [0, 0];
  for (let at = 0; at < a.length; at++) {
    if (skipped[at]) continue;
    both += a[at] & b[at];
    either += a[at] | b[at];
  }
  return either > 0 ? both / either : 1;
}
