import { Failure } from '../renderer';
import { readIfThere } from './disk';
import type { Folders } from './folders';
import { GoldenStore } from './golden-store';
import { refusalOf } from './judge';
import { decodePng } from './png';
import { isFailure, type Result, RunStore } from './run-store';
import { loadScene } from './scene-folder';

export interface Outcome {
  /** The goldens that were written or removed. */
  done: string[];
  refused: string[];
}

/** Makes the last run's failing pictures the goldens, without drawing. A scene is taken whole or not at all. */
export async function approve(folders: Folders, names: string[]): Promise<Outcome> {
  const run = new RunStore(folders.out);
  const results = run.results();
  if (results.length === 0)
    throw new Failure(`${folders.out} holds no run; run a check first, or give a downloaded one with --out`);
  const outcome: Outcome = { done: [], refused: [] };
  for (const name of new Set(names.length > 0 ? names : results.map(({ scene }) => scene))) {
    try {
      const own = results.filter(({ scene }) => scene === name);
      if (own.length === 0) throw new Failure('it was not in the last run; check it first');
      if (own.some(isFailure)) outcome.done.push(...(await approveScene(folders, name, own.filter(isFailure), run)));
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      outcome.refused.push(`${name}: ${error.message}`);
    }
  }
  return outcome;
}

async function approveScene(folders: Folders, name: string, results: Result[], run: RunStore): Promise<string[]> {
  if (results.some(({ origin }) => origin?.matcher))
    throw new Failure('it comes from toMatchGolden, so there is no scene to check it against; use "jest -u"');
  const { job, settings } = await loadScene(folders.scenes, name);
  const goldens = new GoldenStore(folders.goldens, name);
  const approved = results.map((result) => {
    const { frame: label, origin: drawn } = result;
    if (label === undefined || !drawn)
      throw new Failure('the last run could not draw it; mend that and check it again');
    const { kind, ...origin } = drawn;
    if (origin.inputs !== job.hash || !job.frames.some((frame) => frame.label === label))
      throw new Failure('the scene has changed since that run; check it again');
    const path = run.picturePath(result, 'actual');
    const picture = decodePng(readIfThere(path) ?? Buffer.alloc(0));
    if (typeof picture === 'string' || picture.width !== job.width || picture.height !== job.height)
      throw new Failure(`${path} is missing or damaged; check the scene again`);
    const isPointer = decodePng(readIfThere(goldens.pathOf(label)) ?? Buffer.alloc(0)) === 'lfs-pointer';
    const refusal = isPointer
      ? 'its golden is a Git LFS pointer; run "git lfs pull" and check it again'
      : refusalOf(picture, kind, settings);
    if (refusal) throw new Failure(refusal);
    return { result, label, picture, origin };
  });
  return approved.map(({ result, label, picture, origin }) => {
    goldens.write(label, picture, origin);
    run.amend({
      ...result,
      status: result.status === 'missing' ? 'added' : 'updated',
      message: result.message.split('\n')[0],
    });
    return goldens.pathOf(label);
  });
}
