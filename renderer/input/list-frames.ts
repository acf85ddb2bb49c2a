import { readScene } from '../formats/parse';
import { ProblemLog } from '../formats/problem';
import { type FrameId, keyframeAnimation, scriptFrameIds } from '../scene/animation/animation';
import { Keyframes } from '../scene/animation/keyframes';
import { Files } from './files/files';
import { loadJob } from './job';
import { asGameFile, readIfScript } from './load-input';
import type { JobOptions } from './options/job-options';
import { settingsOf } from './options/job-settings';

/** The frames that a job would have. Where the input alone tells, a script's scene and maps are left unread. */
export async function listFrames(file: string, options: JobOptions): Promise<FrameId[]> {
  const { frameList } = settingsOf(options);
  const log = new ProblemLog();
  const bytes = await new Files().read(file);
  const needsScene = frameList.hasPoster || (options.turntable ?? options.interpolate) !== undefined;
  if (needsScene || asGameFile(bytes, file)) return [...(await loadJob(file, options)).frames];
  const script = readIfScript(bytes, file, log);
  const ids = script
    ? scriptFrameIds(script.frames.map(({ number }) => number).sort((a, b) => a - b))
    : keyframeAnimation(new Keyframes(readScene(bytes, file, log)), file).ids;
  log.throwIfFailed();
  return frameList.select(ids.map(({ number }) => number)).map((index) => ids[index]);
}
