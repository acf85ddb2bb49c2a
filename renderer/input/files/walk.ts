import { join } from 'node:path';
import { InputError } from '../../formats/problem';
import type { FolderEntry } from './disk-names';
import type { Files } from './files';

export interface Visit {
  path: string;
  depth: number;
  /** Undefined if the folder cannot be listed. */
  entries?: FolderEntry[];
  /** Why an archive cannot be opened. */
  error?: InputError;
  /** Adds one of its entries to the folders that are still to be visited. */
  enter: (name: string) => void;
}

/** Visits folders, the nearest first. The caller chooses which entries are entered, and when to stop. */
export async function* walkFolders(starts: string[], files: Files): AsyncGenerator<Visit> {
  const queue = starts.map((path) => ({ path, depth: 0 }));
  for (const { path, depth } of queue) {
    const visit: Visit = { path, depth, enter: (name) => queue.push({ path: join(path, name), depth: depth + 1 }) };
    try {
      visit.entries = await files.browse(path);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      visit.error = error;
    }
    yield visit;
  }
}

/** Hidden folders and installed packages hold nothing that the user made. */
export function isPrivate(name: string): boolean {
  return /^(\.|node_modules$)/.test(name);
}
