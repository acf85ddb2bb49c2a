import { relative, resolve } from 'node:path';
import { DEFAULT_FOLDERS, type Folders } from './command-line';

export type { Folders };

export interface ProjectFolders extends Folders {
  /** Where the project starts. Stored results count their paths from here. */
  root: string;
}

/** Fills in the defaults, and makes paths relative to the working folder, so that no report carries a machine's layout. */
export function foldersOf(given: Partial<Folders>, root = '.'): ProjectFolders {
  const folder = (role: keyof Folders): string => pathFrom('.', resolve(root, given[role] ?? DEFAULT_FOLDERS[role]));
  return { scenes: folder('scenes'), goldens: folder('goldens'), out: folder('out'), root: pathFrom('.', root) };
}

/** A relative path with forward slashes, which can be stored and read on every system. */
export function pathFrom(folder: string, path: string): string {
  return relative(folder, path).replaceAll('\\', '/') || '.';
}
