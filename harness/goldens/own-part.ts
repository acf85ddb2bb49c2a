import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { isRunning } from '../../renderer/output/writer-id';
import { readIfThere } from '../common/disk';
import type { ProjectFolders } from '../common/folders';
import { removeReports } from '../report/report-files';
import { writeReports } from '../report/write-reports';
import { type Head, type Obsolete, PartWriter, removePart } from '../results/part';
import { partsIn, runOf } from '../results/run';

export function hashOfTest(root: string, file: string): string | undefined {
  const bytes = readIfThere(join(root, file));
  return bytes && createHash('sha256').update(bytes).digest('hex').slice(0, 16);
}

/**
 * Starts a part after all that are there, and removes the reports, which a kill would leave untrue. Unless the run is
 * `foreign`, as a download is, the part says which test files of earlier results have changed.
 */
export function startPart(
  { out, root }: ProjectFolders,
  head: Pick<Head, 'suite' | 'shards' | 'isMerge'>,
  kind: 'own' | 'foreign' = 'own',
): PartWriter {
  const parts = partsIn(out);
  const changedTests: Head['changedTests'] = {};
  const hashes = new Map<string, string | null>();
  for (const { test } of parts.flatMap(({ results, suite }) => [...results, suite?.source ?? {}])) {
    if (!test || kind === 'foreign') continue;
    if (!hashes.has(test.file)) hashes.set(test.file, hashOfTest(root, test.file) ?? null);
    if (hashes.get(test.file) !== test.hash) changedTests[test.file] = hashes.get(test.file) ?? null;
  }
  removeReports(out);
  const order = Math.max(Date.now(), (parts.at(-1)?.order ?? 0) + 1);
  return new PartWriter(out, { ...head, order, changedTests: kind === 'own' ? changedTests : undefined });
}

/** Ends a part, clears away the parts that no longer add anything, and writes the reports. Returns notes for the user. */
export function endPart(part: PartWriter, folders: ProjectFolders, obsolete: Obsolete = []): string[] {
  part.end(obsolete);
  removeSpentParts(folders.out);
  return writeReports(folders);
}

/** A part is spent if its owner is done or dead, and the run reads the same without it. */
function removeSpentParts(out: string): void {
  let parts = partsIn(out);
  const run = runOf(parts);
  const shown = new Set(run.results);
  for (const part of parts.slice(0, -1)) {
    if ((!part.end && isRunning(part.writer)) || part.results.some((result) => shown.has(result))) continue;
    const others = parts.filter((other) => other !== part);
    if (JSON.stringify(runOf(others)) !== JSON.stringify(run)) continue;
    removePart(out, part);
    parts = others;
  }
}
