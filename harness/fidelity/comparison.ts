import {
  type BrowserOptions,
  Failure,
  type Job,
  type JobOptions,
  loadJob,
  openRenderer,
  type Problem,
  type Renderer,
} from '../../renderer';
import { detailsOf, type Film, jobOptionsOf, openFilm, resample } from '../../renderer/internal';
import { interruptibly } from '../../renderer/system/interruptible';
import { listNames } from '../../renderer/common/list-names';
import type { Picture } from '../common/png';
import { type Numbering, pairFrames } from '../compare/pair-frames';
import { meanScores, score, type Scores } from '../compare/scores';
import { greyedOut, pixelsUnderLostMaps } from './lost-map-pixels';
import { pairFolders } from './picture-folders';

export interface ComparedFrame extends Scores {
  /** On the side that has numbers of its own; on A if both have, or neither. */
  number: number;
  a: number;
  b: number;
  /** Where two folders are compared: the picture's path below each. */
  files?: string[];
  /** With `--skip-lost-maps`: the share of the pixels that was left out. */
  skipped?: number;
}

/** What `compare --json` prints. */
export interface Comparison {
  a: string;
  b: string;
  width: number;
  height: number;
  pairedBy: 'number' | 'order' | 'name';
  /** How many frames or pictures have no partner. */
  unpaired: number;
  frames: ComparedFrame[];
  mean: Scores;
  /** The numbers of the frames with the lowest SSIM, the lowest first. */
  worst: number[];
  warnings: Problem[];
  notes: string[];
}

type Side = Numbering & { path: string; width: number; height: number } & ({ film: Film } | { job: Job });

export type CompareOptions = JobOptions &
  Pick<BrowserOptions, 'backend' | 'browser' | 'sandbox'> & { skipLostMaps?: boolean };

/** A side's frame. `marked` is the same frame with markers for its lost maps, if those are to be skipped. */
type SidePicture = Picture & { marked?: Picture };

const WORST_NAMED = 5;

/** Scores each pair of frames of two scripts, scenes, films or folders. Only one pair is held at a time. */
export async function compareSides(
  paths: [string, string],
  options: CompareOptions,
  onPair: (frame: ComparedFrame, a: Picture, b: Picture) => Promise<void>,
): Promise<Comparison> {
  const folders = await pairFolders(paths);
  const [a, b] = await openSides(
    paths,
    folders?.films ?? [await openFilm(paths[0]), await openFilm(paths[1])],
    jobOptionsOf(options),
  );
  const { pairs, by, counts } = pairFrames(a, b, options.frames?.toString());
  if (pairs.length === 0) throw new Failure(`the frame list ${options.frames} selects no frame that both sides have`);
  const notes = new Set([a, b].flatMap((side) => ('job' in side ? side.job.notes : [])));
  if (pairs.length < Math.max(...counts))
    notes.add(
      `the frames differ: ${a.path} has ${counts[0]} and ${b.path} has ${counts[1]}; ${pairs.length} are compared, paired ${by === 'order' ? 'in order' : 'by number'}`,
    );

  if (folders?.unpaired.length) notes.add(`these pictures have no partner: ${listNames(folders.unpaired)}`);

  const frames: ComparedFrame[] = [];
  const { backend, browser, sandbox } = options;
  const renderer = 'job' in a || 'job' in b ? await openRenderer({ backend, browser, sandbox }) : undefined;
  const [fromA, fromB] = [a, b].map((side, which) =>
    picturesOf(
      side,
      pairs.map((pair) => pair[which]),
      renderer,
      notes,
      options.skipLostMaps,
    ),
  );
  try {
    for (const [atA, atB] of pairs) {
      const [first, own] = [await next(fromA), await next(fromB)];
      const second = fitted(own, first, (note) => notes.add(`${b.path} ${note}`));
      const numbers = { a: a.numbers[atA], b: b.numbers[atB] };
      const number = b.isNumbered && !a.isNumbered ? numbers.b : numbers.a;
      const skipped = skippedIn([first, own], number);
      const share = skipped ? skipped.reduce((sum, one) => sum + one, 0) / skipped.length : 0;
      frames.push({
        number,
        ...numbers,
        files: folders?.names[atA],
        skipped: options.skipLostMaps ? share : undefined,
        ...interruptibly(() => score(first, second, skipped)),
      });
      const [shownA, shownB] = [first, second].map((picture) => (skipped ? greyedOut(picture, skipped) : picture));
      await onPair(frames[frames.length - 1], shownA, shownB);
    }
  } finally {
    await Promise.all([fromA, fromB].map((pictures) => pictures.return(undefined)));
    await renderer?.close();
  }
  const worst = frames.filter(({ psnr }) => psnr !== null).sort((one, other) => one.ssim - other.ssim);
  return {
    a: a.path,
    b: b.path,
    width: a.width,
    height: a.height,
    pairedBy: folders ? 'name' : by,
    unpaired: folders?.unpaired.length ?? counts[0] + counts[1] - 2 * pairs.length,
    frames,
    mean: meanScores(frames),
    worst: worst.slice(0, WORST_NAMED).map(({ number }) => number),
    warnings: [a, b].flatMap((side) => ('job' in side ? side.job : side.film).warnings),
    notes: [...notes],
  };
}

/** The pixels, at the first picture's size, that lie under a lost map on either side. Undefined if no side is marked. */
function skippedIn(pair: SidePicture[], number: number): Uint8Array | undefined {
  const masks = pair.flatMap((own) => (own.marked ? [pixelsUnderLostMaps(own, own.marked, pair[0])] : []));
  const skipped = masks.at(0)?.map((_, at) => Number(masks.some((mask) => mask[at])));
  if (skipped?.includes(0) === false)
    throw new Failure(
      `lost maps cover all of frame ${number}; give their folder with --maps, or drop --skip-lost-maps`,
    );
  return skipped;
}

/** `picture` at the size of `model`. */
export function fitted(picture: Picture, { width, height }: Picture, onScaled: (note: string) => unknown): Picture {
  if (picture.width === width && picture.height === height) return picture;
  onScaled(
    `differs in size: it is ${picture.width}x${picture.height}, and is scaled to ${width}x${height}, which lowers the scores`,
  );
  return resample({ ...picture, pixels: picture.pixels.slice() }, width, height, false);
}

/** A script or scene is drawn at the size of a film on the other side, unless it is given one. */
async function openSides(paths: string[], films: (Film | undefined)[], options: JobOptions): Promise<Side[]> {
  const model = films.find(Boolean);
  const size = options.size ?? (model && `${model.width}x${model.height}`);
  const sides: Side[] = [];
  for (const [at, path] of paths.entries()) {
    const film = films[at];
    const job = film ? undefined : await loadJob(path, { ...options, size });
    if (film) sides.push({ ...film, path, film });
    if (job)
      sides.push({
        ...job,
        path,
        job,
        numbers: job.frames.map(({ number }) => number),
        isNumbered: true,
        isSelected: true,
      });
  }
  return sides;
}

async function* picturesOf(
  side: Side,
  indices: number[],
  renderer: Renderer | undefined,
  notes: Set<string>,
  marksLostMaps = false,
): AsyncGenerator<SidePicture> {
  if ('film' in side) for (const index of indices) yield await side.film.frameAt(index);
  if ('film' in side || !renderer) return;
  const job = detailsOf(side.job).partOf(indices);
  const markedJob = marksLostMaps ? detailsOf(job).withLostMapsMarked() : undefined;
  const marked = markedJob && renderer.render(markedJob);
  try {
    for await (const frame of renderer.render(job, { onNote: (note) => notes.add(`${side.path}: ${note}`) }))
      yield { ...frame, marked: marked && (await next(marked)) };
  } finally {
    await marked?.return(undefined);
  }
}

async function next<T>(pictures: AsyncGenerator<T>): Promise<T> {
  return ((await pictures.next()) as IteratorYieldResult<T>).value;
}
