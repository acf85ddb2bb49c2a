import { join } from 'node:path';
import { jsonText, readIfThere } from '../common/disk';
import { commandLine, type Folders, foldersOf } from '../common/folders';
import { withLock } from '../common/lock';
import { remarksByScene } from '../results/remarks';
import { isFailure, type Result } from '../results/result';
import { PICTURE_ROLES, RunStore } from '../results/run-store';
import { dataUrl, htmlOf } from './html';
import type { ReportEntry } from './report-data';
import { writeReport } from './report-files';
import { countsOf, markdownOf, summaryOf } from './summary';

/** Past this the page would not open; later results are listed without their pictures. */
const MOST_PICTURE_BYTES = 150 * 2 ** 20;

/** Writes report.html, report.json and report.md from the results in the run's folder. Returns notes for the user. */
export function writeReports(folders: Folders): string[] {
  // Otherwise a process that read the results early could write its reports last.
  return withLock(join(folders.out, 'report.json'), () => writeAlone(folders));
}

function writeAlone(folders: Folders): string[] {
  const run = new RunStore(folders.out);
  const stored = run.results();
  const remarks = remarksByScene(stored);
  const results = stored.map((result): Result => ({ ...result, warnings: undefined, notes: undefined }));

  let bytes = 0;
  const entryOf = (result: Result): ReportEntry => {
    const pictures: ReportEntry['pictures'] = {};
    for (const role of bytes < MOST_PICTURE_BYTES ? PICTURE_ROLES : []) {
      const png = readIfThere(run.picturePath(result, role));
      if (png) pictures[role] = dataUrl(png);
      bytes += png?.length ?? 0;
    }
    const command = result.origin?.matcher
      ? 'npx jest -u'
      : commandLine('approve', foldersOf({ scenes: result.suite, goldens: result.goldens, out: folders.out }), [
          result.scene,
        ]);
    return {
      ...result,
      pictures,
      captions: [result.against ?? 'golden', 'new'],
      command: isFailure(result) && result.origin?.kind === 'reference' ? command : undefined,
    };
  };
  const page = htmlOf({ title: '3dsvue goldens', summary: summaryOf(results), entries: results.map(entryOf), remarks });
  return [
    ...writeReport(folders.out, 'report.json', jsonText({ format: 1, counts: countsOf(results), results, remarks })),
    ...writeReport(folders.out, 'report.md', markdownOf(results, remarks)),
    ...writeReport(folders.out, 'report.html', page),
  ];
}
