import { join } from 'node:path';
import { jsonText, readIfThere } from '../common/disk';
import { commandLine, type Folders, foldersOf } from '../common/folders';
import { withLock } from '../common/lock';
import { forShell } from '../common/text';
import { remarksByScene } from '../results/remarks';
import { isFailure, type Result } from '../results/result';
import { RunStore } from '../results/run-store';
import { dataUrl, htmlOf } from './html';
import { junitOf } from './junit';
import type { ReportEntry } from './report-data';
import { writeReport } from './report-files';
import { countsOf, markdownOf, summaryOf } from './summary';

/** Past this the page would not open; later results are listed without their pictures. */
const MOST_PICTURE_BYTES = 150 * 2 ** 20;

/** Writes report.html, report.json, report.md and junit.xml from the results in the run's folder. Returns notes for the user. */
export function writeReports(folders: Folders): string[] {
  // Otherwise a process that read the results early could write its reports last.
  return withLock(join(folders.out, 'report.json'), () => writeAlone(folders));
}

function writeAlone(folders: Folders): string[] {
  const run = new RunStore(folders.out);
  const stored = run.results();
  const remarks = remarksByScene(stored);
  const results = stored.map((result): Result => ({ ...result, warnings: undefined, notes: undefined }));

  const entries = entriesOf(results, run).map((entry, at) => ({
    ...entry,
    approval: approvalOf(results[at], folders),
  }));
  const page = htmlOf({ title: '3dsvue goldens', summary: summaryOf(results), entries, remarks });
  return [
    ...writeReport(folders.out, 'junit.xml', junitOf(results)),
    ...writeReport(folders.out, 'report.json', jsonText({ format: 1, counts: countsOf(results), results, remarks })),
    ...writeReport(folders.out, 'report.md', markdownOf(results, remarks)),
    ...writeReport(folders.out, 'report.html', page),
  ];
}

/** Results with their pictures. The worst frame of each scene is the first to get them. */
function entriesOf(results: Result[], run: RunStore): ReportEntry[] {
  const entries = results.map((result): ReportEntry => ({
    ...result,
    pictures: {},
    captions: [result.against ?? 'golden', 'new'],
  }));
  const worst = new Map(entries.toReversed().map((entry) => [entry.scene, entry]));
  let bytes = 0;
  for (const entry of new Set([...worst.values(), ...entries])) {
    for (const role of bytes < MOST_PICTURE_BYTES ? (['expected', 'actual'] as const) : []) {
      const png = readIfThere(run.picturePath(entry, role));
      if (png) entry.pictures[role] = dataUrl(png);
      bytes += png?.length ?? 0;
    }
  }
  return entries;
}

function approvalOf(result: Result, { out }: Folders): ReportEntry['approval'] {
  const { origin, approvable, suite, goldens, scene } = result;
  if (!isFailure(result) || origin?.kind !== 'reference' || (origin.matcher && !approvable)) return undefined;
  return { command: commandLine('approve', foldersOf({ scenes: suite, goldens, out }), []), word: forShell(scene) };
}
