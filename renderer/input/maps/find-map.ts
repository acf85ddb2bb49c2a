import { join } from 'node:path';
import { foldName, otherReadings } from '../../formats/text';
import type { MapFolder } from './map-folders';

/** Lossless formats first. */
const IMAGE_EXTENSIONS = ['tga', 'png', 'tif', 'tiff', 'bmp', 'pcx', 'cel', 'gif', 'jpg', 'jpeg', 'flc', 'fli'];

/** An 8.3 name has at most this many characters, so some exporters cut a long name here, even inside its extension. */
const STORED_LETTERS = 12;

export interface FoundMap {
  file: string;
  /** How a file of another name came to be taken. */
  guess?: string;
  /** The other files that the same short name fits. */
  rivals: string[];
}

interface FileName {
  name: string;
  folded: string;
  stem: string;
  extension: string;
}

interface Listing {
  path: string;
  files: FileName[];
  /** Those that a guess may take, and the images among them. */
  candidates: FileName[];
  images: FileName[];
}

/** The key is the array of a folder's names. Every scene in the folder needs the same index of them. */
const knownListings = new WeakMap<string[], Listing>();

/**
 * Finds maps among the folders' listings. A name from a scene is only ever compared, never joined to a path, so it
 * cannot lead anywhere else.
 */
export function mapFinder(folders: MapFolder[]): (storedName: string) => FoundMap | undefined {
  const listings = folders.map(listingOf);
  return (storedName) => {
    const wanted = split(bareMapName(storedName));
    const spellings = spellingsOf(storedName).map(foldName);
    const isCut =
      storedName.length === STORED_LETTERS && wanted.stem !== '' && !IMAGE_EXTENSIONS.includes(wanted.extension);
    const sameKind = (file: FileName): boolean => file.extension.slice(0, 3) === wanted.extension.slice(0, 3);
    const ways: [guess: string | undefined, pick: (listing: Listing) => (FileName | undefined)[]][] = [
      [
        undefined,
        ({ files }) => [
          files.find(({ name }) => name === wanted.name) ?? files.find(({ folded }) => spellings.includes(folded)),
        ],
      ],
      [
        `its name starts with these ${STORED_LETTERS} letters`,
        ({ images }) => (isCut ? images.filter(({ folded }) => folded.startsWith(wanted.folded)) : []),
      ],
      ['its 8.3 short name matches', ({ candidates }) => byShortName(wanted.stem, candidates.filter(sameKind))],
      ['it has the same stem', ({ images }) => [images.find(({ stem }) => stem === wanted.stem)]],
      ['its 8.3 short name matches but for the extension', ({ images }) => byShortName(wanted.stem, images)],
    ];
    for (const [guess, pick] of ways) {
      const [file, ...others] = listings.flatMap((listing) =>
        pick(listing).flatMap((found) => (found ? [{ path: join(listing.path, found.name), stem: found.stem }] : [])),
      );
      if (file)
        return {
          file: file.path,
          guess,
          rivals: guess ? others.filter(({ stem }) => stem !== file.stem).map(({ path }) => path) : [],
        };
    }
    return undefined;
  };
}

/**
 * The names that a map's file may have. Folders are taken off after the name is read in each code page, since the
 * second byte of a Japanese or Chinese character can be that of a backslash.
 */
export function spellingsOf(storedName: string): string[] {
  return [...new Set([storedName, ...otherReadings(storedName)].map(bareMapName))];
}

/** A map's name without the drive and folders that some scenes store with it. */
function bareMapName(storedName: string): string {
  return storedName.slice(storedName.search(/[^\\/:]*$/)).trim();
}

function listingOf({ path, names, rendered }: MapFolder): Listing {
  let listing = knownListings.get(names);
  if (!listing) {
    const files = names.map(split);
    const candidates = files.filter(({ name }) => !rendered?.has(name));
    const images = IMAGE_EXTENSIONS.flatMap((one) => candidates.filter(({ extension }) => extension === one));
    knownListings.set(names, (listing = { path, files, candidates, images }));
  }
  return listing;
}

function split(name: string): FileName {
  const folded = foldName(name);
  const dot = folded.includes('.') ? folded.lastIndexOf('.') : folded.length;
  return { name, folded, stem: folded.slice(0, dot), extension: folded.slice(dot + 1) };
}

/**
 * Every file that fits, the likeliest first. Either side may be the short one: cut to eight characters, or as Windows
 * makes them, `LONGNA~2` for the second.
 */
function byShortName(stem: string, files: FileName[]): FileName[] {
  const shortens = (short: string, long: string): boolean => {
    const packed = long.replace(/[ .]/g, '');
    const prefix = /^(.+)~\d+$/.exec(short)?.[1];
    if (prefix)
      return packed.slice(0, 8 - (short.length - prefix.length)) === prefix && (long.length > 8 || packed !== long);
    return short === long.slice(0, 8) || short === packed.slice(0, 8);
  };
  const longer = files.filter((file) => shortens(stem, file.stem));
  const nth = Number(/~(\d+)$/.exec(stem)?.[1] ?? 1);
  if (longer.length === 0) return files.filter((file) => shortens(file.stem, stem));
  return [...longer.splice(nth - 1, 1), ...longer];
}
