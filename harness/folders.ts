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

export const DEFAULT_FOLDERS: Folders = { scenes: 'scenes', goldens: 'goldens', out: 'out/goldens' };

/** Fills in the defaults, and makes paths relative, so that reports do not carry a machine's layout. */
export function foldersOf(given: Partial<Folders>): Folders {
  const folder = (role: keyof Folders): string =>
    relative('.', resolve(given[role] ?? DEFAULT_FOLDERS[role])).replaceAll('\\', '/') || '.';
  return { scenes: folder('scenes'), goldens: folder('goldens'), out: folder('out') };
}

/** A `3dsvue-goldens` command to copy into a shell. */
export function commandLine(verb: 'update' | 'approve', folders: Folders, names: string[]): string {
  const flags = (Object.keys(DEFAULT_FOLDERS) as (keyof Folders)[]).flatMap((role) =>
    folders[role] === DEFAULT_FOLDERS[role] ? [] : [`--${role}`, folders[role]],
  );
  return [
    'npx',
    '3dsvue-goldens',
    verb,
    ...flags,
    ...(names.some((name) => name.startsWith('-')) ? ['--'] : []),
    ...names,
  ]
    .map(forShell)
    .join(' ');
}
