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
interface Shelf {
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

/** By a folder's names, so a shelf lasts as long as its listing is remembered. */
const shelves = new WeakMap<string[], Shelf>();

/** Reads a scene once, however many scripts ask for it. */
export function readSceneFile(file: string, files: Files, known?: Buffer): Promise<ReadScene> {
  const read = (bytes: Buffer): ReadScene => {
    const log = new ProblemLog();
    return { bytes, scene: interruptibly(() => log.attempt(() => readScene(bytes, file, log))), log };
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
  const shelf = shelfOf((await files.list(folder)) ?? []);
  const stem = parse(scriptFile).name;
  const namesake = shelf.byStem.get(stem) ?? shelf.byFoldedStem.get(foldName(stem));
  if (namesake) return { file: join(folder, namesake), reason: 'it has the name of the script' };

  const best = bestFits(script, await (shelf.contents ??= contentsOf(shelf, folder, files)));
  if (best.length > 1)
    throw inputError(
      { file: scriptFile },
      `${best.join(' and ')} fit this script equally well; choose one with --scene`,
    );
  return best.length === 1 ? { file: join(folder, best[0]), reason: "it has the script's objects" } : undefined;
}

function shelfOf(names: string[]): Shelf {
  const known = shelves.get(names);
  if (known) return known;
  const shelf: Shelf = { byStem: new Map(), byFoldedStem: new Map() };
  for (const name of EXTENSIONS.flatMap((wanted) => names.filter((one) => parse(one).ext.toLowerCase() === wanted))) {
    const stem = parse(name).name;
    if (!shelf.byStem.has(stem)) shelf.byStem.set(stem, name);
    if (!shelf.byFoldedStem.has(foldName(stem))) shelf.byFoldedStem.set(foldName(stem), name);
  }
  shelves.set(names, shelf);
  return shelf;
}

async function contentsOf({ byFoldedStem }: Shelf, folder: string, files: Files): Promise<Contents[]> {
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
