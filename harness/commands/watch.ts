import { join, resolve, sep } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Files, walkFolders } from '../../renderer/internal';
import { FileWatch, WATCH_MS } from '../../renderer/system/file-watch';
import type { Folders } from '../common/folders';

/**
 * Checks the `chosen` scenes, and again each one whose folder changes, or one of whose `files` does wherever it is.
 * Changes during a check are taken up after it.
 */
export async function watchScenes(
  folders: Folders,
  files: ReadonlyMap<string, readonly string[]>,
  chosen: () => string[],
  check: (scenes: string[]) => Promise<void>,
): Promise<never> {
  const watch = new FileWatch();
  const used = (name: string): string[] => (files.get(name) ?? []).map((file) => resolve(file));
  for (let scenes = chosen(); ; await sleep(WATCH_MS)) {
    if (scenes.length > 0) await check(scenes);
    const paths = watch.settled([...(await pathsIn(folders)), ...[...files.keys()].flatMap(used)]);
    const isTouched = (name: string): boolean =>
      paths.some((path) => isIn(path, resolve(folders.scenes, name)) || used(name).includes(path));
    scenes = paths.length > 0 ? chosen().filter(isTouched) : [];
  }
}

/** All in the scenes folder, except what a run writes. */
async function pathsIn({ scenes, out }: Folders): Promise<string[]> {
  const paths: string[] = [];
  for await (const { path, entries = [], enter } of walkFolders([resolve(scenes)], new Files())) {
    for (const entry of entries.filter(({ name }) => !isIn(join(path, name), resolve(out)))) {
      paths.push(join(path, entry.name));
      if (entry.isDirectory()) enter(entry.name);
    }
  }
  return paths;
}

function isIn(path: string, folder: string): boolean {
  return (path + sep).startsWith(folder + sep);
}
