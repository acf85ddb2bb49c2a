import { identify } from '../formats/identify';
import type { Scene } from '../formats/3ds/scene';
import { inputError, InputError, type ProblemLog } from '../formats/problem';
import { readVue } from '../formats/vue/read-vue';
import type { Script } from '../formats/vue/script';
import { motionPreview } from '../scene/preview/preview';
import { interruptibly } from '../system/interruptible';
import { type GameFile, ModelLoader } from './dark-forces/load-models';
import type { Files } from './files/files';
import { findScene, type ReadScene, readSceneFile } from './find-scene';
import type { LoadedInput } from './loaded-input';
import type { JobOptions } from './options/job-options';

/** Reads a file that is a script. Undefined if it is a scene. */
export function readIfScript(bytes: Uint8Array, file: string, log: ProblemLog): Script | undefined {
  return identify(bytes, file) === 'script' ? interruptibly(() => readVue(bytes, file, log)) : undefined;
}

export function asGameFile(bytes: Uint8Array, file: string): GameFile | undefined {
  const kind = identify(bytes, file);
  return kind === 'model' || kind === 'object-list' ? { kind, file } : undefined;
}

/** Reads the scene that goes with an input: the input itself if it has no `content` as a script. Goes on past problems. */
export async function loadInput(
  { file, bytes, content }: { file: string; bytes: Buffer; content: Script | undefined },
  { scene: namedScene, assets = [] }: JobOptions,
  files: Files,
  log: ProblemLog,
): Promise<LoadedInput> {
  const models = (...homes: string[]): Promise<ModelLoader> => ModelLoader.open(homes, assets, files, log);
  if (!content) {
    if (namedScene !== undefined)
      throw inputError({ file }, 'this is a scene itself, and --scene goes with a script; leave it out');
    const game = asGameFile(bytes, file);
    if (game) return (await models(file)).alone(game, bytes);
    const read = await readSceneFile(file, files, bytes);
    return { scene: sceneOf(read, log), sceneFile: file, isPreview: false, sources: [{ file, bytes: read.bytes }] };
  }
  const withModels = async (loader: ModelLoader, named?: GameFile): Promise<LoadedInput> => {
    const input = await loader.forScript(content, file, named);
    return input
      ? { ...input, sources: [{ file, bytes }, ...input.sources] }
      : { ...preview(content, file, log), sources: [{ file, bytes }] };
  };
  const found = namedScene === undefined ? await findScene(file, content, files) : undefined;
  const sceneFile = namedScene ?? found?.file;
  if (sceneFile === undefined) return withModels(await models(file));

  const read = await readSceneFile(sceneFile, files);
  const game = asGameFile(read.bytes, sceneFile);
  if (game) return withModels(await models(file, sceneFile), game);
  if (found) log.note(`scene: ${found.file} (${found.reason})`);
  return {
    scene: sceneOf(read, log),
    sceneFile,
    script: { content, file },
    isPreview: false,
    sources: [
      { file, bytes },
      { file: sceneFile, bytes: read.bytes },
    ],
  };
}

function sceneOf({ scene, log: own }: ReadScene, log: ProblemLog): Scene {
  if (!scene) throw new InputError(own.problems);
  log.adopt(own);
  return scene;
}

function preview(content: Script, file: string, log: ProblemLog): Omit<LoadedInput, 'sources'> {
  const { scene, script } = motionPreview(content, file);
  if (content.frames.length > 0)
    log.warn(
      { file },
      'no scene with its objects is beside this script, so it is drawn as a motion preview with stand-ins; name one with --scene',
    );
  return { scene, sceneFile: file, script: { content: script, file }, isPreview: true };
}
