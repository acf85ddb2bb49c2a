import { afterAll, expect } from '@jest/globals';
import { type Recipe, serve } from '../../scenes/kit';
import type { Backend } from '../browser/routes';
import { type Frame, type JobOptions, loadJob, openRenderer, type Renderer } from '..';
import { scratch } from './scratch';

let renderer: Promise<Renderer> | undefined;
afterAll(async () => (await renderer)?.close());

/** Draws a file in the one browser of the test file. The equations must hold on every driver, so VUE3DS_BACKEND counts. */
export async function drawFile(
  input: string,
  options: JobOptions = {},
  onNote?: (note: string) => void,
): Promise<Frame[]> {
  renderer ??= openRenderer({ backend: (process.env.VUE3DS_BACKEND || 'reference') as Backend });
  const frames: Frame[] = [];
  for await (const frame of (await renderer).render(await loadJob(input, { size: '64x48', ...options }), { onNote }))
    frames.push(frame);
  return frames;
}

/** What is said about a file's pictures once they are drawn. */
export async function notesOf(input: string, options?: JobOptions): Promise<string[]> {
  const notes: string[] = [];
  await drawFile(input, options, (note) => notes.push(note));
  return notes;
}

export function draw(recipe: Recipe, options?: JobOptions): Promise<Frame[]> {
  return drawFile(serve(scratch(), 'test', recipe), options);
}

/** Looks down on 16 by 12 units, so that each pixel of `draw` is a known point of the ground. */
export const FROM_ABOVE: Recipe['view'] = { kind: 'top', centre: [0, 0, 0], width: 16 };

/**
 * Holds every pixel to within 2/255 of `colourAt`, which gets the pixel's centre with y up, on a picture 16 wide.
 * It returns undefined where it makes no claim, but must make one for a tenth of the pixels.
 */
export function expectPicture(
  { width, height, pixels }: Frame,
  colourAt: (x: number, y: number) => number[] | undefined,
): void {
  const wrong: string[] = [];
  let claims = 0;
  for (let at = 0; at < width * height; at++) {
    const [x, y] = [(at % width) + 0.5 - width / 2, height / 2 - Math.floor(at / width) - 0.5].map(
      (value) => (value * 16) / width,
    );
    const wanted = colourAt(x, y)?.map((channel) => 255 * Math.min(Math.max(channel, 0), 1));
    if (wanted) claims++;
    if (wanted?.some((value, channel) => !(Math.abs(value - pixels[4 * at + channel]) <= 2))) {
      wrong.push(
        `at ${x}, ${y}: ${pixels.subarray(4 * at, 4 * at + 4).join()} instead of ${wanted.map(Math.round).join()}`,
      );
    }
  }
  expect(wrong.slice(0, 5)).toEqual([]);
  expect(claims).toBeGreaterThan((width * height) / 10);
}

/** The share of pixels that differ by more than `limit` in some channel. */
export function shareChanged({ pixels: a }: Frame, { pixels: b }: Frame, limit = 0): number {
  let changed = 0;
  for (let at = 0; at < a.length; at += 4) {
    if (
      Math.max(
        Math.abs(a[at] - b[at]),
        Math.abs(a[at + 1] - b[at + 1]),
        Math.abs(a[at + 2] - b[at + 2]),
        Math.abs(a[at + 3] - b[at + 3]),
      ) > limit
    )
      changed++;
  }
  return (4 * changed) / a.length;
}
