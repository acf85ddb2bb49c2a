import { isAbsolute } from 'node:path';
import { Failure } from '../../renderer';
import { readIfThere } from '../common/disk';
import { type Folders, foldersOf, pathFrom } from '../common/folders';
import { decodePng, type Picture } from '../common/png';
import { GoldenStore } from '../golden-store/golden-store';
import type { Origin } from '../golden-store/origin';
import { suiteOf } from '../golden-store/ownership';
import { followRename, formerName } from '../golden-store/renames';
import { remarkLines, remarksByScene } from '../results/remarks';
import { isFailure, type Result } from '../results/result';
import { RunStore } from '../results/run-store';
import { type LoadedScene, loadScene } from '../scene-folders/scene-folder';
import { pictureRefusal, placeRefusal, rivalOf } from './verdict';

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
        const { done, remarks = [] } = await approveScene(foldersOfRun(failures[0], given), name, failures, run);
        outcome.done.push(...done);
        outcome.remarks.push(...remarks, ...remarksByScene(failures).flatMap(remarkLines));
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

async function approveScene(
  folders: Folders,
  name: string,
  results: Result[],
  run: RunStore,
): Promise<Omit<Outcome, 'refused'>> {
  const [{ suite, origin }] = results;
  const scene = suite === undefined ? undefined : await loadScene(folders.scenes, name, origin?.defaults);
  const former = scene && formerName(folders, name, scene.job);
  const candidates = results.map((result) => candidateOf(result, scene, folders, run));
  for (const candidate of candidates) checkPlace(candidate, new GoldenStore(folders.goldens, former ?? name), folders);

  const remarks = former === undefined ? [] : [followRename(folders, former, name)];
  const goldens = new GoldenStore(folders.goldens, name);
  for (const { result, label, picture, origin: drawn } of candidates) {
    const note = goldens.write(label, picture, drawn);
    if (note) remarks.push(note);
    const status = result.status === 'missing' ? 'added' : 'updated';
    run.amend({ ...result, status, message: result.message.split('\n')[0] });
  }
  return { done: candidates.map(({ label }) => goldens.pathOf(label)), remarks };
}

interface Candidate {
  result: Result;
  label: string;
  picture: Picture;
  origin: Origin;
}

/** Throws unless the picture of a result may become a golden. There is no `scene` where a test gave the picture. */
function candidateOf(result: Result, scene: LoadedScene | undefined, folders: Folders, run: RunStore): Candidate {
  const { frame: label, origin: drawn } = result;
  if (label === undefined || !drawn) throw new Failure('the last run could not draw it; mend that and check it again');
  if (!scene && !result.approvable)
    throw new Failure('its test refused the picture as a golden, or ran under an earlier release; run the test again');
  const { kind, ...origin } = { ...drawn, suite: scene && suiteOf(folders) };
  if (scene && (origin.inputs !== scene.job.hash || !scene.job.frames.some((frame) => frame.label === label)))
    throw new Failure('the scene has changed since that run; check it again');
  const path = run.picturePath(result, 'actual');
  const picture = decodePng(readIfThere(path) ?? Buffer.alloc(0));
  if (
    typeof picture === 'string' ||
    (scene && (picture.width !== scene.job.width || picture.height !== scene.job.height))
  )
    throw new Failure(`${path} is missing or damaged; check the scene again`);
  const refusal = scene && pictureRefusal(picture, kind, scene.settings);
  if (refusal) throw new Failure(refusal);
  return { result, label, picture, origin };
}

/** Throws unless the golden's file may be written. */
function checkPlace({ result, label, origin }: Candidate, goldens: GoldenStore, folders: Folders): void {
  const bytes = readIfThere(goldens.pathOf(label));
  if (bytes && decodePng(bytes) === 'lfs-pointer')
    throw new Failure('its golden is a Git LFS pointer; run "git lfs pull" and check it again');
  const rival = bytes && rivalOf(goldens.originOf(label), origin, { name: result.scene, folders });
  const refusal = rival ?? placeRefusal(goldens, label, folders);
  if (refusal) throw new Failure(refusal);
}
