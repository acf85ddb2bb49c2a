import { basename, dirname, join } from 'node:path';

/** The folder in which a render keeps a record of each file that it has written beside it. */
export const RECORDS = '.3dsvue';

export function recordPath(path: string): string {
  return join(dirname(path), RECORDS, `${basename(path)}.json`);
}
