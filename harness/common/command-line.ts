import { type Flag, wordsOf } from '../../renderer/common/shell';

// The report's page uses this file too, so it needs nothing of Node.

export interface Folders {
  /** One folder in it for each scene. `scenes` by default. */
  scenes: string;
  /** The approved pictures. `goldens` by default. */
  goldens: string;
  /** The last run's pictures and reports. `out/goldens` by default. */
  out: string;
}

export const DEFAULT_FOLDERS: Folders = { scenes: 'scenes', goldens: 'goldens', out: 'out/goldens' };

/** A `3dsvue-goldens` command to copy into a shell. A word that no shell could be given safely is left to fill in. */
export function commandLine(verb: 'update' | 'approve' | 'prune', folders: Folders, names: string[]): string {
  const flags = (Object.keys(DEFAULT_FOLDERS) as (keyof Folders)[]).flatMap((role): Flag[] =>
    folders[role] === DEFAULT_FOLDERS[role] ? [] : [[`--${role}`, folders[role]]],
  );
  return wordsOf(['npx', '3dsvue-goldens', verb], flags, names)
    .map((word) => word ?? 'NAME')
    .join(' ');
}
