import { dirname, join, parse } from 'node:path';
import { DUMMY, type Scene } from '../formats/3ds/scene';
import { readScene } from '../formats/parse';
import { inputError, InputError, ProblemLog } from '../formats/problem';
import type { Script } from '../formats/vue/script';
import { NameIndex } from '../scene/animation/names';
import type { Files } from './files/files';

/** In order of preference, when several share a stem. */
const EXTENSIONS = ['.3ds', '.prj', '.asc'];

/** A scene that has been read, with what reading it had to say. */
export interface ReadScene {
  bytes: Uint8Array;
  scene: Scene;
  log: ProblemLog;
}

/** The scene beside a script: the one of the same stem, else the one that has its objects. Says why. */
export async function findScene(
  scriptFile: string,
  script: Script,
  files: Files,
): Promise<{ file: string; reason: string; read?: ReadScene } | undefined> {
  const folder = dirname(scriptFile);
  const names = (await files.list(folder)) ?? [];
  const all = EXTENSIONS.flatMap((extension) => names.filter((name) => parse(name).ext.toLowerCase() === extension));
  const stem = parse(scriptFile).name;
  const namesake =
    all.find((name) => parse(name).name === stem) ?? all.find((name) => stemOf(name) === stem.toLowerCase());
  if (namesake) return { file: join(folder, namesake), reason: 'it has the name of the script' };

  const objects = new Set<string>();
  const lights = new Set<string>();
  for (const frame of script.frames) {
    for (const { name } of frame.objects) objects.add(name);
    for (const { name } of frame.lights) lights.add(name);
  }
  objects.delete(DUMMY);

  let best: { names: string[]; score: number; read?: ReadScene } = { names: [], score: 0 };
  for (const name of all.filter((one, at) => all.findIndex((other) => stemOf(other) === stemOf(one)) === at)) {
    const read = await tryScene(join(folder, name), files);
    const score = read ? scoreOf(read.scene, objects, lights) : 0;
    if (score > best.score) best = { names: [], score, read };
    if (score > 0 && score === best.score) best.names.push(name);
  }
  if (best.names.length > 1)
    throw inputError(
      { file: scriptFile },
      `${best.names.join(' and ')} fit this script equally well; choose one with --scene`,
    );
  return best.names.length === 1
    ? { file: join(folder, best.names[0]), reason: "it has the script's objects", read: best.read }
    : undefined;
}

function stemOf(name: string): string {
  return parse(name).name.toLowerCase();
}

/** Zero unless the scene has most of the objects. Lights only break ties, as default names such as Object01 are common. */
function scoreOf(scene: Scene, objects: Set<string>, lights: Set<string>): number {
  const count = (wanted: Set<string>, things: { name: string }[]): number => {
    const index = new NameIndex(things.map(({ name }) => name));
    return [...wanted].filter((name) => index.find(name) !== undefined).length;
  };
  const found = count(objects, scene.meshes);
  return found > objects.size / 2 ? found + count(lights, scene.lights) / (lights.size + 1) : 0;
}

async function tryScene(file: string, files: Files): Promise<ReadScene | undefined> {
  try {
    const [bytes, log] = [await files.read(file), new ProblemLog()];
    return { bytes, scene: readScene(bytes, file, log), log };
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
