import { identify } from '../formats/identify';
import { readScene } from '../formats/parse';
import { inputError, type ProblemLog } from '../formats/problem';
import { readVue } from '../formats/vue/read-vue';
import type { Script } from '../formats/vue/script';
import type { AnimatedSceneInput } from '../scene/animated-scene';
import { motionPreview } from '../scene/preview';
import type { Files } from './files/files';
import { findScene } from './find-scene';

export interface LoadedInput extends Pick<AnimatedSceneInput, 'scene' | 'sceneFile' | 'script' | 'isPreview'> {
  /** The bytes of each file that was used. */
  sources: Uint8Array[];
}

/** Reads a file that is a script. Undefined if it is a scene. */
export function readIfScript(bytes: Uint8Array, file: string, log: ProblemLog): Script | undefined {
  return identify(bytes, file) === 'script' ? readVue(bytes, file, log) : undefined;
}

/** Reads the scene that goes with an input: the input itself if it has no `content` as a script. Goes on past problems. */
export async function loadInput(
  { file, bytes, content }: { file: string; bytes: Uint8Array; content: Script | undefined },
  namedScene: string | undefined,
  files: Files,
  log: ProblemLog,
): Promise<LoadedInput> {
  if (!content) {
    if (namedScene !== undefined)
      throw inputError({ file }, 'this is a scene itself, and --scene goes with a script; leave it out');
    return { scene: readScene(bytes, file, log), sceneFile: file, isPreview: false, sources: [bytes] };
  }

  const found = namedScene === undefined ? await findScene(file, content, files) : undefined;
  const sceneFile = namedScene ?? found?.file;
  if (sceneFile === undefined) {
    const { scene, script } = motionPreview(content, file);
    if (content.frames.length > 0)
      log.warn(
        { file },
        'no scene with its objects is beside this script, so it is drawn as a motion preview with stand-ins; name one with --scene',
      );
    return { scene, sceneFile: file, script: { content: script, file }, isPreview: true, sources: [bytes] };
  }
  const sceneBytes = found?.read?.bytes ?? (await files.read(sceneFile));
  if (found) log.note(`scene: ${found.file} (${found.reason})`);
  if (found?.read) log.adopt(found.read.log);
  return {
    scene: found?.read?.scene ?? readScene(sceneBytes, sceneFile, log),
    sceneFile,
    script: { content, file },
    isPreview: false,
    sources: [bytes, sceneBytes],
  };
}
