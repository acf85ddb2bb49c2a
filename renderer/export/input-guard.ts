import { readdir, realpath, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { groupBy } from '../common/group-by';
import { UsageError } from '../formats/failure';
import { foldName } from '../formats/text';
import { Files } from '../input/files/files';
import { filesReadBy } from '../input/files-read';
import type { JobOptions } from '../input/options/job-options';

/** Keeps a run from writing over any file that one of its inputs reads, by whatever spelling or link. */
export class InputGuard {
  /** By each mark of a file that is read. The inputs are surveyed only once some output turns out to exist. */
  private readers?: Promise<Map<string, { file: string; input: string }>>;

  constructor(
    private readonly inputs: string[],
    private readonly options: JobOptions,
  ) {}

  async check(outputs: string[]): Promise<void> {
    for (const output of await existingAmong(outputs)) {
      const readers = await (this.readers ??= this.survey());
      const reader = (await marksOf(output)).map((mark) => readers.get(mark)).find(Boolean);
      if (!reader) continue;
      const what =
        reader.file === reader.input ? `the input ${reader.input}` : `${reader.file}, which ${reader.input} reads`;
      throw new UsageError(`writing ${output} would replace ${what}; choose another --out`);
    }
  }

  private async survey(): Promise<Map<string, { file: string; input: string }>> {
    const readers = new Map<string, { file: string; input: string }>();
    const files = new Files();
    for (const input of this.inputs)
      for (const file of new Set(await filesReadBy(input, this.options, files)))
        for (const mark of await marksOf(file)) readers.set(mark, { file, input });
    return readers;
  }
}

/** Those whose name is taken, in any letter case. */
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
    stat(path, { bigint: true }).catch(() => undefined),
  ]);
  // Some network disks give every file the number 0.
  return [join(folder, foldName(basename(path))), ...(stats?.ino ? [`${stats.dev}:${stats.ino}`] : [])];
}
