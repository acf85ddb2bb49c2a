import { resolve } from 'node:path';
import { version } from '#package';
import { type Backend, servesBackend } from '../browser/routes';
import { type ExportEvents, exportFrom, type FrameSource } from '../export/export-job';
import { type Outputs, pathOfFrame, type Sequence } from '../export/outputs';
import { kindOfDriver } from '../gpu/device/driver-kind';
import type { JobFrame, LoadedJob } from '../input/job';
import { type JobOptions, pickOptions } from '../input/options/job-options';
import { hashOf } from '../output/records';
import { makeWayFor } from '../output/write-output';
import { clamp } from '../scene/math/vectors';
import type { Chunk } from './chunk';
import { SENT_OPTIONS } from './queue';
import type { Connection } from './redis';
import { type Drawn, Submission, type SubmissionEvents } from './submission';

export interface SubmitOptions
  extends JobOptions, SubmissionEvents, Pick<ExportEvents, 'onImportantNote' | 'onKeptAside'> {
  backend?: Backend;
  /** Frames in a chunk. */
  chunk?: number;
  fps: number;
}

/**
 * Has the workers draw what is missing of a job, and joins its movies. Throws unless every frame is there, and returns
 * true if all of it was there already.
 */
export async function submit(
  connection: Connection,
  job: LoadedJob,
  outputs: Outputs,
  options: SubmitOptions,
): Promise<boolean> {
  const { backend = 'auto', onKeptAside } = options;
  const farm: FrameSource = {
    serves: (driver) => servesBackend(kindOfDriver(driver), backend),
    async open(sequences) {
      // A worker would keep these files aside too, but could not tell the user.
      for (const sequence of sequences)
        for (const frame of job.frames)
          await makeWayFor({ path: pathOfFrame(sequence, frame), isNamed: sequence.isNamed, onKeptAside });
      return { ...(await drawOnFarm(connection, job, sequences, options)), missing: [] };
    },
  };
  return exportFrom(farm, job, outputs, { ...options, resume: true });
}

async function drawOnFarm(
  connection: Connection,
  job: LoadedJob,
  wanted: Sequence[],
  options: SubmitOptions,
): Promise<Drawn> {
  // There are enough chunks to share out, yet each is long enough that the pause before the next is a small part of it.
  const { chunk: size = clamp(Math.ceil(job.frames.length / 16), 8, 20), backend = 'auto' } = options;
  const sequences = wanted.map((sequence) => ({ ...sequence, folder: resolve(sequence.folder) }));
  const input = resolve(job.input);
  const common: Omit<Chunk, 'labels'> = {
    version,
    job: digest([version, input, job.hash, backend, sequences]),
    input,
    hash: job.hash,
    backend,
    options: pickOptions(options, SENT_OPTIONS, resolve),
    sequences,
  };
  // Chunks are cut from the whole selection and named by their content, so that submitting again finds the same ones in
  // the queue.
  const chunks = new Map<string, JobFrame[]>();
  for (let at = 0; at < job.selection.length; at += size) {
    const frames = job.selection.slice(at, at + size);
    chunks.set(`chunk-${digest([common.job, frames.map(({ label }) => label)])}`, frames);
  }
  return new Submission(connection, common, chunks, options).run();
}

function digest(value: unknown): string {
  return hashOf(JSON.stringify(value));
}
