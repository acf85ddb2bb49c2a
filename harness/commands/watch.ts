import { once } from 'node:events';
import { resolve, sep } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { watch } from 'chokidar';
import type { Folders } from '../common/folders';

/** An editor saves in several steps, and an exporter writes several files. */
const QUIET_MS = 200;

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
  const isIn = (path: string, folder: string): boolean => `${resolve(path)}${sep}`.startsWith(resolve(folder) + sep);
  const watcher = watch(folders.scenes, { ignoreInitial: true, ignored: (path) => isIn(path, folders.out) });
  const changed: string[] = [];
  watcher.on('all', (_, path) => changed.push(resolve(path)));
  try {
    await once(watcher, 'ready');
    for (let scenes = chosen(); ;) {
      if (scenes.length > 0) await check(scenes);
      watcher.add([...files.values()].flat().filter((file) => !isIn(file, folders.scenes)));
      if (changed.length === 0) await once(watcher, 'all');
      for (let count = 0; count < changed.length; await sleep(QUIET_MS)) count = changed.length;
      const paths = changed.splice(0);
      scenes = chosen().filter((name) =>
        paths.some(
          (path) =>
            isIn(path, resolve(folders.scenes, name)) || files.get(name)?.some((file) => resolve(file) === path),
        ),
      );
    }
  } finally {
    await watcher.close();
  }
}
