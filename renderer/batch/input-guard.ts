import { readdir, realpath, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { groupBy } from '../common/group-by';
import { filesOf, type Outputs, pathOfFrame } from '../export/outputs';
import { UsageError } from '../formats/failure';
import { foldName } from '../formats/text';
import { onDisk } from '../input/files/disk-names';
import { spellingsOf } from '../input/maps/find-map';
import type { FrameId } from '../scene/animation/animation';
import type { Survey } from './survey';

/** Keeps a run from writing over any file that one of its inputs reads, by whatever spelling or link. */
export class InputGuard {
  /** The input that reads a file, under each of that file's marks. */
  private readonly readers = new Map<string, { file: string; input: string }>();
  private readonly mapNames = new Set<string>();

  static async of(inputs: string[], survey: Survey): Promise<InputGuard> {
    const guard = new InputGuard();
    const seen = new Set<string>();
    for (const input of inputs) {
      const { reads, mapNames } = await survey.of(input);
      for (const name of mapNames.flatMap(spellingsOf)) guard.mapNames.add(foldName(name));
      for (const file of reads.filter((one) => !seen.has(one))) {
        seen.add(file);
        for (const mark of await marksOf(file)) guard.readers.set(mark, { file, input });
      }
    }
    return guard;
  }

  async check(outputs: string[]): Promise<void> {
    for (const output of await existingAmong(outputs)) {
      const reader = (await marksOf(output)).map((mark) => this.readers.get(mark)).find(Boolean);
      if (!reader) continue;
      const what =
        reader.file === reader.input ? `the input ${reader.input}` : `${reader.file}, which ${reader.input} reads`;
      throw new UsageError(`writing ${output} would replace ${what}; choose another --out`);
    }
  }

  /** Checks the files of an export, and marks the outputs that a later run could mistake for a map of some input. */
  async protect({ sequences, movies }: Outputs, frames: readonly FrameId[]): Promise<void> {
    const isMapName = (path: string): boolean => this.mapNames.has(foldName(basename(path)));
    for (const sequence of sequences)
      sequence.isNoMap = frames.some((frame) => isMapName(pathOfFrame(sequence, frame)));
    for (const movie of movies) movie.isNoMap = isMapName(movie.path);
    await this.check(filesOf({ sequences, movies }, frames));
  }
}

/** Returns the paths whose name a file has already, in any letter case. */
async function existingAmong(paths: string[]): Promise<string[]> {
  const existing: string[][] = [];
  for (const together of groupBy(paths, dirname)) {
    const taken = new Set((await readdir(dirname(together[0])).catch(() => [])).map(foldName));
    existing.push(together.filter((path) => taken.has(foldName(basename(path)))));
  }
  return existing.flat();
}

/**
 * Two paths that share a mark count as one file: by its number on the disk, or by its name without letter case, since
 * a scene finds its maps in any case.
 */
async function marksOf(path: string): Promise<string[]> {
  const [folder, stats] = await Promise.all([
    realpath(dirname(path)).catch(() => dirname(path)),
    stat(await onDisk(path), { bigint: true }).catch(() => undefined),
  ]);
  // Some network disks give every file the number 0.
  return [join(folder, foldName(basename(path))), ...(stats?.ino ? [`${stats.dev}:${stats.ino}`] : [])];
}
