import { extname } from 'node:path';
import { UsageError } from '../formats/failure';
import { readScene } from '../formats/parse';
import { type Problem, ProblemLog } from '../formats/problem';
import { writeVue } from '../formats/vue/write-vue';
import { Files } from '../input/files/files';
import type { JobOptions } from '../input/options/job-options';
import { settingsOf } from '../input/options/job-settings';
import { withClaim } from '../output/claim';
import { writeOutput } from '../output/write-output';
import { AnimatedScene } from '../scene/animated-scene';
import { bake } from '../scene/bake';
import { interruptibly } from '../system/interruptible';
import { InputGuard } from './input-guard';
import { Survey } from './survey';

/** Writes a scene's keyframes to `out` as a script. An older script of that name that differs is kept beside it. */
export async function bakeFile(
  sceneFile: string,
  out: string,
  options: Pick<JobOptions, 'camera' | 'view' | 'follow' | 'strict'>,
): Promise<{ frames: number; warnings: Problem[]; notes: string[] }> {
  if (extname(out).toLowerCase() !== '.vue') throw new UsageError(`a script's name ends in .vue, unlike ${out}`);
  const { picture, view } = settingsOf(options);
  const log = new ProblemLog();
  const files = new Files();
  const bytes = await files.read(sceneFile);
  await (await InputGuard.of([sceneFile], new Survey({}, files))).check([out]);
  const { frames, text } = interruptibly(() => {
    const scene = readScene(bytes, sceneFile, log);
    const aspect = picture.width / picture.height;
    const animated = new AnimatedScene({ ...view, scene, sceneFile, isPreview: false, aspect }, log);
    log.throwIfFailed();
    const script = bake(animated, log);
    log.throwIfFailed(options.strict);
    return { frames: script.frames.length, text: Buffer.from(writeVue(script)) };
  });
  const notes: string[] = [];
  const onKeptAside = (path: string): void => void notes.push(`the older ${out} differs, and is kept as ${path}`);
  await withClaim([out], () => writeOutput({ path: out, onKeptAside }, text));
  return { frames, warnings: log.problems, notes };
}
