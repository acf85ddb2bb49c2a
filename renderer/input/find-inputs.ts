import { realpath, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { packedFormatNamed, unpackAdvice } from '../formats/packed-formats';
import type { Problem } from '../formats/problem';
import { isArchiveName } from './files/archive';
import { onDisk } from './files/disk-names';
import { fileOnDisk, type Files } from './files/files';
import { isPrivate, type Visit, walkFolders } from './files/walk';

const INPUT_NAME = /\.(vue|3ds|prj|asc|o|3do)$/i;

export interface PassedOver {
  file: string;
  reason: string;
}

export interface FoundInputs {
  /** Folder by folder, in natural order. */
  inputs: string[];
  /** What may hold scenes, but was not looked into. */
  passedOver: PassedOver[];
  /** The folders and archives that could not be opened. */
  errors: Problem[];
}

const NATURAL = new Intl.Collator('en', { numeric: true });

/** Narrows a search to the files, and the folders and archives, that it accepts. */
type Filter = (path: string, isFolder: boolean) => boolean;

/** Every script and scene in a folder, zip or GOB, to any depth. Undefined if `folder` is none of those. */
export async function findInputs(
  folder: string,
  files: Files,
  wants: Filter = () => true,
): Promise<FoundInputs | undefined> {
  if (!(await files.list(folder))) return undefined;
  const found: FoundInputs = { inputs: [], passedOver: [], errors: [] };
  const visited = new Map<string, string>();
  for await (const visit of walkFolders([folder], files)) {
    const { path, entries, error } = visit;
    const real = await realpath(await onDisk(path), 'latin1').catch(() => path);
    const same = visited.get(real);
    if (same !== undefined) found.passedOver.push({ file: path, reason: `it is the same as ${same}` });
    else if (entries) await takeEntries(visit, wants, found);
    else if (error) found.errors.push(...error.problems);
    else found.errors.push({ severity: 'error', file: path, message: 'it cannot be listed; check its permissions' });
    visited.set(real, same ?? path);
  }
  found.inputs.sort(inNaturalOrder);
  return found;
}

/** With `scene2` before `scene10`, and the files of one folder together. */
function inNaturalOrder(a: string, b: string): number {
  const [first, second] = [a, b].map((path) => path.split(/[\\/]/));
  const at = first.findIndex((part, depth) => part !== second[depth]);
  if (at < 0 || at === second.length) return first.length - second.length;
  const [isFolder, isOtherFolder] = [first, second].map((parts) => Number(at < parts.length - 1));
  return isFolder - isOtherFolder || NATURAL.compare(first[at], second[at]) || (first[at] < second[at] ? -1 : 1);
}

async function takeEntries({ path, entries = [], enter }: Visit, wants: Filter, found: FoundInputs): Promise<void> {
  const isPacked = isArchiveName(await fileOnDisk(path));
  for (const entry of entries) {
    const { name } = entry;
    const file = join(path, name);
    const isFolder = entry.isSymbolicLink()
      ? (await stat(await onDisk(file)).catch(() => undefined))?.isDirectory()
      : entry.isDirectory();
    if (!wants(file, isFolder || isArchiveName(name))) continue;
    const packed = isFolder ? undefined : packedFormatNamed(name);
    if (isPrivate(name)) {
      if (isFolder ? !/^\.(3dsvue|git)$/.test(name) : INPUT_NAME.test(name) && !name.startsWith('._'))
        found.passedOver.push({ file, reason: 'hidden names and node_modules are searched only when they are given' });
    } else if (packed) found.passedOver.push({ file, reason: unpackAdvice(packed) });
    // The files of a GOB in a zip are listed beside it already.
    else if (isFolder || (isArchiveName(name) && !(isPacked && /\.gob$/i.test(name)))) enter(name);
    else if (INPUT_NAME.test(name)) found.inputs.push(file);
  }
}
