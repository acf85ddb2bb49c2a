import { Failure } from '../../renderer';
import { readIfThere } from '../common/disk';
import type { Folders } from '../common/folders';
import { decodePng, type Picture } from '../common/png';
import { GoldenStore } from '../golden-store/golden-store';
import type { Origin } from '../golden-store/origin';
import { suiteOf } from '../golden-store/ownership';
import { pictureOf } from '../results/part';
import { isFailure, type Result } from '../results/result';
import type { LoadedScene } from '../scene-folders/scene-folder';
import { pictureRefusal, placeRefusal, rivalOf, sharedName } from './verdict';

/** A stored picture that may become a golden. */
export interface Candidate {
  result: Result;
  label: string;
  picture: Picture;
  origin: Origin;
}

/**
 * Throws unless the picture of a result may become a golden. `others` are the run's results of the same name. There is
 * no `scene` where a test gave the picture.
 */
export function candidateOf(
  result: Result,
  others: Result[],
  scene: LoadedScene | undefined,
  folders: Folders,
): Candidate {
  const { frame: label, origin: drawn } = result;
  if (label === undefined || !drawn) throw new Failure('the last run could not draw it; mend that and check it again');
  if (!scene && !result.approvable)
    throw new Failure('its test refused the picture as a golden, or ran under an earlier release; run the test again');
  const { test } = others.find((other) => !scene && other.frame === label && !isFailure(other)) ?? {};
  if (test) throw new Failure(sharedName(result.scene, `the call in "${test.call}" of ${test.file}, which passes`));
  const { kind, ...origin } = { ...drawn, suite: scene && suiteOf(folders) };
  if (scene && (origin.inputs !== scene.job.hash || !scene.job.frames.some((frame) => frame.label === label)))
    throw new Failure('the scene has changed since that run; check it again');
  const picture = decodePng(pictureOf(folders.out, result, 'actual') ?? Buffer.alloc(0));
  if (
    typeof picture === 'string' ||
    (scene && (picture.width !== scene.job.width || picture.height !== scene.job.height))
  )
    throw new Failure(`the run's picture of frame ${label} is missing or damaged; check the scene again`);
  const refusal =
    (scene && pictureRefusal(picture, kind, scene.settings)) ?? fileRefusal(result.scene, label, origin, folders);
  if (refusal) throw new Failure(refusal);
  return { result, label, picture, origin };
}

function fileRefusal(name: string, label: string, origin: Origin, folders: Folders): string | undefined {
  const goldens = new GoldenStore(folders.goldens, name);
  const bytes = readIfThere(goldens.pathOf(label));
  if (bytes && decodePng(bytes) === 'lfs-pointer')
    return 'its golden is a Git LFS pointer; run "git lfs pull" and check it again';
  return (bytes && rivalOf(goldens.originOf(label), origin, name, folders)) ?? placeRefusal(goldens, label, folders);
}
