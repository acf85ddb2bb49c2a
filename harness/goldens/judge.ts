import { join } from 'node:path';
import type { Frame } from '../../renderer';
import { pathFrom } from '../common/folders';
import { withLock } from '../common/lock';
import { changedObjects } from '../compare/changed-objects';
import { diffPicture } from '../compare/diff-picture';
import { GoldenStore } from '../golden-store/golden-store';
import { storedRemarks } from '../results/remarks';
import type { Result } from '../results/result';
import { type Pictures, RunStore } from '../results/run-store';
import { blame } from './blame';
import { type Evidence, examine } from './examine';
import type { Trial } from './trial';
import { decide, type Verdict } from './verdict';
import { conflictMessage, messageOf } from './wording';

/** Compares a frame with its golden, writes the golden if it may, and stores the result. Every runner and command comes here. */
export function judge(frame: Frame, trial: Trial): Result {
  const goldens = new GoldenStore(trial.folders.goldens, trial.former ?? trial.name);
  return withLock(join(goldens.folder, 'record.json'), () => {
    const mended = trial.writing === 'all' && goldens.conflictOf(frame.label) ? goldens.mend() : [];
    const notes = [...frame.notes, ...mended.map((path) => `${path} had conflict marks, and is mended`)];
    const evidence = examine({ ...frame, notes }, trial, goldens);
    if (evidence.conflict) return storeConflict(evidence.conflict, frame, trial);
    const verdict = decide(evidence, trial, goldens);
    return store(evidence, trial, verdict, carryOut(verdict, evidence, goldens));
  });
}

/** Returns a note, if writing has one. */
function carryOut({ writes }: Verdict, { frame, origin, pixels }: Evidence, goldens: GoldenStore): string | undefined {
  if (writes === 'record') goldens.setOrigin(frame.label, { ...origin, pixels });
  return writes === 'golden' ? goldens.write(frame.label, frame, origin) : undefined;
}

function store(evidence: Evidence, trial: Trial, verdict: Verdict, note: string | undefined): Result {
  const { frame, tolerance, origin, difference, lack, passes } = evidence;
  const run = new RunStore(trial.folders.out);
  const causes = {
    ...(passes || lack === 'missing' ? {} : blame(evidence, trial)),
    objects: objectsOf(evidence, trial),
  };
  const base = {
    format: 1,
    scene: trial.name,
    frame: frame.label,
    ...trial.source,
    status: verdict.status,
    tolerance,
    origin: { ...origin, kind: frame.environment.kind },
    difference,
    ...causes,
    ...(origin.matcher && !passes ? { approvable: !verdict.refusal } : {}),
    ...storedRemarks(frame),
  } as const;
  return run.save(
    base,
    (address) => {
      const actualPath = run.picturePath(address, 'actual');
      return { ...base, message: messageOf({ evidence, trial, verdict, ...causes, actualPath, note }) };
    },
    picturesOf(evidence),
  );
}

function storeConflict(path: string, { label }: Frame, trial: Trial): Result {
  const result: Result = {
    format: 1,
    scene: trial.name,
    frame: label,
    ...trial.source,
    status: 'error',
    message: conflictMessage(path, trial),
    culprits: [pathFrom(trial.folders.root, path)],
  };
  return new RunStore(trial.folders.out).save(result, () => result);
}

function objectsOf({ passes, expected, frame, difference, tolerance }: Evidence, trial: Trial): Result['objects'] {
  if (passes || !expected || !difference) return undefined;
  const map = trial.objectMap?.();
  return map && changedObjects(expected, frame, tolerance.channel, map);
}

function picturesOf({ passes, frame, expected, difference, tolerance }: Evidence): Pictures {
  return passes
    ? {}
    : { actual: frame, expected, diff: expected && difference && diffPicture(expected, frame, tolerance) };
}
