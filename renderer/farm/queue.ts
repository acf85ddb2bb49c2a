import type { OptionSpec } from '../input/options/job-options';

// The queue's name. It is not in chunk.ts, so that a submitter starts without loading the validator.

export const QUEUE = '3dsvue';
export const MOST_CHUNK_FRAMES = 1000;
/** The groups of a job's options that a worker needs. */
export const SENT_OPTIONS: OptionSpec['group'][] = ['source', 'view', 'picture'];
