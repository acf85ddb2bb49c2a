import { availableParallelism } from 'node:os';
import { pool } from 'workerpool';
import { flcFrame } from '../../formats/images/flic/write-flc';
import { loadSharp } from '../../formats/images/sharp';
import { gifFrame } from '../../formats/images/write-gif';
import type { MovieSettings } from './movie-writer';

/** Encodes the frames of a GIF or an FLC. Choosing and applying a palette is most of the cost of such a movie. */
export interface FrameEncoder {
  gifFrame: typeof gifFrame;
  flcFrame: typeof flcFrame;
  close: () => Promise<void>;
}

/** A movie of fewer pixels than this is done before threads would have started and warmed up. */
const FEWEST_PIXELS = 2 ** 23;
/** The browser's frames do not come fast enough for more. */
const MOST_THREADS = 8;

export function frameEncoderFor({ width, height, frames }: MovieSettings): FrameEncoder {
  if (width * height * frames < FEWEST_PIXELS) return { gifFrame, flcFrame, close: () => Promise.resolve() };
  // The library must be loaded by the main thread before any other uses it.
  loadSharp();
  const maxWorkers = Math.min(Math.max(availableParallelism() - 1, 1), MOST_THREADS);
  const threads = pool(require.resolve('#palette-thread'), {
    maxWorkers,
    workerType: 'thread',
    workerThreadOpts: { execArgv: [] },
  });
  return {
    gifFrame: async (...args) => threads.exec<typeof gifFrame>('gifFrame', args),
    flcFrame: async (...args) => threads.exec<typeof flcFrame>('flcFrame', args),
    close: async () => void (await threads.terminate()),
  };
}
