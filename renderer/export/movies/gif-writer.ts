import { gifTail } from '../../formats/images/write-gif';
import type { PartialFile } from '../../output/partial-file';
import { appenderOf, type MovieSettings, type MovieWriter } from './movie-writer';
import { frameEncoderFor } from './paletted-frames';

/** Browsers slow a GIF with shorter delays than this many frames a second down to a crawl. */
export const MOST_GIF_FPS = 50;

export function gifWriter(file: PartialFile, settings: MovieSettings): MovieWriter {
  const { alpha, fps } = settings;
  const { gifFrame, close } = frameEncoderFor(settings);
  const append = appenderOf(file);
  let count = 0;
  return {
    add(image) {
      // Delays are whole hundredths; rounding the running time instead of each delay keeps the length right.
      const delay = Math.round((100 * (count + 1)) / fps) - Math.round((100 * count) / fps);
      return append(gifFrame(image, alpha, delay, count++ === 0));
    },
    finish: () => append(gifTail()),
    close,
  };
}
