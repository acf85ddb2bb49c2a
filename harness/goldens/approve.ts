import { isAbsolute } from 'node:path';
import { Failure } from '../../renderer';
import { readIfThere } from '../common/disk';
import { type Folders, foldersOf, pathFrom } from '../common/folders';
import { decodePng } from '../common/png';
import { GoldenStore } from '../golden-store/golden-store';
import { suiteOf } from '../golden-store/ownership';
import { remarkLines, remarksByScene } from '../results/remarks';
import { isFailure, type Result } from '../results/result';
import { RunStore } from '../results/run-store';
import { referenceRefusal } from '../scene-folders/protected-files';
import { loadScene } from '../scene-folders/scene-folder';
import { refusalOf, rivalOf, strangerRefusal } from './judge';

export interface Outcome {
  /** The goldens that were written or removed. */
  done: string[];
  /** The warnings and notes of their scenes. */
  remarks?: string[];
  refused: string[];
}

/**
 * Makes the failing pictures of earlier runs the goldens, without drawing. A scene is taken whole or not at all. The
 * folders that are not `given` are those that its run used.
 */
export async function approve(given: Partial<Folders>, names: string[]): Promise<Outcome> {
  const { out } = foldersOf(given);
  const run = new RunStore(out);
  const results = run.results().sort((a, b) => (`${a.scene} ${a.frame}` < `${b.scene} ${b.frame}` ? -1 : 1));
  if (results.length === 0)
    throw new Failure(`${out} holds no run; run a check first, or give a downloaded one with --out`);
  const outcome: Required<Outcome> = { done: [], refused: [], remarks: [] };
  for (const name of new Set(names.length > 0 ? names : results.map(({ scene }) => scene))) {
    const own = results.filter(({ scene }) => scene === name);
    if (own.length === 0) outcome.refused.push(`${name}: it was not in the last run; check it first`);
    if (own.some((result) => result.against && isFailure(result)))
      outcome.refused.push(
        `${name}: it fails against its reference, which no approval changes; mend the scene, or its "floors"`,
      );
    for (const failures of failuresBySuite(
      own.filter(({ against }) => !against),
      given,
    )) {
      try {
        for (const { path, note } of await approveScene(foldersOfRun(failures[0], given), name, failures, run)) {
          outcome.done.push(path);
          if (note) outcome.remarks.push(note);
        }
        outcome.remarks.push(...remarksByScene(failures).flatMap(remarkLines));
      } catch (error) {
        if (!(error instanceof Failure)) throw error;
        outcome.refused.push(`${name}: ${error.message}`);
      }
    }
  }
  return outcome;
}

/** Where the reference backend has failed too, another driver's failures are left for the next check. */
function failuresBySuite(results: Result[], { scenes }: Partial<Folders>): Result[][] {
  const named = results.filter(({ suite }) => scenes !== undefined && suite === pathFrom('.', scenes));
  const groups = new Map<string, Result[]>();
  for (const result of (named.length > 0 ? named : results).filter(isFailure)) {
    const key = JSON.stringify([result.suite, result.goldens]);
    groups.set(key, [...(groups.get(key) ?? []), result]);
  }
  return [...groups.values()].map((group) => {
    const onReference = group.filter(({ backend = 'reference', origin }) => (origin?.kind ?? backend) === 'reference');
    return onReference.length > 0 ? onReference : group;
  });
}

function foldersOfRun({ suite, goldens }: Result, given: Partial<Folders>): Folders {
  const folders = foldersOf({ scenes: given.scenes ?? suite, goldens: given.goldens ?? goldens, out: given.out });
  // A run may be a download, and must not choose where files are written.
  if (given.goldens === undefined && (/^\.\.(\/|$)/.test(folders.goldens) || isAbsolute(folders.goldens)))
    throw new Failure(`its run used goldens outside this folder; confirm that with --goldens ${folders.goldens}`);
  return folders;
}

async function approveScene(folders: Folders, name: string, results: Result[], run: RunStore): Promise<{ path: string; note?: string }[]> {
  if (results.some(({ origin }) => origin?.matcher))
    throw new Failure('it comes from toMatchGolden, so there is no scene to check it against; use "jest -u"');
  const { job, settings } = await loadScene(folders.scenes, name, results[0].origin?.defaults);
  const goldens = new GoldenStore(folders.goldens, name);
  const approved = results.map((result) => {
    const { frame: label, origin: drawn } = result;
    if (label === undefined || !drawn)
      throw new Failure('the last run could not draw it; mend that and check it again');
    const { kind, ...origin } = { ...drawn, suite: suiteOf(folders) };
    if (origin.inputs !== job.hash || !job.frames.some((frame) => frame.label === label))
      throw new Failure('the scene has changed since that run; check it again');
    const path = run.picturePath(result, 'actual');
    const picture = decodePng(readIfThere(path) ?? Buffer.alloc(0));
    if (typeof picture === 'string' || picture.width !== job.width || picture.height !== job.height)
      throw new Failure(`${path} is missing or damaged; check the scene again`);
    const bytes = readIfThere(goldens.pathOf(label));
    const refusal =
      bytes && decodePng(bytes) === 'lfs-pointer'
        ? 'its golden is a Git LFS pointer; run "git lfs pull" and check it again'
        : ((bytes && rivalOf(goldens.origins()[label], origin, { name, folders })) ??
          referenceRefusal(folders.scenes, goldens.pathOf(label)) ??
          strangerRefusal(goldens, label) ?? refusalOf(picture, kind, settings));
    if (refusal) throw new Failure(refusal);
    return { result, label, picture, origin };
  });
  return approved.map(({ result, label, picture, origin }) => {
    const note = goldens.write(label, picture, origin);
    run.amend({
      ...result,
      status: result.status === 'missing' ? 'added' : 'updated',
      message: result.message.split('\n')[0],
    });
    return { path: goldens.pathOf(label), note };
  });
}
