import { isDeepStrictEqual } from 'node:util';
import type { Folders } from '../common/folders';
import type { Picture } from '../common/png';
import { isBlank } from '../compare/diff-pixels';
import type { GoldenStore } from '../golden-store/golden-store';
import type { Origin } from '../golden-store/origin';
import { otherOwner } from '../golden-store/ownership';
import type { Result } from '../results/result';
import { referenceRefusal } from '../scene-folders/protected-files';
import type { Evidence } from './examine';
import type { Trial } from './trial';

export interface Verdict {
  status: Exclude<Result['status'], 'error'>;
  /** What is to be written. */
  writes?: 'golden' | 'record';
  /** Why the picture cannot become the golden. */
  refusal?: string;
  /** The golden is that of another scene or test. */
  hasRival?: boolean;
}

/** Decides what becomes of a frame. Nothing is written. */
export function decide(evidence: Evidence, trial: Trial, goldens: GoldenStore): Verdict {
  const { frame, lack, passes, recorded, origin } = evidence;
  const { writing } = trial;
  const rival = lack === 'missing' ? undefined : rivalOf(recorded, origin, trial);
  if (passes) {
    const mayRenew = writing === 'all' && frame.environment.kind === 'reference' && !rival;
    return { status: 'passed', writes: mayRenew && isMisleading(evidence) ? 'record' : undefined };
  }
  // The real golden behind a pointer may be right, and nobody has seen it.
  const refusal =
    lack === 'lfs-pointer'
      ? 'run "git lfs pull"'
      : (rival ??
        placeRefusal(goldens, frame.label, trial.folders) ??
        pictureRefusal(frame, frame.environment.kind, trial));
  const isNew = lack === 'missing';
  if (!refusal && (writing === 'all' || (writing === 'missing' && isNew)))
    return { status: isNew ? 'added' : 'updated', writes: 'golden' };
  return { status: isNew ? 'missing' : 'failed', refusal, hasRival: rival !== undefined };
}

/**
 * Whether the record of a frame that passes has to be renewed. An edit of the scene is no reason: two branches that
 * both edit it would then rewrite the records of all its frames, and conflict.
 */
function isMisleading({ recorded, origin, pixels }: Evidence): boolean {
  if (!recorded?.driver) return true;
  const { suite = origin.suite, pixels: recordedPixels = pixels, defaults } = recorded;
  return suite !== origin.suite || recordedPixels !== pixels || !isDeepStrictEqual(defaults, origin.defaults);
}

/** Why a golden is not this trial's to overwrite, if it is not. */
export function rivalOf(
  recorded: Origin | undefined,
  { suite, matcher }: Origin,
  { name, folders, otherCall }: Pick<Trial, 'name' | 'otherCall'> & { folders: Folders },
): string | undefined {
  const scene = otherOwner(recorded, name, folders.goldens, suite);
  const rival = scene ? `the scene ${scene}` : recorded?.matcher && !matcher ? 'a toMatchGolden call' : otherCall?.();
  return (
    rival &&
    `the name "${name}" is also used by ${rival}, and the two would overwrite each other; rename one, or give it a goldens folder of its own`
  );
}

/** Why the file that has a golden's name must not be replaced, if it must not. */
export function placeRefusal(goldens: GoldenStore, label: string, { scenes }: Folders): string | undefined {
  const path = goldens.pathOf(label);
  const stranger = `no record lists ${path}, so it may be yours and is not replaced; move it away first`;
  return referenceRefusal(scenes, path) ?? (goldens.isStranger(label) ? stranger : undefined);
}

/** Why a picture cannot become a golden, if it cannot. */
export function pictureRefusal(
  picture: Picture,
  driverKind: string,
  { blank }: Pick<Trial, 'blank'>,
): string | undefined {
  if (driverKind !== 'reference') return 'goldens are made on the reference backend only';
  if (!blank && isBlank(picture))
    return 'the frame is blank, so it is not taken as a golden; if that is meant, set "blank": true for the scene';
  return undefined;
}
