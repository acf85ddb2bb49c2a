// Apart from chunk.ts, so that a submitter starts without loading its validator.

export const QUEUE = '3dsvue';
export const MOST_CHUNK_FRAMES = 1000;
