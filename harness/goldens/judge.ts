import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { version } from '#package';
import type { Frame } from '../../renderer';
import { printable } from '../../renderer/internal';
import { readIfThere } from '../common/disk';
import { commandLine, type Folders, type ProjectFolders } from '../common/folders';
import { withLock } from '../common/lock';
import { decodePng, type Picture } from '../common/png';
import { diffPicture } from '../compare/diff-picture';
import { compare, type Difference, isBlank, pixelHash } from '../compare/diff-pixels';
import { describeTolerance, percent, toleranceFor, type ToleranceSettings } from '../compare/tolerance';
import { GoldenStore, type Origin } from '../golden-store/golden-store';
import { otherOwner, suiteOf } from '../golden-store/ownership';
import { reportPath } from '../report/report-files';
import { storedRemarks } from '../results/remarks';
import type { Result, Source } from '../results/result';
import { RunStore } from '../results/run-store';
import { referenceRefusal } from '../scene-folders/protected-files';
import { blame } from './blame';

/** Which goldens a run may write. */
export type Writing = 'none' | 'missing' | 'all';

export interface Trial extends ToleranceSettings {
  name: string;
  folders: ProjectFolders;
  /** Without a `suite` it comes from `toMatchGolden`. */
  source: Source;
  writing: Writing;
  /** The frame is meant to be of one colour. */
  blank?: boolean;
  defaults?: Origin['defaults'];
  /** Another call that has used this golden in this run, if one has. Asked only while nobody else may write it. */
  otherCall?: () => string | undefined;
}

/** Compares a frame with its golden, writes the golden if it may, and stores the result. Jest and the command both come here. */
export function judge(frame: Frame, trial: Trial): Result {
  return withLock(join(trial.folders.goldens, trial.name, 'record.json'), () => judgeAlone(frame, trial));
}

function judgeAlone(frame: Frame, trial: Trial): Result {
  const { name, folders, source, writing } = trial;
  const { label, environment } = frame;
  const [goldens, run] = [new GoldenStore(folders.goldens, name), new RunStore(folders.out)];
  const origin = originOf(frame, trial);
  const recorded = goldens.origins()[label] as Origin | undefined;
  const tolerance = toleranceFor(environment.kind, trial);
  const path = goldens.pathOf(label);
  const bytes = readIfThere(path);
  const golden = bytes ? decodePng(bytes) : 'missing';
  const expected = typeof golden === 'string' ? undefined : golden;
  const comparable = expected?.width === frame.width && expected.height === frame.height ? expected : undefined;
  const { passes, ...difference } = comparable ? compare(comparable, frame, tolerance) : { passes: false };
  const rival = bytes && rivalOf(recorded, origin, trial);
  const today = { ...origin, pixels: expected && pixelHash(expected) };

  const title = `${printable(name)}, frame ${label}`;
  const base = {
    format: 1,
    scene: name,
    frame: label,
    ...source,
    tolerance,
    origin: { ...origin, kind: environment.kind },
    difference: 'total' in difference ? difference : undefined,
    ...storedRemarks(frame),
  } as const;
  if (passes) {
    // A scene may be edited without changing its pictures; a later failure must not be blamed on that edit.
    if (writing === 'all' && environment.kind === 'reference' && !rival && isOutdated(recorded, today))
      goldens.setOrigin(label, today);
    return run.save(base, () => ({ ...base, status: 'passed', message: `${title}: passed` }));
  }

  const { changed, sentence } = blame(recorded, today);
  const failed = { ...base, changed: golden === 'missing' ? undefined : changed };
  const finding = `${title}: ${describe(golden, frame, base.difference, printable(path))}`;
  const pictures = { actual: frame, expected, diff: comparable && diffPicture(comparable, frame, tolerance) };
  // The real golden behind a pointer may be right, and nobody has seen it.
  const refusal =
    golden === 'lfs-pointer'
      ? 'run "git lfs pull"'
      : (rival ?? referenceRefusal(folders.scenes, path) ?? strangerRefusal(goldens, label) ?? refusalOf(frame, environment.kind, trial));
  if (!refusal && (writing === 'all' || (writing === 'missing' && golden === 'missing'))) {
    const kept = goldens.write(label, frame, origin);
    const message = [finding, expected && printable(sentence), kept && printable(kept)].filter(Boolean).join('\n  ');
    return run.save(base, () => ({ ...failed, status: golden === 'missing' ? 'added' : 'updated', message }), pictures);
  }

  // The command knows the defaults of `testScenes` only from a golden or a run.
  const needsJest = origin.matcher || (golden === 'missing' && origin.defaults);
  const command = needsJest ? 'npx jest -u' : commandLine(golden === 'missing' ? 'update' : 'approve', folders, [name]);
  return run.save(
    base,
    (address) => {
      const details = [
        comparable && `tolerance ${describeTolerance(tolerance)}`,
        expected && !rival && sentence,
        `pictures: ${run.picturePath(address, 'actual')}${comparable ? ' with .expected.png and .diff.png' : ''}; report: ${reportPath(folders.out, 'report.html')}`,
        refusal ?? `${golden === 'missing' ? 'to make it' : 'if the new picture is right'}: ${command}`,
      ].flatMap((line) => (line ? [`  ${printable(line)}`] : []));
      return {
        ...failed,
        status: golden === 'missing' ? 'missing' : 'failed',
        message: [finding, ...details].join('\n'),
      };
    },
    pictures,
  );
}

function originOf({ inputs, environment, warnings }: Frame, { folders, source, defaults }: Trial): Origin {
  const lostMaps = warnings.flatMap(({ lostMap }) => lostMap ?? []);
  return {
    inputs,
    browser: environment.browser,
    driver: environment.driver,
    ...(source.suite === undefined ? { matcher: true } : { suite: suiteOf(folders), defaults }),
    version,
    lostMaps: lostMaps.length > 0 ? lostMaps : undefined,
  };
}

/** A new version or browser alone is no reason to rewrite every record. */
function isOutdated(recorded: Origin | undefined, today: Origin): boolean {
  return (['inputs', 'pixels', 'suite', 'defaults'] as const).some(
    (field) => !isDeepStrictEqual(recorded?.[field], today[field]),
  );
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

export function strangerRefusal(goldens: GoldenStore, label: string): string | undefined {
  return goldens.isStranger(label)
    ? `no record lists ${goldens.pathOf(label)}, so it may be yours and is not replaced; move it away first`
    : undefined;
}

/** Why a picture cannot become a golden, if it cannot. */
export function refusalOf(picture: Picture, driverKind: string, { blank }: Pick<Trial, 'blank'>): string | undefined {
  if (driverKind !== 'reference') return 'goldens are made on the reference backend only';
  if (!blank && isBlank(picture))
    return 'the frame is blank, so it is not taken as a golden; if that is meant, set "blank": true for the scene';
  return undefined;
}

function describe(
  golden: Picture | 'missing' | 'corrupt' | 'lfs-pointer',
  frame: Frame,
  difference: Difference | undefined,
  path: string,
): string {
  if (golden === 'missing') return `no golden at ${path}`;
  if (golden === 'corrupt') return `the golden ${path} is corrupt: it is no readable PNG`;
  if (golden === 'lfs-pointer') return `the golden ${path} is a Git LFS pointer, not a picture`;
  if (!difference) return `the size changed from ${golden.width}x${golden.height} to ${frame.width}x${frame.height}`;
  const { changed, total, largest, x, y } = difference;
  return `${changed} of ${total} pixels changed (${percent(changed / total)}); the largest difference is ${largest}/255 at x ${x}, y ${y}`;
}
