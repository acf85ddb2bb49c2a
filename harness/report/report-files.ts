import { rmSync, statSync } from 'node:fs';
import { join, parse } from 'node:path';
import { hasMark } from '../../renderer/output/records';
import { writeWhole } from '../../renderer/output/partial-file';
import { printable } from '../../renderer/common/printable';

/** How each report starts, in every release. A file of that name that starts otherwise is the user's. */
const STARTS = {
  'report.html': /^<!doctype html>\n[^]*<title>3dsvue [\w -]+<\/title>/,
  'junit.xml': /^<\?xml [^>]*>\n<testsuites name="3dsvue goldens"/,
  'report.md': /^### Goldens: /,
  'report.json': /^\{\s*"format": \d+,\s*"counts": /,
};

export type ReportName = keyof typeof STARTS;

/** Where a report goes: under its own name, or beside the user's file of that name as `report-3dsvue.md`. */
export function reportPath(out: string, report: ReportName): string {
  const { name, ext } = parse(report);
  for (let count = 0; ; count++) {
    const path = join(out, count === 0 ? report : `${name}-3dsvue${count > 1 ? `-${count}` : ''}${ext}`);
    if (!statSync(path, { throwIfNoEntry: false })?.size || hasMark(path, STARTS[report])) return path;
  }
}

/** Returns a note if the report had to take another name. */
export function writeReport(out: string, report: ReportName, content: string): string[] {
  const path = reportPath(out, report);
  writeWhole(path, content);
  const usual = join(out, report);
  return path === usual ? [] : [printable(`note: ${usual} is not ours, so it is left alone and the report is ${path}`)];
}

export function removeReports(out: string): void {
  for (const report of Object.keys(STARTS) as ReportName[]) rmSync(reportPath(out, report), { force: true });
}
