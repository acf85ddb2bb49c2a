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
  /** What is to be written. A `copy` is that of a renamed scene's golden. */
  writes?: 'golden' | 'record' | 'copy';
  /** Why the picture cannot become the golden. */
  refusal?: string;
  /** The golden is that of another scene or test. */
  hasRival?: boolean;
}

/** Decides what becomes of a frame. Nothing is written. */
export function decide(evidence: Evidence, trial: Trial): Verdict {
  const { frame, lack, passes, recorded, origin } = evidence;
  const { writing, goldens, former, orphans } = trial;
  const ownerRival = lack === 'missing' ? undefined : rivalOf(recorded, origin, goldens.name, trial.folders);
  if (passes) {
    const mayRenew = writing === 'all' && frame.environment.kind === 'reference' && !ownerRival;
    const renewal = former ? 'copy' : isMisleading(evidence) ? 'record' : undefined;
    return { status: 'passed', writes: mayRenew ? renewal : undefined };
  }
  const otherCall = lack === 'missing' ? undefined : trial.otherCall?.();
  const rival = ownerRival ?? (otherCall && sharedName(goldens.name, otherCall));
  // The real golden behind a pointer may be right, and nobody has seen it.
  const refusal =
    lack === 'lfs-pointer'
      ? 'run "git lfs pull"'
      : (rival ??
        placeRefusal(goldens, frame.label, trial.folders) ??
        pictureRefusal(frame, frame.environment.kind, trial));
  const isNew = lack === 'missing';
  if (!refusal && (writing === 'all' || (writing === 'missing' && isNew && orphans.length === 0)))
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

/** Why a golden belongs to someone else than the maker of a new picture, if it does. */
export function rivalOf(
  recorded: Origin | undefined,
  { suite, matcher }: Origin,
  name: string,
  folders: Folders,
): string | undefined {
  const scene = otherOwner(recorded, name, folders.goldens, suite);
  if (scene) return sharedName(name, `the scene ${scene}`);
  return recorded?.matcher && !matcher ? sharedName(name, 'a toMatchGolden call') : undefined;
}

export function sharedName(name: string, rival: string): string {
  return `the name "${name}" is also used by ${rival}, and the two would overwrite each other; rename one, or give it a goldens folder of its own`;
}

/** Why the file that has a golden's name must not be replaced, if it must not. */
export function placeRefusal(goldens: GoldenStore, label: string, { scenes }: Folders): string | undefined {
  const path = goldens.pathOf(label);
  const unrecorded = `no record lists ${path}, so it may be yours and is not replaced; move it away first`;
  return referenceRefusal(scenes, path) ?? (goldens.isUnrecorded(label) ? unrecorded : undefined);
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
