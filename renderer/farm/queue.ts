import type { OptionSpec } from '../input/options/job-options';

// Apart from chunk.ts, so that a submitter starts without loading its validator.

export const QUEUE = '3dsvue';
export const MOST_CHUNK_FRAMES = 1000;
/** The groups of a job's options that a worker needs. */
export const SENT_OPTIONS: OptionSpec['group'][] = ['source', 'view', 'picture'];
