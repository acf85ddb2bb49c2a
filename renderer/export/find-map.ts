import { dirname, join } from 'node:path';
import { inputError } from '../formats/problem';
import { otherReadings } from '../formats/text';
import type { Files } from './files';

const IMAGE_EXTENSIONS = ['tga', 'png', 'tif', 'tiff', 'bmp', 'pcx', 'cel', 'gif', 'jpg', 'jpeg', 'flc', 'fli'];

export interface MapFolder {
  path: string;
  names: string[];
}

/** Beside the scene, its `maps` folder in any letter case, then the folders that the user gave. */
export async function mapFolders(sceneFile: string, extra: string[], files: Files): Promise<MapFolder[]> {
  const home = dirname(sceneFile);
  const names = (await files.list(home)) ?? [];
  const folders = [{ path: home, names }];
  for (const path of [
    ...names.filter((name) => name.toLowerCase() === 'maps').map((name) => join(home, name)),
    ...extra,
  ]) {
    const listed = await files.list(path);
    if (listed) folders.push({ path, names: listed });
    else if (extra.includes(path))
      throw inputError({ file: path }, 'this maps folder cannot be listed; check the path');
  }
  return folders;
}

/**
 * Finds a map among the folders' listings. A name from a scene is only ever compared, never joined to a path, so it
 * cannot lead anywhere else. `guess` says how a file of another name came to be taken.
 */
export function findMap(storedName: string, folders: MapFolder[]): { file: string; guess?: string } | undefined {
  const exact =
    storedName
      .split(/[\\/:]/)
      .pop()
      ?.trim() ?? '';
  const spellings = [exact, ...otherReadings(exact)].map(fold);
  const wanted = split(exact);
  const ways: [guess: string | undefined, pick: (names: string[]) => string | undefined][] = [
    [
      undefined,
      (names) => names.find((name) => name === exact) ?? names.find((name) => spellings.includes(fold(name))),
    ],
    [
      'its 8.3 short name matches',
      (names) =>
        byShortName(
          wanted,
          names.filter((name) => split(name).extension.slice(0, 3) === wanted.extension.slice(0, 3)),
        ),
    ],
    ['it has the same stem', (names) => imagesAmong(names).find((name) => split(name).stem === wanted.stem)],
    ['its 8.3 short name matches but for the extension', (names) => byShortName(wanted, imagesAmong(names))],
  ];
  for (const [guess, pick] of ways) {
    for (const { path, names } of folders) {
      const name = pick(names);
      if (name !== undefined) return { file: join(path, name), guess };
    }
  }
  return undefined;
}

function fold(name: string): string {
  return name.normalize().toLowerCase();
}

function split(name: string): { stem: string; extension: string } {
  const dot = name.lastIndexOf('.');
  return dot < 0
    ? { stem: fold(name), extension: '' }
    : { stem: fold(name.slice(0, dot)), extension: fold(name.slice(dot + 1)) };
}

/** Lossless formats first. */
function imagesAmong(names: string[]): string[] {
  return IMAGE_EXTENSIONS.flatMap((extension) => names.filter((name) => split(name).extension === extension));
}

/** Either side may be the short one: cut to eight characters, or as Windows makes them, `LONGNA~2` for the second. */
function byShortName({ stem }: { stem: string }, names: string[]): string | undefined {
  const shortens = (short: string, long: string): boolean => {
    const packed = long.replace(/[ .]/g, '');
    const prefix = /^(.+)~\d+$/.exec(short)?.[1];
    if (prefix)
      return packed.slice(0, 8 - (short.length - prefix.length)) === prefix && (long.length > 8 || packed !== long);
    return short === long.slice(0, 8) || short === packed.slice(0, 8);
  };
  const longer = names.filter((name) => shortens(stem, split(name).stem));
  const nth = Number(/~(\d+)$/.exec(stem)?.[1] ?? 1);
  return longer[nth - 1] ?? longer.at(0) ?? names.find((name) => shortens(split(name).stem, stem));
}
