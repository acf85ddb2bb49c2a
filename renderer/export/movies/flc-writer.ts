import { stat, writeFile } from 'node:fs/promises';
import { FLIC_HEADER_BYTES } from '../../formats/images/flic/flic-ids';
import { flcHeader } from '../../formats/images/flic/write-flc';
import type { PartialFile } from '../../output/partial-file';
import { appenderOf, type MovieSettings, type MovieWriter } from './movie-writer';
import { frameEncoderFor } from './paletted-frames';

export function flcWriter(file: PartialFile, settings: MovieSettings): MovieWriter {
  const append = appenderOf(file);
  const { flcFrame, close } = frameEncoderFor(settings);
  let first: Promise<Uint8Array> | undefined;
  return {
    add(image) {
      if (first) return append(flcFrame(image));
      first = flcFrame(image);
      // The header holds the file's length, so only room is left for it now.
      return append(first.then((frame) => Buffer.concat([Buffer.alloc(FLIC_HEADER_BYTES), frame])));
    },
    async finish() {
      // A film ends with its first frame again, through which players loop.
      const ring = (await first) ?? Buffer.alloc(0);
      await append(ring);
      try {
        const header = flcHeader({
          ...settings,
          fileBytes: (await stat(file.path)).size,
          firstFrameBytes: ring.length,
        });
        await writeFile(file.path, header, { flag: 'r+' });
      } catch (error) {
        file.fail(error);
      }
    },
    close,
  };
}
