import { extname, resolve } from 'node:path';
import { identify, namesakeFormatOf } from '../formats/identify';
import { InputError, NothingToDraw, ProblemLog } from '../formats/problem';
import type { Files } from '../input/files/files';
import type { PassedOver } from '../input/find-inputs';
import { loadInput, readIfScript } from '../input/load-input';
import type { JobOptions } from '../input/options/job-options';
import type { Candidate } from './batch-input';

/** What a look into one file has shown. */
interface Look {
  /** Why it is not to be drawn. */
  reason?: string;
  /** The scenes and models that it draws. */
  draws?: string[];
}

const SCENE_NAME = /\.(3ds|prj|asc|3do)$/i;

/**
 * Leaves out those of the found files that their owner would not want drawn: the files of other programs that share
 * our extensions, and the scenes and models that a script of the run draws already. A named file is always taken.
 */
export async function siftInputs(
  candidates: Candidate[],
  options: JobOptions,
  files: Files,
): Promise<{ taken: Candidate[]; passedOver: PassedOver[] }> {
  const found = candidates.filter(({ root, error }) => root !== undefined && !error);
  if (found.length === 0) return { taken: candidates, passedOver: [] };
  const reasons = new Map<string, string>();
  for (const { file, root, error } of candidates) {
    if (error || /\.(3ds|3do)$/i.test(file)) continue;
    const { reason, draws = [] } = await lookInto(file, options, files);
    if (reason && root !== undefined) reasons.set(resolve(file), reason);
    for (const scene of draws.filter((one) => SCENE_NAME.test(one)).map((one) => resolve(one)))
      if (!reasons.has(scene)) reasons.set(scene, `${file} draws it; name it to draw it by itself too`);
  }
  const unwanted = new Set(found.filter(({ file }) => reasons.has(resolve(file))));
  return {
    taken: candidates.filter((candidate) => !unwanted.has(candidate)),
    passedOver: [...unwanted].map(({ file }) => ({ file, reason: reasons.get(resolve(file)) ?? '' })),
  };
}

async function lookInto(file: string, options: JobOptions, files: Files): Promise<Look> {
  const log = new ProblemLog();
  try {
    const bytes = await files.read(file);
    const reason = namesakeFormatOf(bytes) ?? strangerReason(bytes, file);
    if (reason || SCENE_NAME.test(file)) return { reason };
    const input = await loadInput({ file, bytes, content: readIfScript(bytes, file, log) }, options, files, log);
    // A script with errors draws nothing, so its scene is drawn alone.
    return log.failed ? {} : { draws: [input.sceneFile, ...(input.game?.files ?? [])] };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return error instanceof NothingToDraw ? { reason: error.reason } : {};
  }
}

/** Compilers write .o files, and map programs write .prj and .asc files of plain text. */
function strangerReason(bytes: Buffer, file: string): string | undefined {
  const extension = extname(file).toLowerCase();
  const kind = new ProblemLog().attempt(() => identify(bytes, file));
  if (extension === '.o' && kind !== 'object-list') return 'it is no Dark Forces object list';
  return SCENE_NAME.test(file) && kind === 'script' ? 'it is text, but no 3D Studio scene' : undefined;
}
