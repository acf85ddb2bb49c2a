import { appendFile } from 'node:fs/promises';
import { availableParallelism } from 'node:os';
import { animationFrame, animationHead, ANIMATION_TAIL, encodeGif } from '../formats/images/gif';
import type { PartialFile } from './atomic-file';
import type { MovieSettings, MovieWriter } from './movie-writer';

/** Browsers slow a GIF with shorter delays than this many frames a second down to a crawl. */
export const MOST_GIF_FPS = 50;

export function gifWriter(file: PartialFile, { width, height, alpha, fps }: MovieSettings): MovieWriter {
  const append = (bytes: Uint8Array): Promise<void> => file.attempt(() => appendFile(file.path, bytes));
  const queue: Promise<Uint8Array>[] = [Promise.resolve(animationHead(width, height))];
  const drain = async (keep: number): Promise<void> => {
    for (const bytes of queue.splice(0, Math.max(queue.length - keep, 0))) await append(await bytes);
  };
  let count = 0;
  return {
    add(image) {
      // Delays are whole hundredths; rounding the running time instead of each delay keeps the length right.
      const delay = Math.round((100 * (count + 1)) / fps) - Math.round((100 * count) / fps);
      count++;
      queue.push(encodeGif(image, alpha).then((gif) => animationFrame(gif, delay)));
      return drain(availableParallelism());
    },
    async finish() {
      await drain(0);
      await append(ANIMATION_TAIL);
    },
    async cancel() {
      await Promise.allSettled(queue.splice(0));
    },
  };
}
