import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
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
import { interruptibly } from '../system/interruptible';
import { keepAside } from '../system/keep-aside';
import { writeAtomically } from './atomic-file';
import { InputGuard } from './input-guard';

/** Writes a scene's keyframes to `out` as a script. An older script of that name that differs is kept beside it. */
export async function bakeFile(
  sceneFile: string,
  out: string,
  options: Pick<JobOptions, 'camera' | 'view' | 'follow' | 'strict'>,
): Promise<{ frames: number; warnings: Problem[]; notes: string[] }> {
  if (extname(out).toLowerCase() !== '.vue') throw new UsageError(`a script's name ends in .vue, unlike ${out}`);
  const { picture, view } = settingsOf(options);
  const log = new ProblemLog();
  const bytes = await new Files().read(sceneFile);
  await new InputGuard([sceneFile], {}).check([out]);
  const { frames, text } = interruptibly(() => {
    const scene = readScene(bytes, sceneFile, log);
    const aspect = picture.width / picture.height;
    const animated = new AnimatedScene({ ...view, scene, sceneFile, isPreview: false, aspect }, log);
    log.throwIfFailed();
    const script = bake(animated, log);
    log.throwIfFailed(options.strict);
    return { frames: script.frames.length, text: Buffer.from(writeVue(script)) };
  });
  const differs = existsSync(out) && !(await readFile(out).catch(() => undefined))?.equals(text);
  const notes = differs ? [`the older ${out} differs, and is kept as ${keepAside(out)}`] : [];
  await writeAtomically(out, text);
  return { frames, warnings: log.problems, notes };
}
