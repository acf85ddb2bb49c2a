import { open } from 'node:fs/promises';
import { UsageError } from '../../formats/failure';
import { FLIC_HEADER_BYTES } from '../../formats/images/flic/flic-ids';
import { FLC_LIMITS, flcFrame, flcHeader } from '../../formats/images/flic/write-flc';
import type { PartialFile } from '../atomic-file';
import { FrameAppender } from './frame-appender';
import type { MovieSettings, MovieWriter } from './movie-writer';

export function flcWriter(file: PartialFile, settings: MovieSettings): MovieWriter {
  const { width, height, frames } = settings;
  if (Math.max(width, height) > FLC_LIMITS.side || frames > FLC_LIMITS.frames)
    throw new UsageError(
      `an .flc holds up to ${FLC_LIMITS.frames} frames of ${FLC_LIMITS.side} pixels a side; write an .mp4`,
    );
  const appender = new FrameAppender(file, new Uint8Array(FLIC_HEADER_BYTES));
  let first: Promise<Buffer> | undefined;
  return {
    add(image) {
      const frame = flcFrame(image);
      first ??= frame;
      return appender.add(frame);
    },
    async finish() {
      // A film ends with its first frame again, through which players loop.
      const ring = (await first) ?? Buffer.alloc(0);
      await appender.finish(ring);
      await file.attempt(async () => {
        const handle = await open(file.path, 'r+');
        try {
          const header = flcHeader({
            ...settings,
            fileBytes: (await handle.stat()).size,
            firstFrameBytes: ring.length,
          });
          await handle.write(header, 0, header.length, 0);
        } finally {
          await handle.close();
        }
      });
    },
    cancel: () => appender.cancel(),
  };
}
