import type { Painter } from '../browser/painter';
import type { Spares } from '../common/spares';
import { LIMITS } from '../formats/limits';
import type { JobFrame, LoadedJob } from '../input/job';
import { withClaim } from '../output/claim';
import { removeOutput } from '../output/write-output';
import { EmptinessCheck, threeOf } from './emptiness-check';
import { type ExportFrame, feedSinks, type FrameSink, type WrittenFrame } from './frame-sink';
import { noteLeftovers } from './leftover-frames';
import { isMovieCurrent, movieSink } from './movies/movies';
import { y4mSink } from './movies/y4m';
import { filesOf, type Movie, type Outputs, pathOfFrame, pngSequence, type Sequence } from './outputs';
import { type PaintedFrame, paintFrames, type PaintOptions } from './paint-frames';
import { driverOfFrame, readFrame, sequenceSink } from './sequence-files';

export interface ExportEvents {
  /** Called once, with the number of frames that are kept from an earlier run. */
  onStart: (kept: number) => void;
  onFrame: (frame: WrittenFrame) => void;
  /** Gets what the user should know about the result, such as that its pictures are empty. */
  onImportantNote: (message: string) => void;
  /** Gets the new path of each file that was in the way of an output, and not ours. */
  onKeptAside: (path: string) => void;
}

export interface ExportOptions extends ExportEvents, PaintOptions {
  fps: number;
  /** Keep the frames and movies that an earlier run made from the same inputs, settings and driver. */
  resume: boolean;
}

/** Where the frames of an export come from: this machine's browser, or a farm. */
export interface FrameSource {
  /** Whether what this GL driver has drawn may be kept. */
  serves: (driver: string) => boolean;
  /** Finds out which frames the sequences lack. */
  open: (sequences: Sequence[]) => Promise<MissingFrames>;
}

export interface MissingFrames {
  driver: string;
  /** How many frames were in the sequences when the export began. */
  kept: number;
  /** The frames that the sequences still lack, and their pictures in the same order. */
  missing: JobFrame[];
  painted?: AsyncGenerator<PaintedFrame>;
  spares?: Spares;
}

/** Draws a job on this machine into its sequences and movies. Returns true if all of them were there already. */
export async function exportJob(
  painter: Painter,
  job: LoadedJob,
  outputs: Outputs,
  options: ExportOptions,
): Promise<boolean> {
  const { driver } = painter.environment;
  const missing: JobFrame[] = [];
  const open = async (sequences: Sequence[]): Promise<MissingFrames> => {
    for (const frame of job.selection)
      if (!options.resume || (await driverOfFrame(sequences, job.hash, frame)) !== driver) missing.push(frame);
    const kept = job.selection.length - missing.length;
    options.onStart(kept);
    return { driver, kept, missing, painted: paintFrames(painter, job, missing, options), spares: painter.pictures };
  };
  try {
    return await exportFrom({ serves: (theirs) => theirs === driver, open }, job, outputs, options);
  } finally {
    if (missing.length > 0) painter.forget(job.staging().stage);
  }
}

/** Claims a job's outputs, and writes those that are missing. Returns true if all of them were there already. */
export async function exportFrom(
  source: FrameSource,
  job: LoadedJob,
  outputs: Outputs,
  options: ExportOptions,
): Promise<boolean> {
  const { resume, fps } = options;
  const scratch = resume ? scratchSequence(outputs) : undefined;
  const isKept = await withClaim(filesOf(outputs, job.frames), async () => {
    const movies: Movie[] = [];
    for (const movie of outputs.movies)
      if (!resume || !(await isMovieCurrent(movie, job, fps, source.serves))) movies.push(movie);
    const extra = scratch && movies.length > 0 ? [scratch] : [];
    const wanted = { ...outputs, sequences: [...outputs.sequences, ...extra], movies };
    const kept = await withClaim(filesOf({ sequences: extra, movies: [] }, job.frames), () =>
      writeFrames(source, job, wanted, options),
    );
    if (scratch) for (const frame of job.frames) await removeOutput(pathOfFrame(scratch, frame), scratch.folder);
    return kept === job.frames.length && movies.length === 0 && !outputs.hasStream;
  });
  await noteLeftovers(outputs, job, options.onImportantNote);
  return isKept;
}

/** A movie cannot be continued, so a run that resumes keeps its frames as PNGs beside it, unless an output has them. */
function scratchSequence({ sequences, movies }: Outputs): Sequence | undefined {
  if (movies.length === 0 || sequences.some(({ format }) => format === 'png')) return undefined;
  return pngSequence(`${movies[0].path}.frames`, '');
}

/** Returns how many frames were kept. */
async function writeFrames(
  source: FrameSource,
  job: LoadedJob,
  outputs: Outputs,
  options: ExportOptions,
): Promise<number> {
  if (outputs.sequences.length + outputs.movies.length === 0 && !outputs.hasStream) {
    options.onStart(job.frames.length);
    return job.frames.length;
  }
  const supply = await source.open(outputs.sequences);
  const context = { driver: supply.driver, onKeptAside: options.onKeptAside };
  const check = new EmptinessCheck(job);
  const sinks: FrameSink[] = [
    { add: (frame) => check.see(frame, frame.image) },
    ...outputs.sequences.map((sequence) => sequenceSink(sequence, job, context)),
    ...outputs.movies.map((movie) => movieSink(movie, job, options.fps, context)),
    ...(outputs.hasStream ? [y4mSink(process.stdout, job, options.fps)] : []),
  ];
  await feedSinks(framesOf(job, outputs, supply), sinks, { ...options, spares: supply.spares });
  const note = check.note();
  if (note) options.onImportantNote(note);
  return supply.kept;
}

/** The frames that are drawn, and in their places those that are read back: all for a movie, else a few to check. */
async function* framesOf(
  { selection, width, height }: LoadedJob,
  { sequences, movies, hasStream }: Outputs,
  { missing, painted }: MissingFrames,
): AsyncGenerator<ExportFrame> {
  const stored = sequences.find(({ format }) => format === 'png') ?? sequences[0];
  const samples = Math.max(width, height) > LIMITS.mapSide ? [] : threeOf(selection);
  const [toDraw, toRead] = [new Set(missing), new Set(movies.length > 0 || hasStream ? selection : samples)];
  try {
    for (const frame of selection) {
      if (toDraw.has(frame)) yield (await painted?.next())?.value as PaintedFrame;
      else if (toRead.has(frame)) yield { ...frame, image: await readFrame(stored, frame), isKept: true };
    }
  } finally {
    await painted?.return(undefined);
  }
}
