import { appendFile } from 'node:fs/promises';
import { availableParallelism } from 'node:os';
import type { PartialFile } from '../atomic-file';

/** Appends frames to a file in order, while they are encoded on every core. */
export class FrameAppender {
  private readonly queue: Promise<Uint8Array>[];

  constructor(
    private readonly file: PartialFile,
    head: Uint8Array,
  ) {
    this.queue = [Promise.resolve(head)];
  }

  /** Resolves when the next frame may be given. */
  add(frame: Promise<Uint8Array>): Promise<void> {
    this.queue.push(frame);
    return this.drain(availableParallelism());
  }

  finish(tail: Uint8Array): Promise<void> {
    this.queue.push(Promise.resolve(tail));
    return this.drain(0);
  }

  async cancel(): Promise<void> {
    await Promise.allSettled(this.queue.splice(0));
  }

  private async drain(keep: number): Promise<void> {
    const { file, queue } = this;
    for (const frame of queue.splice(0, Math.max(queue.length - keep, 0))) {
      const bytes = await frame;
      await file.attempt(() => appendFile(file.path, bytes));
    }
  }
}
