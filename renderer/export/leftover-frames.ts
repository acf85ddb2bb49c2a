import { readdir } from 'node:fs/promises';
import { basename } from 'node:path';
import { listNames } from '../common/list-names';
import type { Job } from '../input/job';
import type { FrameId } from '../scene/animation/animation';
import { type Outputs, pathOfFrame, type Sequence } from './outputs';

/** Names the files that fit a sequence's pattern but are not of this job, since ffmpeg would join them in. */
export async function noteLeftovers(
  { sequences }: Outputs,
  { frames }: Job,
  onNote: (message: string) => void,
): Promise<void> {
  for (const sequence of sequences) {
    const note = await leftoverNote(sequence, frames);
    if (note) onNote(note);
  }
}

async function leftoverNote(sequence: Sequence, frames: readonly FrameId[]): Promise<string | undefined> {
  const { folder, before, digits, after } = sequence;
  if (digits === 0) return undefined;
  const own = new Set(frames.map((frame) => basename(pathOfFrame(sequence, frame))));
  const number = new RegExp(`^-?\\d{${digits},}(_\\d+)?$`);
  const others = (await readdir(folder).catch(() => []))
    .filter((name) => !own.has(name) && name.startsWith(before) && name.endsWith(after))
    .filter((name) => number.test(name.slice(before.length, -after.length)))
    .sort();
  if (others.length === 0) return undefined;
  const count = others.length === 1 ? '1 older frame' : `${others.length} older frames`;
  return `${folder} also holds ${count} that this run did not write (${listNames(others)}); if the film should not have them, move them away before you join it`;
}
