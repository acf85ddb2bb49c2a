import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { rm, rmdir } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { version } from '#package';
import { InputError } from '../formats/problem';
import { Files } from '../input/files/files';
import { recordPath, RECORDS } from '../input/files/records';
import type { Job } from '../input/job';
import type { FrameId } from '../scene/animation/animation';
import { PartialFile, sweepPartials, writeAtomically } from './atomic-file';
import { RECORD_FORMAT } from './output-records';
import { pathOfFrame, type Sequence } from './outputs';

/** What a frame's file was made from. docs/export.md describes it. */
interface FrameRecord {
  format: number;
  product: string;
  inputs: string;
  frame: string;
  driver: string;
  sha256: string;
}

/**
 * Writes the files of one sequence, each with a record that lets a later run keep it. A record is a file of its own,
 * so any number of machines can share a folder, and it holds the picture's hash, so it never vouches for another.
 */
export class FrameStore {
  constructor(
    readonly sequence: Sequence,
    private readonly job: Job,
    private readonly files = new Files(),
  ) {}

  /** Fails now if the folder cannot be written to, instead of after the first frame. */
  async checkWritable(): Promise<void> {
    const probe = new PartialFile(pathOfFrame(this.sequence, this.job.frames[0]));
    await probe.create();
    await probe.discard();
  }

  async write(frame: FrameId, bytes: Uint8Array, driver: string): Promise<void> {
    const path = pathOfFrame(this.sequence, frame);
    // The files themselves are renamed into place, which replaces a link instead of following it.
    await Promise.all([this.files.confine(dirname(path)), this.files.confine(dirname(recordPath(path)))]);
    // The record first: a kill between the two then never leaves a good picture that would be drawn again.
    await writeAtomically(recordPath(path), `${JSON.stringify({ ...this.recordOf(frame, bytes), driver })}\n`);
    await writeAtomically(path, bytes);
  }

  /** The GL driver that drew the frame, if its file is whole and was made from these inputs and settings. */
  async driverOf(frame: FrameId): Promise<string | undefined> {
    const path = pathOfFrame(this.sequence, frame);
    try {
      const stored = JSON.parse((await this.files.read(recordPath(path))).toString()) as Partial<FrameRecord> | null;
      const expected = Object.entries(this.recordOf(frame, await this.files.read(path, Infinity))) as [
        keyof FrameRecord,
        unknown,
      ][];
      return expected.every(([field, value]) => stored?.[field] === value) ? stored?.driver : undefined;
    } catch (error) {
      if (error instanceof InputError || error instanceof SyntaxError) return undefined;
      throw error;
    }
  }

  /** The file of one of the job's frames that is there without a record, and so is not ours. */
  findStranger(): string | undefined {
    const paths = this.job.frames.map((frame) => pathOfFrame(this.sequence, frame));
    return paths.find((path) => existsSync(path) && !existsSync(recordPath(path)));
  }

  /** Removes what a killed run left half-written of this job's frames. */
  async sweep(): Promise<void> {
    const { folder } = this.sequence;
    const own = new Set(this.job.frames.map((frame) => basename(pathOfFrame(this.sequence, frame))));
    for (const place of [folder, join(folder, RECORDS)])
      await sweepPartials(place, (name) => own.has(name.replace(/\.json$/, '')));
  }

  /** Removes this job's frames, and the folder if that leaves it empty. */
  async remove(): Promise<void> {
    const { folder } = this.sequence;
    for (const path of this.job.frames.map((frame) => pathOfFrame(this.sequence, frame))) {
      await Promise.all([path, recordPath(path)].map((file) => rm(file, { force: true })));
    }
    for (const place of [join(folder, RECORDS), folder]) await rmdir(place).catch(() => undefined);
  }

  private recordOf({ label }: FrameId, bytes: Uint8Array): Omit<FrameRecord, 'driver'> {
    return {
      format: RECORD_FORMAT,
      product: version,
      inputs: this.job.hash,
      frame: label,
      sha256: createHash('sha256').update(bytes).digest('hex'),
    };
  }
}

/** The one GL driver that drew a frame's files in all the stores, if they are all whole and current. */
export async function driverOfAll(stores: FrameStore[], frame: FrameId): Promise<string | undefined> {
  const [first, ...others] = await Promise.all(stores.map((store) => store.driverOf(frame)));
  return others.every((driver) => driver === first) ? first : undefined;
}
