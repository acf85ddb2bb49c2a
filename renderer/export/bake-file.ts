import { extname } from 'node:path';
import { UsageError } from '../formats/failure';
import { readScene } from '../formats/parse';
import { type Problem, ProblemLog } from '../formats/problem';
import { writeVue } from '../formats/vue/write-vue';
import { Files } from '../input/files/files';
import type { JobOptions } from '../input/options/job-options';
import { settingsOf } from '../input/options/job-settings';
import { AnimatedScene } from '../scene/animated-scene';
import { bake } from '../scene/bake';
import { writeAtomically } from './atomic-file';

/** Writes a scene's keyframes to `out` as a script. */
export async function bakeFile(
  sceneFile: string,
  out: string,
  options: Pick<JobOptions, 'camera' | 'view' | 'follow' | 'strict'>,
): Promise<{ frames: number; warnings: Problem[] }> {
  if (extname(out).toLowerCase() !== '.vue') throw new UsageError(`a script's name ends in .vue, unlike ${out}`);
  const { picture, view } = settingsOf(options);
  const log = new ProblemLog();
  const scene = readScene(await new Files().read(sceneFile), sceneFile, log);
  const animated = new AnimatedScene(
    { ...view, scene, sceneFile, isPreview: false, aspect: picture.width / picture.height },
    log,
  );
  log.throwIfFailed();
  const script = bake(animated, log);
  log.throwIfFailed(options.strict);
  await writeAtomically(out, writeVue(script));
  return { frames: script.frames.length, warnings: log.problems };
}
