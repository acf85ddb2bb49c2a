import type { BatchInput } from '../batch/batch-input';
import { commandOf } from '../common/shell';
import type { Failure } from '../formats/failure';
import { InputError, type Problem } from '../formats/problem';
import { trianglesOf } from '../input/inspect';
import type { LoadedJob } from '../input/job';
import { flagsOf } from '../input/options/command-line';
import type { Entry } from './gallery-index';
import type { VisiblePoster } from './visible-poster';

export function emptyEntry({ file, path }: BatchInput): Entry {
  return { input: file, name: path, errors: [], warnings: [], notes: [], lostMaps: [] };
}

/** What is known of an input once it is loaded. */
export function factsOf(whole: LoadedJob): Partial<Entry> {
  return {
    ...problemsOf(whole.warnings),
    notes: [...whole.notes],
    frames: whole.animated.pictures.ids.length,
    triangles: whole.scene === undefined ? 0 : trianglesOf(whole.animated.scene),
  };
}

export function factsOfPoster({ poster, changes, cause, emptiness }: VisiblePoster): Partial<Entry> {
  const flags = commandOf([], flagsOf(changes)) ?? 'another camera';
  return {
    posterFrame: poster.frames[0].number,
    emptiness: emptiness && `the picture is ${emptiness.text}`,
    adjusted: cause && `shown with ${flags}, as by itself the picture is ${cause}`,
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
