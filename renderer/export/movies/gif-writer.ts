import { animationFrame, animationHead, ANIMATION_TAIL, encodeGif } from '../../formats/images/gif';
import type { PartialFile } from '../atomic-file';
import { FrameAppender } from './frame-appender';
import type { MovieSettings, MovieWriter } from './movie-writer';

/** Browsers slow a GIF with shorter delays than this many frames a second down to a crawl. */
export const MOST_GIF_FPS = 50;

export function gifWriter(file: PartialFile, { width, height, alpha, fps }: MovieSettings): MovieWriter {
  const appender = new FrameAppender(file, animationHead(width, height));
  let count = 0;
  return {
    add(image) {
      // Delays are whole hundredths; rounding the running time instead of each delay keeps the length right.
      const delay = Math.round((100 * (count + 1)) / fps) - Math.round((100 * count) / fps);
      count++;
      return appender.add(encodeGif(image, alpha).then((gif) => animationFrame(gif, delay)));
    },
    finish: () => appender.finish(ANIMATION_TAIL),
    cancel: () => appender.cancel(),
  };
}
