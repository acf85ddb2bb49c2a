import { dirname } from 'node:path';
import { listNames } from '../formats/condense-problems';
import { decodeImage } from '../formats/images/decode-image';
import { checkLimit, LIMITS } from '../formats/limits';
import { InputError, type ProblemLog } from '../formats/problem';
import type { Image } from '../formats/values';
import { type Files, leadsInto } from './files';
import { mapFinder } from './find-map';
import { type MapFolder, mapFolders, nearbyFolders } from './map-folders';

const NOT_IMAGES: Record<string, string> = {
  sxp: 'a procedural plug-in',
  cub: 'a six-image cube map',
  ifl: 'a list of animated images',
};
const WITHOUT = 'it is left out';
/** Maps that are read and decoded together. The limit on their pixels is checked after each such group. */
const AT_ONCE = 4;

interface Attempt {
  map?: { bytes: Uint8Array; image: Image };
  warning?: string;
}

export interface LoadedMaps {
  images: Map<string, Image>;
  /** The bytes that each name led to. */
  sources: Map<string, Uint8Array>;
  files: string[];
}

/** Finds and decodes a scene's maps. One that is missing or broken gets one warning, and is left out. */
export async function loadMaps(
  names: string[],
  sceneFile: string,
  extraFolders: string[],
  files: Files,
  log: ProblemLog,
): Promise<LoadedMaps> {
  const warn = (message: string): void => log.warnOnce({ file: sceneFile }, message);
  const imageNames = names.filter((name) => {
    const kind = NOT_IMAGES[/\.(sxp|cub|ifl)$/i.exec(name)?.[1].toLowerCase() ?? ''] as string | undefined;
    if (kind) warn(`the map ${name} is ${kind}, which is not drawn`);
    return !kind;
  });
  const { fileOfName, folders } = await locateMaps(imageNames, sceneFile, extraFolders, files, log);

  const wanted = [...new Set(fileOfName.values())];
  const byFile = new Map<string, Attempt['map']>();
  let pixels = 0;
  for (let start = 0; start < wanted.length; start += AT_ONCE) {
    const attempts = await Promise.all(
      wanted.slice(start, start + AT_ONCE).map((file) => loadMap(file, folders, files)),
    );
    for (const [at, { map, warning }] of attempts.entries()) {
      if (warning) warn(warning);
      byFile.set(wanted[start + at], map);
      pixels += map ? map.image.width * map.image.height : 0;
      checkLimit({ file: sceneFile }, pixels, LIMITS.mapPixels, 'pixels of maps');
    }
  }

  const loaded: LoadedMaps = { images: new Map(), sources: new Map(), files: wanted };
  for (const [name, file] of fileOfName) {
    const map = byFile.get(file);
    if (!map) continue;
    loaded.images.set(name, map.image);
    loaded.sources.set(name, map.bytes);
  }
  return loaded;
}

/** The folders around the scene are searched only if some name is in none of the usual ones. */
async function locateMaps(
  names: string[],
  file: string,
  extraFolders: string[],
  files: Files,
  log: ProblemLog,
): Promise<{ fileOfName: Map<string, string>; folders: MapFolder[] }> {
  const usual = await mapFolders(file, extraFolders, files);
  let found = names.map(mapFinder(usual));
  let folders = usual;
  if (found.some((map) => !map || map.guess)) {
    const nearby = await nearbyFolders(file, files);
    folders = [...usual, ...nearby.filter(({ path }) => !usual.some((folder) => folder.path === path))];
    found = names.map(mapFinder(folders));
  }
  const fileOfName = new Map<string, string>();
  names.forEach((name, at) => {
    const map = found[at];
    if (!map) {
      const where = usual.map(({ path }) => path).join(' or ');
      return log.warn(
        { file, lostMap: name },
        `the map ${name} is not in ${where}, nor near there; give its folder with --maps`,
      );
    }
    fileOfName.set(name, map.file);
    const used = `the map ${name} is missing, so ${map.file} is used: ${map.guess}`;
    if (map.rivals.length > 0)
      log.warn(
        { file },
        `${used}, but it fits several files, also ${listNames(map.rivals)}; copy the right one to that name`,
      );
    else if (map.guess) log.warn({ file, guessedMap: name }, used);
    else if (folders.slice(usual.length).some(({ path }) => path === dirname(map.file)))
      log.note(`maps: found in ${dirname(map.file)}`);
  });
  return { fileOfName, folders };
}

async function loadMap(file: string, folders: MapFolder[], files: Files): Promise<Attempt> {
  const isInside =
    (await leadsInto(file, dirname(file))) ||
    (await Promise.all(folders.map(({ path }) => leadsInto(file, path)))).includes(true);
  if (!isInside) {
    return {
      warning: `the map ${file} is a link that leads out of the map folders, so ${WITHOUT}; give the folder that it leads to with --maps`,
    };
  }
  try {
    const bytes = await files.read(file);
    const image = await decodeImage(bytes, file);
    return {
      map: { bytes, image },
      warning: image.animated ? `the map ${file} is animated; only its first frame is drawn` : undefined,
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { warning: `the map ${file} cannot be used, so ${WITHOUT}: ${error.problems[0].message}` };
  }
}
