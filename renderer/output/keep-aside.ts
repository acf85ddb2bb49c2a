import { lstatSync, readFileSync, renameSync } from 'node:fs';
import { Failure, messageOf } from '../formats/failure';

/**
 * Renames a file that is about to be replaced to `NAME.bak`, `NAME.2.bak` and so on, and returns its new path. The
 * ending keeps it from being taken for an input, and a rename keeps its date. Where the same bytes were kept aside
 * before, the file is left to be replaced.
 */
export function keepAside(path: string): string {
  try {
    for (let count = 1; ; count++) {
      const aside = `${path}${count > 1 ? `.${count}` : ''}.bak`;
      if (!lstatSync(aside, { throwIfNoEntry: false })) renameSync(path, aside);
      else if (!areAlike(path, aside)) continue;
      return aside;
    }
  } catch (error) {
    throw new Failure(`cannot keep ${path} aside (${messageOf(error)}), so it is not replaced; move it away`);
  }
}

function areAlike(a: string, b: string): boolean {
  const [first, second] = [lstatSync(a), lstatSync(b)];
  return first.isFile() && second.isFile() && first.size === second.size && readFileSync(a).equals(readFileSync(b));
}
