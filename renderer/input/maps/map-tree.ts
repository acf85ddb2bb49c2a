import { resolve, sep } from 'node:path';
import { groupBy } from '../../common/group-by';
import { inputError } from '../../formats/problem';
import { foldName } from '../../formats/text';
import { isArchiveName } from '../files/archive';
import type { Files } from '../files/files';
import { isPrivate, walkFolders } from '../files/walk';
import { spellingsOf } from './find-map';
import { type MapFolder, mapFolder } from './map-folders';

/** The folder of a `--maps` that ends in `**`, and so stands for all below it too. */
export function treeRootOf(maps: string): string | undefined {
  const [whole, root] = /^(.*[\\/])?\*\*[\\/]?$/s.exec(maps) ?? [];
  return whole === undefined ? undefined : (root ?? '.');
}

/** The files in a folder and all below it, archives included, as places to look for maps. */
export class MapTree {
  /** By the start of their names, so that a search for one map need not go through a whole disk. */
  private readonly index = new Map<string, { folder: MapFolder; name: string }[]>();

  /** The folder is walked once for all the scenes that share `files`. */
  static of(root: string, files: Files): Promise<MapTree> {
    return files.once(`maps below ${resolve(root)}`, async () => {
      if (!(await files.list(root)))
        throw inputError({ file: root }, 'this maps folder cannot be listed; check the path');
      const tree = new MapTree();
      for await (const { path, entries = [], enter } of walkFolders([root], files)) {
        const names = entries.map(({ name }) => name);
        const folder = await mapFolder(path, names, files);
        for (const entry of entries.filter(({ name }) => !isPrivate(name))) {
          if (entry.isDirectory() || isArchiveName(entry.name)) enter(entry.name);
          else tree.add(folder, entry.name);
        }
      }
      return tree;
    });
  }

  /** The folders that could hold one of these maps, each with those of its files alone, the nearest to `home` first. */
  foldersFor(mapNames: string[], home: string): MapFolder[] {
    const spellings = mapNames.flatMap(spellingsOf);
    const files = [...new Set(spellings.map(keyOf))].flatMap((key) => this.index.get(key) ?? []);
    return groupBy(files, ({ folder }) => folder)
      .map((found) => ({ ...found[0].folder, names: found.map(({ name }) => name) }))
      .map((folder) => ({ folder, steps: stepsBetween(home, folder.path) }))
      .sort(
        (a, b) => a.steps.up - b.steps.up || a.steps.down - b.steps.down || (a.folder.path < b.folder.path ? -1 : 1),
      )
      .map(({ folder }) => folder);
  }

  private add(folder: MapFolder, name: string): void {
    const files = this.index.get(keyOf(name)) ?? [];
    files.push({ folder, name });
    this.index.set(keyOf(name), files);
  }
}

/** The start of a name, which every shortened form of it shares. */
function keyOf(name: string): string {
  return foldName(name)
    .replace(/\.[^.]*$/, '')
    .replace(/[ .]/g, '')
    .slice(0, 2);
}

/** A folder is nearer the less one has to go up to reach it, since a project's files lie below one folder. */
function stepsBetween(from: string, to: string): { up: number; down: number } {
  const [a, b] = [from, to].map((path) => resolve(path).split(sep));
  let shared = 0;
  while (shared < a.length && a[shared] === b[shared]) shared++;
  return { up: a.length - shared, down: b.length - shared };
}
