import { dirname, join, parse } from 'node:path';
import { DUMMY, type Scene } from '../formats/3ds/scene';
import { readScene } from '../formats/parse';
import { inputError, InputError, ProblemLog } from '../formats/problem';
import { foldName } from '../formats/text';
import type { Script } from '../formats/vue/script';
import { NameIndex } from '../scene/animation/names';
import { interruptibly } from '../system/interruptible';
import type { Files } from './files/files';

/** In order of preference, when several share a stem. */
const EXTENSIONS = ['.3ds', '.prj', '.asc'];

/** A scene file, with what reading it had to say. It has no `scene` if it is none, or is too damaged. */
export interface ReadScene {
  bytes: Buffer;
  scene?: Scene;
  log: ProblemLog;
}

/** The scenes of a folder. What they hold is read when the first script needs it, and serves all the others. */
interface FolderScenes {
  byStem: Map<string, string>;
  /** The preferred one of each stem, whatever its spelling. */
  byFoldedStem: Map<string, string>;
  contents?: Promise<Contents[]>;
}

interface Contents {
  name: string;
  meshes: NameIndex;
  lights: NameIndex;
}

/** The key is the array of a folder's names, so its scenes are kept for as long as that listing is remembered. */
const scenesByListing = new WeakMap<string[], FolderScenes>();

/** Reads a scene once, however many scripts ask for it. */
export function readSceneFile(file: string, files: Files, known?: Buffer): Promise<ReadScene> {
  const read = (bytes: Buffer): ReadScene => {
    const log = new ProblemLog();
    const scene = files.dataOf(file)?.scene ?? interruptibly(() => log.attempt(() => readScene(bytes, file, log)));
    return { bytes, scene, log };
  };
  return files.parsed('scene', file, read, known);
}

/** The scene beside a script: the one of the same stem, else the one that has its objects. Says why. */
export async function findScene(
  scriptFile: string,
  script: Script,
  files: Files,
): Promise<{ file: string; reason: string } | undefined> {
  const folder = dirname(scriptFile);
  const scenes = scenesIn((await files.list(folder)) ?? []);
  const stem = parse(scriptFile).name;
  const namesake = scenes.byStem.get(stem) ?? scenes.byFoldedStem.get(foldName(stem));
  if (namesake) return { file: join(folder, namesake), reason: 'it has the name of the script' };

  const best = bestFits(script, await (scenes.contents ??= contentsOf(scenes, folder, files)));
  if (best.length > 1)
    throw inputError(
      { file: scriptFile },
      `${best.join(' and ')} fit this script equally well; choose one with --scene`,
    );
  return best.length === 1 ? { file: join(folder, best[0]), reason: "it has the script's objects" } : undefined;
}

function scenesIn(names: string[]): FolderScenes {
  const known = scenesByListing.get(names);
  if (known) return known;
  const scenes: FolderScenes = { byStem: new Map(), byFoldedStem: new Map() };
  for (const name of EXTENSIONS.flatMap((wanted) => names.filter((one) => parse(one).ext.toLowerCase() === wanted))) {
    const stem = parse(name).name;
    if (!scenes.byStem.has(stem)) scenes.byStem.set(stem, name);
    if (!scenes.byFoldedStem.has(foldName(stem))) scenes.byFoldedStem.set(foldName(stem), name);
  }
  scenesByListing.set(names, scenes);
  return scenes;
}

async function contentsOf({ byFoldedStem }: FolderScenes, folder: string, files: Files): Promise<Contents[]> {
  const indexOf = (things: { name: string }[]): NameIndex => new NameIndex(things.map(({ name }) => name));
  const contents: Contents[] = [];
  for (const name of byFoldedStem.values()) {
    try {
      const { scene } = await readSceneFile(join(folder, name), files);
      if (scene) contents.push({ name, meshes: indexOf(scene.meshes), lights: indexOf(scene.lights) });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  return contents;
}

/** A scene fits if it has most of the objects. Lights only break ties, as default names such as Object01 are common. */
function bestFits({ frames }: Script, scenes: Contents[]): string[] {
  const [objects, lights] = [new Set<string>(), new Set<string>()];
  for (const frame of frames) {
    for (const { name } of frame.objects) objects.add(name);
    for (const { name } of frame.lights) lights.add(name);
  }
  objects.delete(DUMMY);
  const scores = scenes.map((scene) => {
    const found = scene.meshes.countAmong(objects);
    return found > objects.size / 2 ? found + scene.lights.countAmong(lights) / (lights.size + 1) : 0;
  });
  const best = scores.reduce((most, score) => Math.max(most, score), 0);
  return scenes.filter((_, at) => best > 0 && scores[at] === best).map(({ name }) => name);
}
