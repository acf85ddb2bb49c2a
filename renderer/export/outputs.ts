import { basename, dirname, extname, join } from 'node:path';
import { UsageError } from '../formats/failure';
import type { ImageFormat } from '../formats/images/encode-image';
import { FLC_LIMITS } from '../formats/images/flic/write-flc';
import type { Job } from '../input/job';
import type { FrameId } from '../scene/animation/animation';

const MOVIE_FORMATS = ['gif', 'flc', 'mp4', 'webm', 'apng', 'mkv', 'mov'] as const;
export type MovieFormat = (typeof MOVIE_FORMATS)[number];

/** As an output, this stands for Y4M on stdout. */
export const STDOUT = '-';

interface Destination {
  /** The user has given the file's whole name, without a folder, `{name}`, `{path}` or `####` to lead to it. */
  isNamed?: boolean;
  /** A scene of the run asks for a map of the same name, which this output must never be taken for. */
  isNoMap?: boolean;
}

/** One file for each frame, named `before`, the frame's number in `digits` or more, then `after`. */
export interface Sequence extends Destination {
  folder: string;
  before: string;
  /** 0 for a single picture, whose name has no number. */
  digits: number;
  after: string;
  format: ImageFormat;
}

export interface Movie extends Destination {
  path: string;
  format: MovieFormat;
}

export interface Outputs {
  sequences: Sequence[];
  movies: Movie[];
  /** The frames also go to stdout. */
  hasStream?: boolean;
}

const IMAGE_FORMATS = new Map<string, ImageFormat>([
  ['png', 'png'],
  ['jpg', 'jpeg'],
  ['jpeg', 'jpeg'],
  ['tga', 'tga'],
]);
/** An output with one of these endings is refused. It is more likely a format that we do not write than a folder. */
const OTHER_FORMATS = /^(avi|y4m|mpe?g|m4v|fli|webp|bmp|tiff?|exr|pcx)$/;
/** What the outputs of one input are called. */
export interface OutputName {
  /** The input's stem, for `{name}`. */
  name: string;
  /** For `{path}`. */
  path: string;
  /** How its frames begin, in a folder that is given without either. */
  inFolder: string;
}

const PLACEHOLDER = /\{(name|path)\}/g;

export function isNamedOutright(pattern: string): boolean {
  return pattern.search(PLACEHOLDER) < 0;
}

/** Puts an input's names in place of `{name}` and `{path}`. */
export function fillIn(pattern: string, names: OutputName): string {
  return pattern.replace(PLACEHOLDER, (_, which: 'name' | 'path') => names[which]);
}

/** Reads `--out`: a folder, a pattern with `####`, one picture or a movie. */
export function parseOutputs(outs: string[], names: OutputName, alpha: boolean): Outputs {
  const outputs: Outputs = { sequences: [], movies: [] };
  // Names are filled in only after the pattern is taken apart, since one may hold # or look like an extension.
  const named = (text: string): string => fillIn(text, names);
  if (outs.includes(STDOUT) && alpha) throw new UsageError('Y4M has no alpha; write an .mkv, or leave out --alpha');
  if (outs.includes(STDOUT)) outputs.hasStream = true;
  for (const out of new Set(outs.filter((one) => one !== STDOUT))) {
    if (out === '') throw new UsageError('--out is empty; give a folder, a pattern with ####, or a movie file');
    const isFolder = /[\\/]$/.test(out);
    const extension = isFolder ? '' : extname(out).slice(1).toLowerCase();
    const [, before = basename(out), marks = '', after = ''] =
      (isFolder ? null : /^(.*?)(#+)([^#]*)$/s.exec(basename(out))) ?? [];
    const movie = MOVIE_FORMATS.find((format) => format === extension);
    const format = IMAGE_FORMATS.get(extension);
    if (alpha && (format === 'jpeg' || movie === 'mp4' || movie === 'flc'))
      throw new UsageError(
        `.${extension} has no alpha; use .png, .tga, .webm, .apng, .mkv or .mov, or leave out --alpha`,
      );

    if (format)
      outputs.sequences.push({
        ...placeOf(named(dirname(out)), named(before)),
        digits: marks.length,
        after: named(after).replaceAll('/', '_'),
        format,
        isNamed: !marks && isNamedOutright(out),
      });
    else if (movie && !marks) outputs.movies.push({ path: named(out), format: movie, isNamed: isNamedOutright(out) });
    else if (marks || OTHER_FORMATS.test(extension)) {
      throw new UsageError(
        `cannot write ${out}; a pattern ends in .png, .jpg or .tga, a movie in .gif, .flc, .mp4, .webm, .apng, .mkv or .mov, and a folder in /`,
      );
    } else {
      const place = placeOf(named(out), `${out.includes('{path}') ? names.name : names.inFolder}_`);
      outputs.sequences.push(pngSequence(place.folder, place.before));
    }
  }
  return outputs;
}

/** Moves the folders that `{path}` has brought into the start of a file's name over to its folder. */
function placeOf(folder: string, start: string): Pick<Sequence, 'folder' | 'before'> {
  const cut = start.lastIndexOf('/');
  return cut < 0
    ? { folder, before: start }
    : { folder: join(folder, start.slice(0, cut)), before: start.slice(cut + 1) };
}

export function pngSequence(folder: string, before: string): Sequence {
  return { folder, before, digits: 4, after: '.png', format: 'png' };
}

export function pathOfFrame({ folder, before, digits, after }: Sequence, { label }: FrameId): string {
  const number = label.replace(/\d+/, (padded) => String(Number(padded)).padStart(digits, '0'));
  return join(folder, before + (digits > 0 ? number : '') + after);
}

/** For messages, and to tell whether two outputs are the same. */
export function pathsOf({ sequences, movies, hasStream }: Outputs): string[] {
  return [
    ...sequences.map(({ folder, before, digits, after }) => join(folder, before + '#'.repeat(digits) + after)),
    ...movies.map(({ path }) => path),
    ...(hasStream ? ['stdout'] : []),
  ];
}

/** Every file that these frames are written to. */
export function filesOf({ sequences, movies }: Outputs, frames: readonly FrameId[]): string[] {
  return [
    ...sequences.flatMap((sequence) => frames.map((frame) => pathOfFrame(sequence, frame))),
    ...movies.map(({ path }) => path),
  ];
}

/** Fails if an output cannot hold a job's frames. */
export function checkCapacity({ sequences, movies }: Outputs, { frames, width, height }: Job): void {
  const count = frames.length;
  const isTooLarge = Math.max(width, height) > FLC_LIMITS.side || count > FLC_LIMITS.frames;
  if (isTooLarge && movies.some(({ format }) => format === 'flc'))
    throw new UsageError(
      `an .flc holds up to ${FLC_LIMITS.frames} frames of ${FLC_LIMITS.side} pixels a side; write an .mp4`,
    );
  const single = sequences.find(({ digits }) => digits === 0);
  if (single && count > 1)
    throw new UsageError(
      `${single.before} is one picture, but ${count} frames are selected; put #### in its name, or choose one with --frames`,
    );
}
