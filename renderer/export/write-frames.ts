import { availableParallelism } from 'node:os';
import type { Painter } from '../browser/painter';
import { encodeImage } from '../formats/images/encode-image';
import { HUGE_PICTURE } from '../formats/limits';
import type { Image } from '../formats/values';
import type { JobFrame, LoadedJob } from '../input/job';
import type { FrameId } from '../scene/animation/animation';
import type { EmptinessCheck } from './emptiness-check';
import type { FrameStore } from './frame-store';
import { paintFrames, type PaintOptions } from './paint-frames';

export interface WrittenFrame extends FrameId {
  /** Milliseconds for each step. They overlap, and so mean little, unless the run is profiled. */
  times?: Record<string, number>;
}

export interface WriteOptions extends PaintOptions {
  stores: FrameStore[];
  /** Gets each picture in order, such as for a movie. */
  alsoTo?: (image: Image) => Promise<unknown>;
  /** Is shown each picture. */
  check?: EmptinessCheck;
  /** Called in order, when a frame's files are whole. */
  onFrame: (frame: WrittenFrame) => void;
}

/** Draws frames into files. Encoding and writing go on, on every core, while later frames draw. */
export async function writeFrames(
  painter: Painter,
  job: LoadedJob,
  frames: JobFrame[],
  options: WriteOptions,
): Promise<void> {
  const { stores, alsoTo, onFrame, profile } = options;
  const mostPending = profile || job.width * job.height > HUGE_PICTURE ? 0 : availableParallelism();
  const pending: Promise<unknown>[] = [];
  let last: { image: Image; encoded: Promise<Buffer>[] } | undefined;
  try {
    for await (const frame of paintFrames(painter, job, frames, options)) {
      const { image, times, number, label } = frame;
      options.check?.see(frame, image);
      const began = performance.now();
      if (last?.image !== image) {
        const before = last;
        // A movie may still be reading its pictures after it has taken them.
        if (before && !alsoTo)
          void Promise.allSettled(before.encoded).then(() => painter.pictures.give(before.image.pixels));
        last = {
          image,
          encoded: stores.map(({ sequence }) => encodeImage(image, sequence.format, job.settings.picture.alpha)),
        };
      }
      const writes = last.encoded.map(async (bytes, at) =>
        stores[at].write(frame, await bytes, painter.environment.driver),
      );
      const added = alsoTo?.(image);
      const done = settleAll([pending.at(-1), added, ...writes]).then(() =>
        onFrame({ number, label, times: times && { ...times, encode: performance.now() - began } }),
      );
      // It is awaited below, but may fail before then.
      done.catch(() => undefined);
      pending.push(done);
      await added;
      if (pending.length > mostPending) await pending.shift();
    }
    await pending.at(-1);
  } finally {
    await Promise.allSettled(pending);
  }
}

/** Like `Promise.all`, but no write is still under way when it fails. */
async function settleAll(promises: (Promise<unknown> | undefined)[]): Promise<void> {
  await Promise.allSettled(promises);
  await Promise.all(promises);
}
