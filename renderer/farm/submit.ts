import { createHash } from 'node:crypto';
import { resolve } from 'node:path';
import { version } from '#package';
import type { Backend } from '../browser/routes';
import { KeptFrames } from '../export/kept-frames';
import { noteLeftovers } from '../export/leftover-frames';
import type { Outputs } from '../export/outputs';
import { UsageError } from '../formats/failure';
import type { JobFrame, LoadedJob } from '../input/job';
import { type JobOptions, pickOptions } from '../input/options/job-options';
import { clamp } from '../scene/math/vectors';
import type { Chunk } from './chunk';
import { MOST_CHUNK_FRAMES, SENT_OPTIONS } from './queue';
import type { Connection } from './redis';
import { Submission, type SubmissionEvents } from './submission';

export interface SubmitOptions extends JobOptions, SubmissionEvents {
  backend?: Backend;
  /** Frames in a chunk. */
  chunk?: number;
  fps: number;
}

/** Has the workers draw what is missing of a job, and joins its movies. Throws unless every frame is there. */
export async function submit(
  connection: Connection,
  job: LoadedJob,
  outputs: Outputs,
  options: SubmitOptions,
): Promise<void> {
  // Enough chunks to share out, yet long enough that the pause between two is a small part of each.
  const { chunk: size = clamp(Math.ceil(job.frames.length / 16), 8, 20), backend = 'auto' } = options;
  if (size > MOST_CHUNK_FRAMES) throw new UsageError(`--chunk must be at most ${MOST_CHUNK_FRAMES}`);
  const kept = new KeptFrames(job, outputs);
  await kept.prepare();

  const sequences = kept.stores.map(({ sequence }) => ({ ...sequence, folder: resolve(sequence.folder) }));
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
  // Cut from the whole selection and named by content, so that submitting again finds the same chunks in the queue.
  const chunks = new Map<string, JobFrame[]>();
  for (let at = 0; at < job.selection.length; at += size) {
    const frames = job.selection.slice(at, at + size);
    chunks.set(`chunk-${digest([common.job, frames.map(({ label }) => label)])}`, frames);
  }
  await new Submission(connection, common, chunks, kept.stores, options).run();
  await kept.finish(options.fps, options.onNote);
  await noteLeftovers(outputs, job, options.onNote);
}

function digest(value: unknown): string {
  return createHash('sha256').update(JSON.stringify(value)).digest('hex');
}
