import { isDeepStrictEqual } from 'node:util';
import type { Painted, Painter } from '../browser/painter';
import { Failure } from '../formats/failure';
import { HUGE_PICTURE } from '../formats/limits';
import type { Image } from '../formats/values';
import type { JobFrame, LoadedJob } from '../input/job';
import type { Shot } from '../scene/draw-list';
import { interruptibly } from '../system/interruptible';

export interface PaintedFrame extends JobFrame {
  /** The very same object for neighbouring frames that look alike, so it must not be changed. */
  image: Image;
  /** Milliseconds; absent where the frame before was reused. */
  times?: Painted['times'];
}

export interface PaintOptions {
  signal?: AbortSignal;
  /** Take each step of each frame by itself, so that it can be timed. */
  profile?: boolean;
}

/**
 * So many frames are in flight for each browser. One is drawn, the pixels of another travel to Node, and a third waits
 * its turn.
 */
const IN_FLIGHT = 3;
/**
 * Posing is made interruptible only once a pose has taken this long. Doing so starts a thread, which costs more than a
 * quick pose.
 */
const QUICK_MS = 50;

/** Draws frames in order, a few ahead of the consumer. */
export async function* paintFrames(
  painter: Painter,
  job: LoadedJob,
  frames: JobFrame[],
  { signal, profile = false }: PaintOptions,
): AsyncGenerator<PaintedFrame> {
  const { stage, shotAt } = job.staging();
  const { width, height } = job;
  const alone = profile || width * height > HUGE_PICTURE;
  if (!alone) painter.prepareFor(stage, frames.length);
  const life = new AbortController();
  const queue: Promise<PaintedFrame>[] = [];
  let isQuick = false;
  let last: { shot: Shot; painted: Promise<PaintedFrame> } | undefined;

  const start = async (frame: JobFrame, shot: Shot, prepare: number): Promise<PaintedFrame> => {
    try {
      const { pixels, times } = await painter.paint(stage, shot, profile, life.signal);
      return { ...frame, image: { width, height, pixels }, times: { ...times, prepare: times.prepare + prepare } };
    } catch (error) {
      throw error instanceof Failure ? new Failure(`frame ${frame.number}: ${error.message}`) : error;
    }
  };
  const enqueue = (frame: JobFrame): void => {
    const began = performance.now();
    const shot = isQuick ? shotAt(frame.index) : interruptibly(() => shotAt(frame.index));
    isQuick = performance.now() - began < QUICK_MS;
    const repeats = last && isDeepStrictEqual(shot, last.shot) ? last.painted : undefined;
    const painted =
      repeats?.then(({ image }) => ({ ...frame, image })) ?? start(frame, shot, performance.now() - began);
    // A frame is awaited only when its turn comes, which may be never.
    painted.catch(() => undefined);
    queue.push(painted);
    last = { shot, painted };
  };

  try {
    for (let next = 0; next < frames.length || queue.length > 0;) {
      signal?.throwIfAborted();
      while (next < frames.length && queue.length < (alone ? 1 : IN_FLIGHT * painter.size)) enqueue(frames[next++]);
      const [painted] = queue.splice(0, 1);
      yield await abortable(painted, signal);
    }
  } finally {
    life.abort();
  }
}

/** Rejects as soon as `signal` aborts, without waiting for a slow frame. */
function abortable<T>(promise: Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  if (!signal) return promise;
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason as Error);
    if (signal.aborted) abort();
    signal.addEventListener('abort', abort);
    promise.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
  });
}
