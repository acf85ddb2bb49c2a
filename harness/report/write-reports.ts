import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readIfThere, writeJson, writeWhole } from '../disk';
import { commandLine, type Folders, foldersOf } from '../folders';
import { withLock } from '../lock';
import { remarksByScene } from '../remarks';
import { isFailure, type Result } from '../result';
import { PICTURE_ROLES, RunStore } from '../run-store';
import type { ReportData, ReportEntry } from './report-data';
import { countsOf, markdownOf, summaryOf } from './summary';

/** Past this the page would not open; later results are listed without their pictures. */
const MOST_PICTURE_BYTES = 150 * 2 ** 20;

/** Writes report.html, report.json and report.md from the results in the run's folder. */
export function writeReports(folders: Folders): void {
  // Otherwise a process that read the results early could write its reports last.
  withLock(join(folders.out, 'report.json'), () => writeAlone(folders));
}

function writeAlone(folders: Folders): void {
  const run = new RunStore(folders.out);
  const stored = run.results();
  const remarks = remarksByScene(stored);
  const results = stored.map((result): Result => ({ ...result, warnings: undefined, notes: undefined }));
  writeJson(join(folders.out, 'report.json'), { format: 1, counts: countsOf(results), results, remarks });
  writeWhole(join(folders.out, 'report.md'), markdownOf(results, remarks));

  let bytes = 0;
  const entryOf = (result: Result): ReportEntry => {
    const pictures: ReportEntry['pictures'] = {};
    for (const role of bytes < MOST_PICTURE_BYTES ? PICTURE_ROLES : []) {
      const png = readIfThere(run.picturePath(result, role));
      if (png) pictures[role] = `data:image/png;base64,${png.toString('base64')}`;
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
      command: isFailure(result) && result.origin?.kind === 'reference' ? command : undefined,
    };
  };
  writeWhole(
    join(folders.out, 'report.html'),
    htmlOf({ summary: summaryOf(results), entries: results.map(entryOf), remarks }),
  );
}

/** The data goes in as inert JSON, which the page shows only as text; the policy lets no other script run. */
function htmlOf(data: ReportData): string {
  const script = readFileSync(require.resolve('#report-page'), 'utf8');
  const policy = `default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-${createHash('sha256').update(script).digest('base64')}'`;
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<title>3dsvue goldens</title>
<body>
<script type="application/json" id="data">${JSON.stringify(data).replaceAll('<', '\\u003c')}</script>
<script>${script}</script>
`;
}
