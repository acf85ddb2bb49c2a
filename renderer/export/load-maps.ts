import { decodeImage } from '../formats/images/decode-image';
import { checkLimit, LIMITS } from '../formats/limits';
import { InputError, type ProblemLog } from '../formats/problem';
import type { Image } from '../formats/values';
import { type Files, leadsInto } from './files';
import { findMap, type MapFolder, mapFolders } from './find-map';

const NOT_IMAGES: Record<string, string> = {
  sxp: 'a procedural plug-in',
  cub: 'a six-image cube map',
  ifl: 'a list of animated images',
};
const WITHOUT = 'it is left out';

export interface LoadedMaps {
  images: Map<string, Image>;
  /** The bytes that each name led to. */
  sources: Map<string, Uint8Array>;
}

/** Finds and decodes a scene's maps. One that is missing or broken gets one warning, and is left out. */
export async function loadMaps(
  names: string[],
  sceneFile: string,
  extraFolders: string[],
  files: Files,
  log: ProblemLog,
): Promise<LoadedMaps> {
  const folders = await mapFolders(sceneFile, extraFolders, files);
  const loaded: LoadedMaps = { images: new Map(), sources: new Map() };
  const byFile = new Map<string, { bytes: Uint8Array; image: Image } | undefined>();
  const warn = (message: string): void => log.warnOnce({ file: sceneFile }, message);
  let pixels = 0;

  for (const name of names) {
    const kind = NOT_IMAGES[/\.(sxp|cub|ifl)$/i.exec(name)?.[1].toLowerCase() ?? ''] as string | undefined;
    const found = kind ? undefined : findMap(name, folders);
    if (kind) warn(`the map ${name} is ${kind}, which is not drawn`);
    else if (!found)
      warn(
        `the map ${name} is not in ${folders.map(({ path }) => path).join(' or ')}, so ${WITHOUT}; give its folder with --maps`,
      );
    if (!found) continue;
    if (found.guess) warn(`the map ${name} is missing, so ${found.file} is used: ${found.guess}`);
    if (!byFile.has(found.file)) {
      const map = await loadMap(found.file, folders, files, warn);
      byFile.set(found.file, map);
      pixels += map ? map.image.width * map.image.height : 0;
      checkLimit({ file: sceneFile }, pixels, LIMITS.mapPixels, 'pixels of maps');
    }
    const map = byFile.get(found.file);
    if (!map) continue;
    loaded.images.set(name, map.image);
    loaded.sources.set(name, map.bytes);
  }
  return loaded;
}

async function loadMap(
  file: string,
  folders: MapFolder[],
  files: Files,
  warn: (message: string) => void,
): Promise<{ bytes: Uint8Array; image: Image } | undefined> {
  if (!(await Promise.all(folders.map(({ path }) => leadsInto(file, path)))).includes(true)) {
    warn(
      `the map ${file} is a link that leads out of the map folders, so ${WITHOUT}; give the folder that it leads to with --maps`,
    );
    return undefined;
  }
  try {
    const bytes = await files.read(file);
    const image = await decodeImage(bytes, file);
    if (image.animated) warn(`the map ${file} is animated; only its first frame is drawn`);
    return { bytes, image };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    warn(`the map ${file} cannot be used, so ${WITHOUT}: ${error.problems[0].message}`);
    return undefined;
  }
}
