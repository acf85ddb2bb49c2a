import { constants, copyFileSync, existsSync, readFileSync } from 'node:fs';
import { Failure, messageOf } from '../formats/failure';

/**
 * Copies a file that is about to be replaced to `NAME.bak`, `NAME.2.bak` and so on, and returns the copy's path. The
 * ending keeps it from being taken for an input. A copy that is there already is not made again.
 */
export function keepAside(path: string): string {
  try {
    const bytes = readFileSync(path);
    for (let count = 1; ; count++) {
      const copy = `${path}${count > 1 ? `.${count}` : ''}.bak`;
      if (!existsSync(copy)) copyFileSync(path, copy, constants.COPYFILE_EXCL);
      if (readFileSync(copy).equals(bytes)) return copy;
    }
  } catch (error) {
    throw new Failure(`cannot keep a copy of ${path} (${messageOf(error)}), so it is not replaced; move it away`);
  }
}
