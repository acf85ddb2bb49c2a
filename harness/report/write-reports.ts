import { jsonText } from '../common/disk';
import { type Folders, foldersOf } from '../common/folders';
import { type Part, pictureOf } from '../results/part';
import { diagnosticsByScene } from '../results/diagnostics';
import { isFailure, type Result } from '../results/result';
import { partsIn, type Run, runOf } from '../results/run';
import { dataUrl, htmlOf } from './html';
import { junitOf } from './junit';
import type { ReportEntry } from './report-data';
import { writeReport } from './report-files';
import { countsOf, markdownOf, summaryOf } from './summary';

/** Past this the page would not open; later results are listed without their pictures. */
const MOST_PICTURE_BYTES = 150 * 2 ** 20;

/**
 * Writes report.html, report.json, report.md and junit.xml from the parts in the run's folder. Returns notes for the
 * user. If another part ends meanwhile, its reports may have been written first, so all are written again.
 */
export function writeReports(folders: Folders): string[] {
  const ended = (parts: Part[]): string => String(parts.flatMap(({ end, files }) => (end ? files : [])));
  for (let parts = partsIn(folders.out); ;) {
    const [notes, before] = [writeReportsOf(runOf(parts), folders), ended(parts)];
    parts = partsIn(folders.out);
    if (ended(parts) === before) return notes;
  }
}

function writeReportsOf({ results: stored, obsolete }: Run, folders: Folders): string[] {
  const diagnostics = diagnosticsByScene(stored);
  const results = stored.map((result): Result => ({ ...result, warnings: undefined, notes: undefined }));

  const entries = entriesOf(results, folders.out).map((entry, at) => ({
    ...entry,
    approval: approvalOf(results[at], folders),
  }));
  const page = htmlOf({ title: '3dsvue goldens', summary: summaryOf(results), entries, diagnostics, obsolete });
  return [
    ...writeReport(folders.out, 'junit.xml', junitOf(results)),
    ...writeReport(
      folders.out,
      'report.json',
      jsonText({ format: 1, counts: countsOf(results), results, remarks: diagnostics, obsolete }),
    ),
    ...writeReport(folders.out, 'report.md', markdownOf(results, diagnostics)),
    ...writeReport(folders.out, 'report.html', page),
  ];
}

/** Results with their pictures. The worst frame of each scene is the first to get them. */
function entriesOf(results: Result[], out: string): ReportEntry[] {
  const entries = results.map((result): ReportEntry => ({
    ...result,
    pictures: {},
    captions: [result.against ?? 'golden', 'new'],
  }));
  const worst = new Map(results.map(({ scene }, at) => [scene, at] as const).reverse());
  let bytes = 0;
  for (const at of new Set([...worst.values(), ...results.keys()])) {
    for (const role of bytes < MOST_PICTURE_BYTES ? (['expected', 'actual'] as const) : []) {
      const png = pictureOf(out, results[at], role);
      if (png) entries[at].pictures[role] = dataUrl(png);
      bytes += png?.length ?? 0;
    }
  }
  return entries;
}

function approvalOf(result: Result, { out }: Folders): ReportEntry['approval'] {
  const { origin, approvable, suite, goldens } = result;
  if (!isFailure(result) || origin?.kind !== 'reference' || (origin.matcher && !approvable)) return undefined;
  const { scenes, goldens: approved, out: run } = foldersOf({ scenes: suite, goldens, out });
  return { scenes, goldens: approved, out: run };
}
