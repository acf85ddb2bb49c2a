import { readFile } from 'node:fs/promises';
import { decodeImage } from '../formats/images/decode-image';
import { encodeImage } from '../formats/images/encode-image';
import { decodeOwnPng } from '../formats/images/png';
import type { Image } from '../formats/values';
import type { LoadedJob } from '../input/job';
import { writeOutput } from '../output/write-output';
import type { FrameId } from '../scene/animation/animation';
import type { FrameSink, SinkContext } from './frame-sink';
import { pathOfFrame, type Sequence } from './outputs';
import { driverOfCurrent, recorded } from './recipe';

/** Writes each frame that was drawn as a picture, with a record that lets a later run keep it. */
export function sequenceSink(sequence: Sequence, job: LoadedJob, context: SinkContext): FrameSink {
  let last: { image: Image; bytes: Promise<Buffer> } | undefined;
  return {
    async add(frame) {
      const { image, label, isKept } = frame;
      if (isKept) return;
      if (last?.image !== image)
        last = { image, bytes: encodeImage(image, sequence.format, job.settings.picture.alpha) };
      const file = { ...sequence, path: pathOfFrame(sequence, frame) };
      await writeOutput(recorded(file, { inputs: job.hash, frame: label }, context), await last.bytes);
    },
  };
}

/** The one GL driver that drew a frame's pictures in all the sequences, if they are all whole and of this job. */
export async function driverOfFrame(
  sequences: Sequence[],
  inputs: string,
  frame: FrameId,
): Promise<string | undefined> {
  const [first, ...others] = await Promise.all(
    sequences.map((sequence) => driverOfCurrent(pathOfFrame(sequence, frame), { inputs, frame: frame.label })),
  );
  return others.every((driver) => driver === first) ? first : undefined;
}

export async function readFrame(sequence: Sequence, frame: FrameId): Promise<Image> {
  const path = pathOfFrame(sequence, frame);
  const bytes = await readFile(path);
  return sequence.format === 'png' ? decodeOwnPng(bytes) : decodeImage(bytes, path);
}
