import type { Image } from '../../formats/values';
import type { PartialFile } from '../../output/partial-file';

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
  /** Takes the frames in order. Calls may overlap, and each resolves when its frame is written. */
  add: (image: Image) => Promise<void>;
  finish: () => Promise<void>;
  /** Stops the program or the threads that it has started. It is called last, however the movie ends. */
  close: () => Promise<void>;
}

/** Returns a function that appends frames to a file in the order of its calls, while they are encoded on every core. */
export function appenderOf(file: PartialFile): (frame: Uint8Array | Promise<Uint8Array>) => Promise<void> {
  let last: Promise<void> | undefined;
  return (frame) => (last = Promise.all([frame, last]).then(([bytes]) => file.append(bytes)));
}
