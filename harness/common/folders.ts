import { relative, resolve } from 'node:path';
import { forShell } from './text';

export interface Folders {
  /** One folder in it for each scene. `scenes` by default. */
  scenes: string;
  /** The approved pictures. `goldens` by default. */
  goldens: string;
  /** The last run's pictures and reports. `out/goldens` by default. */
  out: string;
}

export interface ProjectFolders extends Folders {
  /** Where the project starts. Stored results count their paths from here. */
  root: string;
}

export const DEFAULT_FOLDERS: Folders = { scenes: 'scenes', goldens: 'goldens', out: 'out/goldens' };

/** Fills in the defaults, and makes paths relative to the working folder, so that no report carries a machine's layout. */
export function foldersOf(given: Partial<Folders>, root = '.'): ProjectFolders {
  const folder = (role: keyof Folders): string => pathFrom('.', resolve(root, given[role] ?? DEFAULT_FOLDERS[role]));
  return { scenes: folder('scenes'), goldens: folder('goldens'), out: folder('out'), root: pathFrom('.', root) };
}

/** The same on every system, for storing. */
export function pathFrom(folder: string, path: string): string {
  return relative(folder, path).replaceAll('\\', '/') || '.';
}

/** A `3dsvue-goldens` command to copy into a shell. */
export function commandLine(verb: 'update' | 'approve' | 'prune', folders: Folders, names: string[]): string {
  const flags = (Object.keys(DEFAULT_FOLDERS) as (keyof Folders)[]).flatMap((role) =>
    folders[role] === DEFAULT_FOLDERS[role] ? [] : [`--${role}`, folders[role]],
  );
  const end = names.some((name) => name.startsWith('-')) ? ['--'] : [];
  return ['npx', '3dsvue-goldens', verb, ...flags, ...end, ...names].map(forShell).join(' ');
}
