import { type Dirent, readdirSync, readFileSync, rmdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { Failure } from '../../renderer';
import { writeWhole } from '../../renderer/output/partial-file';

export function writeJson(path: string, value: object): void {
  writeWhole(path, jsonText(value));
}

export function jsonText(value: object): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}

/** Undefined only if there is no such file. */
export function readIfThere(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch (error) {
    if (['ENOENT', 'ENOTDIR'].includes((error as NodeJS.ErrnoException).code ?? '')) return undefined;
    throw new Failure(`cannot read ${path} (${(error as Error).message}); check its permissions`);
  }
}

/** Undefined if there is no text, or it is not JSON. */
export function parseJson(text: Buffer | string | undefined): unknown {
  try {
    return JSON.parse(String(text).replace(/^\ufeff/, ''));
  } catch {
    return undefined;
  }
}

/** Sorted, without hidden ones. Empty if `folder` is not there. */
export function namesIn(folder: string, kind: 'files' | 'folders'): string[] {
  const isFolder = (entry: Dirent): boolean | undefined =>
    entry.isSymbolicLink()
      ? statSync(join(folder, entry.name), { throwIfNoEntry: false })?.isDirectory()
      : entry.isDirectory();
  return entriesOf(folder)
    .filter((entry) => !entry.name.startsWith('.') && isFolder(entry) === (kind === 'folders'))
    .map(({ name }) => name)
    .sort();
}

export function removeIfEmpty(folder: string): void {
  try {
    rmdirSync(folder);
  } catch {
    // Something is in it, or it is gone.
  }
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    if (['ENOENT', 'ENOTDIR'].includes((error as NodeJS.ErrnoException).code ?? '')) return [];
    throw new Failure(`cannot list ${folder} (${(error as Error).message}); check its permissions`);
  }
}
