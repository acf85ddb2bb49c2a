import { closeSync, existsSync, openSync, readSync } from 'node:fs';
import { join, parse } from 'node:path';
import { printable } from '../../renderer/internal';
import { writeWhole } from '../common/disk';

/** How each report starts, in every release. A file of that name that starts otherwise is the user's. */
const STARTS = {
  'report.html': /^<!doctype html>\n[^]*<title>3dsvue [\w -]+<\/title>/,
  'junit.xml': /^<\?xml [^>]*>\n<testsuites name="3dsvue goldens"/,
  'report.md': /^### Goldens: /,
  'report.json': /^\{\s*"format": \d+,\s*"counts": /,
};
const HEAD_BYTES = 1024;

export type ReportName = keyof typeof STARTS;

/** Where a report goes: under its own name, or beside the user's file of that name as `report-3dsvue.md`. */
export function reportPath(out: string, report: ReportName): string {
  const { name, ext } = parse(report);
  for (let count = 0; ; count++) {
    const path = join(out, count === 0 ? report : `${name}-3dsvue${count > 1 ? `-${count}` : ''}${ext}`);
    const head = headOf(path);
    if (head === '' || STARTS[report].test(head ?? '')) return path;
  }
}

/** Returns a note if the report had to take another name. */
export function writeReport(out: string, report: ReportName, content: string): string[] {
  const path = reportPath(out, report);
  writeWhole(path, content);
  const usual = join(out, report);
  return path === usual ? [] : [printable(`note: ${usual} is not ours, so it is left alone and the report is ${path}`)];
}

/** Empty if there is no such file, and undefined if there is one that cannot be read. */
function headOf(path: string): string | undefined {
  try {
    const [file, head] = [openSync(path, 'r'), Buffer.alloc(HEAD_BYTES)];
    try {
      return head.toString('utf8', 0, readSync(file, head));
    } finally {
      closeSync(file);
    }
  } catch {
    return existsSync(path) ? undefined : '';
  }
}
