import { posix } from 'node:path';
import type { BatchInput } from '../batch/batch-input';
import type { Failure } from '../formats/failure';
import { InputError, type Problem } from '../formats/problem';
import { trianglesOf } from '../input/inspect';
import { renderCommandOf } from '../input/options/command-line';
import type { JobOptions } from '../input/options/job-options';
import type { Entry } from './gallery-index';
import type { Previews } from './previews';

export function emptyEntry({ file, path }: BatchInput): Entry {
  return { input: file, name: path, errors: [], warnings: [], notes: [], lostMaps: [] };
}

/** What is known of an input once it is loaded. */
export function factsOf({ file, path }: BatchInput, { whole, poster }: Previews, options: JobOptions): Partial<Entry> {
  const out = `${posix.basename(path)}.${whole.frames.length === 1 ? 'png' : options.alpha ? 'webm' : 'mp4'}`;
  return {
    ...problemsOf(whole.warnings),
    notes: [...whole.notes],
    frames: whole.animated.pictures.ids.length,
    triangles: whole.scene === undefined ? 0 : trianglesOf(whole.animated.scene),
    posterFrame: poster.frames[0].number,
    // The size was chosen for the gallery. A # in the name would be taken for the place of a frame's number.
    command: renderCommandOf(file, { ...options, size: undefined }, out.replaceAll('#', '_')),
  };
}

export function factsOfFailure({ input, warnings }: Entry, error: Failure): Partial<Entry> {
  const own: Problem = { severity: 'error', file: input, message: error.message };
  return problemsOf(error instanceof InputError ? error.problems : [...warnings, own]);
}

function problemsOf(problems: readonly Problem[]): Pick<Entry, 'errors' | 'warnings' | 'lostMaps'> {
  return {
    errors: problems.filter(({ severity }) => severity === 'error'),
    warnings: problems.filter(({ severity }) => severity === 'warning'),
    lostMaps: problems.flatMap(({ lostMap }) => lostMap ?? []),
  };
}
