import type { Frame } from '../../renderer';
import { withClaim } from '../../renderer/output/claim';
import { pathFrom } from '../common/folders';
import { changedObjects } from '../compare/changed-objects';
import { diffPicture } from '../compare/diff-picture';
import { portabilityNote } from '../golden-store/portable-names';
import type { PartWriter, Pictures } from '../results/part';
import { storedDiagnostics } from '../results/diagnostics';
import { errorOf, type Result } from '../results/result';
import { blame } from './blame';
import { type Evidence, examine } from './examine';
import type { Trial } from './trial';
import { decide, type Verdict } from './verdict';
import { conflictMessage, messageOf } from './wording';

/** Compares a frame with its golden, writes the golden if it may, and stores the result. Every runner and command comes here. */
export async function judge(drawn: Frame, trial: Trial, part: PartWriter): Promise<Result> {
  const { goldens, former, writing, check, folders } = trial;
  const mended = writing === 'all' && (former ?? goldens).conflictOf(drawn.label) ? (former ?? goldens).mend() : [];
  const frame = {
    ...drawn,
    notes: [...drawn.notes, ...mended.map((path) => `${path} had conflict marks, and is mended`)],
  };
  const evidence = examine(frame, trial);
  if (evidence.conflict) {
    const culprits = [pathFrom(folders.root, evidence.conflict)];
    return part.add({ ...errorOf(check, conflictMessage(evidence.conflict, trial)), culprits });
  }
  const verdict = decide(evidence, trial);
  if (!verdict.writes) return conclude(evidence, verdict, trial, part);
  // Another test file may have written this golden meanwhile, so it is examined again under the claim.
  return withClaim([goldens.pathOf(frame.label)], () => {
    const claimed = examine(frame, trial);
    return conclude(claimed, decide(claimed, trial), trial, part);
  });
}

async function conclude(evidence: Evidence, verdict: Verdict, trial: Trial, part: PartWriter): Promise<Result> {
  const { frame, tolerance, origin, difference, lack, passes } = evidence;
  const { goldens, folders } = trial;
  const nameNote = verdict.status === 'added' ? portabilityNote(folders.goldens, goldens.name) : undefined;
  const note = carryOut(verdict, evidence, trial);
  const causes = {
    ...(passes || lack === 'missing' ? {} : blame(evidence, trial)),
    objects: await objectsOf(evidence, trial),
  };
  const result: Result = {
    format: 1,
    ...trial.check,
    status: verdict.status,
    message: '',
    former: trial.former?.name,
    tolerance,
    origin: { ...origin, kind: frame.environment.kind },
    difference,
    ...causes,
    ...(origin.matcher && !passes ? { approvable: !verdict.refusal } : {}),
    ...storedDiagnostics({ ...frame, notes: nameNote ? [...frame.notes, nameNote] : frame.notes }),
    seconds: Math.round(performance.now() - trial.began) / 1000,
  };
  return part.add(result, picturesOf(evidence), (actualPath) =>
    messageOf({ evidence, trial, verdict, ...causes, actualPath, note }),
  );
}

/** Returns a note, if writing has one. */
function carryOut(
  { writes }: Verdict,
  { frame, origin, pixels }: Evidence,
  { goldens, former }: Trial,
): string | undefined {
  if (writes === 'copy' && former) goldens.copyFrom(former, frame.label);
  if (writes === 'record' || writes === 'copy') goldens.setOrigin(frame.label, { ...origin, pixels });
  return writes === 'golden' ? goldens.write(frame.label, frame, origin) : undefined;
}

async function objectsOf(
  { passes, expected, frame, difference, tolerance }: Evidence,
  trial: Trial,
): Promise<Result['objects']> {
  if (passes || !expected || !difference) return undefined;
  const map = await trial.objectMap();
  return map && changedObjects(expected, frame, tolerance.channel, map);
}

function picturesOf({ passes, frame, expected, difference, tolerance }: Evidence): Pictures {
  return passes
    ? {}
    : { actual: frame, expected, diff: expected && difference && diffPicture(expected, frame, tolerance) };
}
