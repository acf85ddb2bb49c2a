import type { Painter } from '../browser/painter';
import type { JobFrame, LoadedJob } from '../input/job';
import { EmptinessCheck } from './emptiness-check';
import { driverOfAll, FrameStore } from './frame-store';
import { KeptFrames } from './kept-frames';
import { noteLeftovers } from './leftover-frames';
import { writeMovies } from './movies/movies';
import { missingMovies } from './output-records';
import type { Outputs } from './outputs';
import { writeFrames, type WriteOptions, type WrittenFrame } from './write-frames';

export interface ExportEvents {
  /** Called once, with the number of frames that are kept from an earlier run. */
  onStart: (kept: number) => void;
  onFrame: (frame: WrittenFrame) => void;
  /** Gets what the user should know about the result, such as that its pictures are empty. */
  onRemark: (message: string) => void;
}

export interface ExportOptions extends ExportEvents {
  fps: number;
  /** Keep the frames and movies that an earlier run made from the same inputs, settings and driver. */
  resume: boolean;
  profile: boolean;
}

/** Draws a job on this machine into its sequences and movies. Returns true if all of them were there already. */
export async function exportJob(
  painter: Painter,
  job: LoadedJob,
  outputs: Outputs,
  options: ExportOptions,
): Promise<boolean> {
  const isKept = await (options.resume ? exportTheRest : exportAnew)(painter, job, outputs, options);
  await noteLeftovers(outputs, job, options.onRemark);
  return isKept;
}

async function exportAnew(painter: Painter, job: LoadedJob, outputs: Outputs, options: ExportOptions): Promise<false> {
  const stores = outputs.sequences.map((sequence) => new FrameStore(sequence, job));
  for (const store of stores) await store.checkWritable();
  const check = new EmptinessCheck(job);
  await writeMovies(outputs.movies, job, { fps: options.fps, driver: painter.environment.driver }, (alsoTo) => {
    options.onStart(0);
    return draw(painter, job, job.selection, { ...options, stores, alsoTo, check });
  });
  const note = check.note();
  if (note) options.onRemark(note);
  return false;
}

async function exportTheRest(
  painter: Painter,
  job: LoadedJob,
  outputs: Outputs,
  options: ExportOptions,
): Promise<boolean> {
  const { fps } = options;
  const { driver } = painter.environment;
  const movies = await missingMovies(outputs.movies, job, fps, (theirs) => theirs === driver);
  const kept = new KeptFrames(job, outputs, movies);
  await kept.prepare();
  const missing: JobFrame[] = [];
  for (const frame of kept.stores.length > 0 ? job.selection : [])
    if ((await driverOfAll(kept.stores, frame)) !== driver) missing.push(frame);
  options.onStart(job.selection.length - missing.length);
  if (missing.length > 0) await draw(painter, job, missing, { ...options, stores: kept.stores });
  await kept.finish({ fps, driver }, options.onRemark);
  return missing.length + movies.length === 0;
}

async function draw(painter: Painter, job: LoadedJob, frames: JobFrame[], options: WriteOptions): Promise<void> {
  const { stage } = job.staging();
  try {
    await writeFrames(painter, job, frames, options);
  } finally {
    painter.forget(stage);
  }
}
