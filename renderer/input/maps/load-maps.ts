import { messageOf } from '../../formats/failure';
import { decodeImage } from '../../formats/images/decode-image';
import { FlicReader, isFlic } from '../../formats/images/flic/read-flic';
import { type ListedImage, readIfl } from '../../formats/images/read-ifl';
import { LIMITS } from '../../formats/limits';
import { InputError, type ProblemLog } from '../../formats/problem';
import type { MapImage } from '../../scene/materials/textures';
import { interruptibly } from '../../system/interruptible';
import { type Files, OutsideRoot } from '../files/files';
import type { SourceFile } from '../loaded-input';
import { MapLocator } from './map-locator';

const NOT_IMAGES: Record<string, string> = { sxp: 'a procedural plug-in', cub: 'a six-image cube map' };
/** Maps that are read and decoded together.  */
const AT_ONCE = 4;

export interface LoadedMaps {
  images: Map<string, MapImage>;
  /** The file that each name led to. */
  sources: Map<string, SourceFile>;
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
  const loader = new MapLoader(await MapLocator.open(sceneFile, extraFolders, files, log), sceneFile, log);
  const drawn = names.filter((name) => {
    const kind = NOT_IMAGES[/\.(sxp|cub)$/i.exec(name)?.[1].toLowerCase() ?? ''] as string | undefined;
    if (kind) loader.warn(`the map ${name} is ${kind}, which is not drawn`);
    return !kind;
  });

  await loader.loadImages(drawn.filter((name) => !isList(name)));
  for (const name of drawn.filter(isList)) await loader.loadList(name);
  return loader.loaded;
}

export function isList(name: string): boolean {
  return /\.ifl$/i.test(name);
}

class MapLoader {
  readonly loaded: LoadedMaps = { images: new Map(), sources: new Map(), files: [] };
  private readonly byFile = new Map<string, { bytes: Uint8Array; image: MapImage } | undefined>();
  private pixels = 0;

  constructor(
    private readonly locator: MapLocator,
    private readonly sceneFile: string,
    private readonly log: ProblemLog,
  ) {}

  warn(message: string): void {
    this.log.warnOnce({ file: this.sceneFile }, message);
  }

  async loadImages(names: string[]): Promise<void> {
    const { byFile, loaded } = this;
    const fileOfName = await this.locator.locate(names);
    const wanted = [...new Set(fileOfName.values())].filter((file) => !byFile.has(file));
    for (let start = 0; start < wanted.length; start += AT_ONCE) {
      const group = wanted.slice(start, start + AT_ONCE);
      const reads = group.map((file) =>
        this.locator.read(file).then(async (bytes) => {
          this.checkRoom(0);
          return { bytes, ...(await decodeMap(bytes, file)) };
        }),
      );
      await Promise.allSettled(reads);
      for (const [at, file] of group.entries()) {
        const map = await this.orWarn(
          file,
          reads[at].then((read) => (this.checkRoom(read.image.width * read.image.height), read)),
        );
        if (map?.warning) this.warn(`the map ${file}${map.warning}`);
        byFile.set(file, map);
      }
    }
    for (const [name, file] of fileOfName) {
      const map = byFile.get(file);
      if (!map) continue;
      loaded.images.set(name, map.image);
      loaded.sources.set(name, { file, bytes: map.bytes });
    }
  }

  /** An image that is lost leaves the one before it in place, so that the others keep their times. */
  async loadList(name: string): Promise<void> {
    const { images, sources } = this.loaded;
    const file = (await this.locator.locate([name], false)).get(name);
    if (file === undefined) return;
    const list = await this.orWarn(
      file,
      this.locator.read(file).then((bytes) => ({ bytes, listed: readIfl(bytes, file) })),
    );
    if (!list) return;
    sources.set(name, { file, bytes: list.bytes });
    await this.loadImages([...new Set(list.listed.map((image) => image.name))].filter((one) => !images.has(one)));
    const played = playList(list.listed, images);
    if (played) images.set(name, played);
  }

  private checkRoom(pixels: number): void {
    if ((this.pixels += pixels) > LIMITS.mapPixels)
      throw new Error(`the scene's maps are over the limit of ${LIMITS.mapPixels} pixels; make some smaller`);
  }

  /** No map may fail a frame, whatever is wrong with it. */
  private async orWarn<T>(file: string, reading: Promise<T>): Promise<T | undefined> {
    this.loaded.files.push(file);
    try {
      return await reading;
    } catch (error) {
      if (error instanceof OutsideRoot) throw error;
      const cause = error instanceof InputError ? error.problems[0].message : messageOf(error);
      this.warn(`the map ${file} cannot be used, so it is left out: ${cause}`);
      return undefined;
    }
  }
}

async function decodeMap(bytes: Buffer, file: string): Promise<{ image: MapImage; warning?: string }> {
  if (!isFlic(bytes)) {
    const { frameCount = 1, ...image } = await decodeImage(bytes, file);
    return { image, warning: frameCount > 1 ? ' is an animated GIF; only its first frame is drawn' : undefined };
  }
  const flic = new FlicReader(bytes, file);
  const { sound, damage } = interruptibly(() => flic.survey());
  const animation = sound > 1 ? { length: sound, frameAt: (index: number) => flic.frameAt(index) } : undefined;
  return { image: { ...flic.frameAt(0), animation }, warning: damage && `: ${damage}` };
}

function playList(listed: ListedImage[], images: LoadedMaps['images']): MapImage | undefined {
  let shown = listed.map(({ name }) => images.get(name)).find(Boolean);
  if (!shown) return undefined;
  let length = 0;
  const spans = listed.map(({ name, frames }) => ({
    end: (length += frames),
    image: (shown = images.get(name) ?? shown) as MapImage,
  }));
  const frameAt = (index: number): MapImage => (spans.find(({ end }) => index < end) ?? spans[0]).image;
  return { ...frameAt(0), animation: { length, frameAt } };
}
