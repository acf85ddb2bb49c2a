import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { decodeGifFrames, decodeImage, isImage } from '../formats/images/decode-image';
import { FlicReader, isFlic } from '../formats/images/flic/read-flic';
import { inputError, type Problem } from '../formats/problem';
import type { Image } from '../formats/values';
import { Files } from './files/files';

/** Pictures that exist already, read a frame at a time. */
export interface Film {
  /** Of its first frame. */
  width: number;
  height: number;
  /** Of each frame, rising. Only a sequence has numbers of its own; any other film counts from 0. */
  numbers: number[];
  isNumbered: boolean;
  frameAt: (index: number) => Promise<Image>;
  warnings: Problem[];
}

/** sharp plays a GIF from its start for every call, so frames are decoded this many pixels at a time. */
const GIF_BATCH_PIXELS = 2 ** 23;

/** Opens a picture, a GIF, a FLI or FLC, or a sequence with `#` for its numbers. Undefined for a file that is no image. */
export async function openFilm(path: string): Promise<Film | undefined> {
  const files = new Files();
  if (isSequence(path)) return openSequence(path, files);
  const bytes = await files.read(path);
  if (isFlic(bytes)) {
    const flic = new FlicReader(bytes, path);
    const { sound, damage } = flic.survey();
    const warnings: Problem[] = damage ? [{ severity: 'warning', file: path, message: damage }] : [];
    return { ...unnumbered(flic, sound, async (index) => flic.frameAt(index)), warnings };
  }
  if (!isImage(bytes)) return undefined;
  const { frameCount = 1, ...first } = await decodeImage(bytes, path);
  return unnumbered(first, frameCount, frameCount > 1 ? gifFrames(bytes, path, first, frameCount) : async () => first);
}

/** The number of a file's name under a sequence's, in any letter case. Undefined if it is not of that sequence. */
export function numberInSequence(pattern: string, name: string): number | undefined {
  const [, before, after] = /^(.*?)#+([^#]*)$/s.exec(pattern.toLowerCase()) ?? [];
  const own = name.toLowerCase();
  if (before === undefined || !own.startsWith(before) || !own.endsWith(after)) return undefined;
  const digits = own.slice(before.length, own.length - after.length);
  return /^-?\d+$/.test(digits) ? Number(digits) : undefined;
}

function isSequence(path: string): boolean {
  return basename(path).includes('#') && !existsSync(path);
}

async function openSequence(path: string, files: Files): Promise<Film> {
  const folder = dirname(path);
  const frames = ((await files.list(folder)) ?? [])
    .flatMap((name) => {
      const number = numberInSequence(basename(path), name);
      return number === undefined ? [] : [{ number, file: join(folder, name) }];
    })
    .sort((a, b) => a.number - b.number);
  if (frames.length === 0)
    throw inputError({ file: path }, 'no file has this name with a number in place of the #; check the path');
  const twice = frames.findIndex(({ number }, at) => frames[at + 1]?.number === number);
  if (twice >= 0)
    throw inputError(
      { file: path },
      `${frames[twice].file} and ${frames[twice + 1].file} have one number; move one away`,
    );
  const frameAt = async (index: number): Promise<Image> =>
    decodeImage(await files.read(frames[index].file), frames[index].file);
  const { width, height } = await frameAt(0);
  return { width, height, numbers: frames.map(({ number }) => number), isNumbered: true, frameAt, warnings: [] };
}

function unnumbered({ width, height }: Omit<Image, 'pixels'>, count: number, frameAt: Film['frameAt']): Film {
  return {
    width,
    height,
    numbers: Array.from({ length: count }, (_, index) => index),
    isNumbered: false,
    frameAt,
    warnings: [],
  };
}

function gifFrames(bytes: Buffer, file: string, { width, height }: Image, count: number): Film['frameAt'] {
  const size = Math.ceil(GIF_BATCH_PIXELS / (width * height));
  let batch: { first: number; pixels: Uint8Array } | undefined;
  return async (index) => {
    const first = index - (index % size);
    if (batch?.first !== first)
      batch = { first, ...(await decodeGifFrames(bytes, file, first, Math.min(size, count - first))) };
    const start = 4 * width * height * (index - first);
    return { width, height, pixels: batch.pixels.slice(start, start + 4 * width * height) };
  };
}
