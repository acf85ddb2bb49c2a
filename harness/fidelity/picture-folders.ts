import { statSync } from 'node:fs';
import { join } from 'node:path';
import { Failure } from '../../renderer';
import { type Film, Files, openFilm, UsageError, walkFolders } from '../../renderer/internal';
import { pathFrom } from '../common/folders';

const PICTURE = /\.(png|tga|jpe?g|bmp|pcx|tiff?|gif|cel)$/i;

/** Two folders of pictures, as two films whose frames belong together. */
export interface FolderPair {
  films: Film[];
  /** The paths of each pair below their folders. */
  names: string[][];
  /** The pictures that have no partner. */
  unpaired: string[];
}

/**
 * Pairs pictures by their paths, whatever their endings and letter case. If no path is shared, they pair by the number
 * that ends their names. Undefined unless both paths are folders.
 */
export async function pairFolders(folders: string[]): Promise<FolderPair | undefined> {
  const given = folders.filter((path) => statSync(path, { throwIfNoEntry: false })?.isDirectory());
  if (given.length === 0) return undefined;
  if (given.length === 1)
    throw new UsageError(
      `${given[0]} is a folder, so the other side must be one too; or give its frames as "${join(given[0], 'NAME####.png')}"`,
    );
  const sides = await Promise.all(folders.map(picturesIn));
  const byPath = pairsBy(sides, (name) => name.replace(PICTURE, '').toLowerCase());
  const names = byPath.length > 0 ? byPath : pairsBy(sides, (name) => name.replace(/[^/]*?0*(\d+)\.\w+$/, '$1'));
  if (names.length === 0)
    throw new Failure(`${folders.join(' and ')} have no pictures of the same name or number; check the paths`);
  const paired = folders.map((folder, side) => names.map((pair) => join(folder, pair[side])));
  const used = new Set(paired.flat());
  const unpaired = sides
    .flatMap((own, side) => own.map((name) => join(folders[side], name)))
    .filter((path) => !used.has(path));
  return { films: await Promise.all(paired.map(filmOf)), names, unpaired };
}

async function picturesIn(folder: string): Promise<string[]> {
  const names: string[] = [];
  for await (const { path, entries = [], enter } of walkFolders([folder], new Files())) {
    for (const entry of entries.filter(({ name }) => !name.startsWith('.'))) {
      if (entry.isDirectory()) enter(entry.name);
      else if (PICTURE.test(entry.name)) names.push(pathFrom(folder, join(path, entry.name)));
    }
  }
  return names.sort(new Intl.Collator('en', { numeric: true }).compare);
}

function pairsBy([first, second]: string[][], keyOf: (name: string) => string): string[][] {
  const waiting = new Map<string, string[]>();
  for (const name of second) waiting.set(keyOf(name), [...(waiting.get(keyOf(name)) ?? []), name]);
  return first.flatMap((name) => {
    const partner = waiting.get(keyOf(name))?.shift();
    return partner === undefined ? [] : [[name, partner]];
  });
}

async function filmOf(paths: string[]): Promise<Film> {
  const frameAt: Film['frameAt'] = async (index) => {
    const film = await openFilm(paths[index]);
    if (!film) throw new Failure(`${paths[index]} is no picture; if it is a Git LFS pointer, run "git lfs pull"`);
    return film.frameAt(0);
  };
  const { width, height } = await frameAt(0);
  return { width, height, numbers: [...paths.keys()], isNumbered: false, frameAt, warnings: [] };
}
