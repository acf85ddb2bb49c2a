import { availableParallelism } from 'node:os';
import type { Spares } from '../common/spares';
import { HUGE_PICTURE } from '../formats/limits';
import type { FrameId } from '../scene/animation/animation';
import type { PaintedFrame } from './paint-frames';

export interface ExportFrame extends PaintedFrame {
  /** It was read back from a picture that is there already, and not drawn. */
  isKept?: boolean;
}

/** Something that takes the frames of an export: a sequence of pictures, a movie, or a check. */
export interface FrameSink {
  /** Takes the frames in order. Calls overlap, and each resolves when the sink is done with the frame's pixels. */
  add: (frame: ExportFrame) => Promise<void> | void;
  /** Called after the last frame, if there was no error. */
  finish?: () => Promise<void> | void;
  /** Called last, however the export ends. */
  close?: () => Promise<void>;
}

export interface SinkContext {
  /** The GL driver that draws the frames. */
  driver: string;
  /** Gets the new path of each file that was in the way of an output, and not ours. */
  onKeptAside?: (path: string) => void;
}

export interface WrittenFrame extends FrameId {
  /** Milliseconds for each step. They overlap, and so mean little, unless the run is profiled. */
  times?: Record<string, number>;
}

export interface FeedOptions {
  /** Take one frame at a time. */
  profile?: boolean;
  /** Gets the pixels that no sink reads any more. */
  spares?: Spares;
  /** Called in order, when all sinks are done with a frame that was drawn. */
  onFrame: (frame: WrittenFrame) => void;
}

/** Gives each frame to every sink. Encoding and writing go on, on every core, while later frames draw. */
export async function feedSinks(
  frames: AsyncIterable<ExportFrame>,
  sinks: FrameSink[],
  { profile, spares, onFrame }: FeedOptions,
): Promise<void> {
  const pending: Promise<void>[] = [];
  let last: { frame: ExportFrame; done: Promise<void> } | undefined;
  try {
    for await (const frame of frames) {
      const { image, times, number, label, isKept } = frame;
      const [began, before] = [performance.now(), last];
      const done = settleAll([before?.done, ...sinks.map(async (sink) => sink.add(frame))]).then(() => {
        if (before && before.frame.image !== image && !before.frame.isKept && !isKept)
          spares?.give(before.frame.image.pixels);
        if (!isKept) onFrame({ number, label, times: times && { ...times, encode: performance.now() - began } });
      });
      // It is awaited below, but may fail before then.
      done.catch(() => undefined);
      pending.push(done);
      last = { frame, done };
      const mostPending = profile || image.width * image.height > HUGE_PICTURE ? 0 : availableParallelism();
      if (pending.length > mostPending) await pending.shift();
    }
    await last?.done;
    // A movie that can be finished is kept, whatever becomes of the others.
    await settleAll(sinks.map(async (sink) => sink.finish?.()));
  } finally {
    await Promise.allSettled(pending);
    await Promise.all(sinks.map((sink) => sink.close?.()));
  }
}

/** Like `Promise.all`, but no write is still under way when it fails. */
async function settleAll(promises: (Promise<unknown> | undefined)[]): Promise<void> {
  await Promise.allSettled(promises);
  await Promise.all(promises);
}
