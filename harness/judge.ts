import type { Frame } from '../renderer';
import { compare, diffPicture, type Difference, isBlank } from './compare';
import { readIfThere } from './disk';
import { commandLine, type Folders } from './folders';
import { GoldenStore, type Origin } from './golden-store';
import { decodePng, type Picture } from './png';
import { type Result, RunStore } from './run-store';
import { forTerminal } from './text';
import { describeTolerance, percent, toleranceFor, type ToleranceSettings } from './tolerance';

/** Which goldens a run may write. */
export type Writing = 'none' | 'missing' | 'all';

export interface Trial extends ToleranceSettings {
  name: string;
  folders: Folders;
  writing: Writing;
  /** The frame is meant to be of one colour. */
  blank?: boolean;
  /** It comes from `toMatchGolden`, not from a scene folder. */
  matcher?: true;
}

/** Compares a frame with its golden, writes the golden if it may, and stores the result. Jest and the command both come here. */
export function judge(frame: Frame, trial: Trial): Result {
  const { name, folders, writing, matcher } = trial;
  const { label, inputs, environment } = frame;
  const [goldens, run] = [new GoldenStore(folders.goldens, name), new RunStore(folders.out)];
  const origin: Origin = { inputs, browser: environment.browser, driver: environment.driver, matcher };
  const recorded = goldens.originOf(label);
  const tolerance = toleranceFor(environment.kind, trial);
  const path = goldens.pathOf(label);
  const bytes = readIfThere(path);
  const golden = bytes ? decodePng(bytes) : 'missing';
  const expected = typeof golden === 'string' ? undefined : golden;
  const comparable = expected?.width === frame.width && expected.height === frame.height ? expected : undefined;
  const { passes, ...difference } = comparable ? compare(comparable, frame, tolerance) : { passes: false };

  const title = `${forTerminal(name)}, frame ${label}`;
  const base = {
    format: 1,
    scene: name,
    frame: label,
    suite: matcher ? undefined : folders.scenes,
    tolerance,
    origin: { ...origin, kind: environment.kind },
    difference: 'total' in difference ? difference : undefined,
  } as const;
  if (passes) {
    // A scene may be edited without changing its pictures; a later failure must not be blamed on that edit.
    if (writing === 'all' && environment.kind === 'reference' && recorded?.inputs !== inputs)
      goldens.setOrigin(label, origin);
    return run.save({ ...base, status: 'passed', message: `${title}: passed` });
  }

  const changed = recorded && golden !== 'missing' ? changesSince(recorded, origin) : undefined;
  const finding = `${title}: ${describe(golden, frame, base.difference, forTerminal(path))}`;
  const pictures = { actual: frame, expected, diff: comparable && diffPicture(comparable, frame, tolerance) };
  // The real golden behind a pointer may be right, and nobody has seen it.
  const refusal = golden === 'lfs-pointer' ? 'run "git lfs pull"' : refusalOf(frame, environment.kind, trial);
  if (!refusal && (writing === 'all' || (writing === 'missing' && golden === 'missing'))) {
    goldens.write(label, frame, origin);
    return run.save(
      { ...base, changed, status: golden === 'missing' ? 'added' : 'updated', message: finding },
      pictures,
    );
  }

  const command = matcher ? 'npx jest -u' : commandLine(golden === 'missing' ? 'update' : 'approve', folders, [name]);
  const details = [
    comparable && `tolerance ${describeTolerance(tolerance)}`,
    expected && blame(changed, recorded, origin),
    `pictures: ${run.picturePath(base, 'actual')}${comparable ? ' with .expected.png and .diff.png' : ''}; report: ${folders.out}/report.html`,
    refusal ?? `${golden === 'missing' ? 'to make it' : 'if the new picture is right'}: ${command}`,
  ].flatMap((line) => (line ? [`  ${forTerminal(line)}`] : []));
  return run.save(
    {
      ...base,
      changed,
      status: golden === 'missing' ? 'missing' : 'failed',
      message: [finding, ...details].join('\n'),
    },
    pictures,
  );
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

function changesSince(then: Origin, now: Origin): Result['changed'] {
  const changes = [
    ...(then.inputs !== now.inputs ? (['scene'] as const) : []),
    ...(then.browser !== now.browser || then.driver !== now.driver ? (['environment'] as const) : []),
  ];
  return changes.length > 0 ? changes : ['renderer'];
}

function blame(changed: Result['changed'], then: Origin | undefined, now: Origin): string {
  if (!changed || !then) return 'the golden has no record, so what changed is unknown';
  const sentences = {
    scene: 'the scene changed since the golden was made',
    environment: `the environment changed, from ${then.browser} on ${then.driver} to ${now.browser} on ${now.driver}`,
    renderer: 'neither the scene nor the environment changed, so the renderer did',
  };
  return changed.map((what) => sentences[what]).join(', and ');
}
