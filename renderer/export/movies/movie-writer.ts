import type { Image } from '../../formats/values';

export interface MovieSettings {
  width: number;
  height: number;
  alpha: boolean;
  pixelAspect: number;
  fps: number;
  frames: number;
}

/** Fills a file with frames. */
export interface MovieWriter {
  /** Resolves when the next frame may be given. */
  add: (image: Image) => Promise<void>;
  finish: () => Promise<void>;
  /** Stops at once, and does nothing after `finish`. */
  cancel: () => Promise<void>;
}
