import { isDeepStrictEqual } from 'node:util';
import { listNames } from '../../renderer/common/list-names';
import { pathFrom } from '../common/folders';
import type { Origin } from '../golden-store/origin';
import type { Result } from '../results/result';
import type { Evidence } from './examine';
import type { Trial } from './trial';

/** The one release that recorded no version. */
const UNRECORDED_VERSION = '0.1.0';

type Blame = Pick<Result, 'changed' | 'cause' | 'culprits'>;

/** Says what is not as it was when a golden was made, and which files are at fault. */
export function blame({ recorded: then, origin: now, pixels, path, lack }: Evidence, trial: Trial): Blame {
  if (!then?.driver) return { cause: 'the golden has no record, so what changed is unknown' };
  const causes = new Map<NonNullable<Result['changed']>[number], string>();
  const culprits: string[] = [];
  if (lack || (then.pixels && then.pixels !== pixels)) {
    causes.set('golden', 'the golden was changed since it was recorded');
    culprits.push(path);
  }
  if (!now.inputs) causes.set('renderer', 'the test gave another picture than it did before');
  else {
    if (then.inputs !== now.inputs) {
      const edits = editsSince(then, now, trial);
      causes.set('scene', `the scene changed since the golden was made${edits.words}`);
      culprits.push(...edits.paths);
    }
    if (then.browser !== now.browser || then.driver !== now.driver)
      causes.set(
        'environment',
        `the environment changed, from ${then.browser} on ${then.driver} to ${now.browser} on ${now.driver}`,
      );
    const { version = UNRECORDED_VERSION } = then;
    if (version !== now.version)
      causes.set('renderer', `3dsvue went from ${version} to ${now.version} (see its docs/upgrading.md)`);
  }
  if (causes.size === 0)
    causes.set('renderer', 'neither the scene, the golden nor the environment changed, so the renderer did');
  return {
    changed: [...causes.keys()],
    cause: [...causes.values()].join(', and '),
    culprits: culprits.length > 0 ? culprits.map((one) => pathFrom(trial.folders.root, one)) : undefined,
  };
}

function editsSince(
  then: Origin,
  now: Origin,
  { provenance, settingsFile }: Trial,
): { words: string; paths: string[] } {
  const [lostBefore, lostNow] = [then.lostMaps ?? [], now.lostMaps ?? []];
  const [lost, found] = [without(lostNow, lostBefore), without(lostBefore, lostNow)];
  const { edited, added, dropped } = fileChanges(then, now);
  const settings = settingChanges(then, now);
  const phrases = [
    ...phrase(edited, 'edited', 'was', 'were'),
    ...phrase(lost, then.version ? 'no longer found' : 'no longer found, or never was'),
    ...phrase(found, 'no longer missing'),
    ...phrase(without(added, found), 'new'),
    ...phrase(without(dropped, lost), 'no longer used'),
    ...settings,
  ];
  const paths = (provenance?.files ?? []).filter(({ name }) => edited.includes(name) || added.includes(name));
  return {
    words: phrases.length > 0 ? `: ${phrases.join('; ')}` : '',
    paths: [...paths.map(({ path }) => path), ...(settings.length > 0 && settingsFile ? [settingsFile()] : [])],
  };
}

/** A file that only has another name is no change. */
function fileChanges(
  { files: then }: Origin,
  { files: now }: Origin,
): Record<'edited' | 'added' | 'dropped', string[]> {
  if (!then || !now) return { edited: [], added: [], dropped: [] };
  const onlyIn = (one: Record<string, string>, other: Record<string, string>): string[] =>
    Object.keys(one).filter((name) => !Object.hasOwn(other, name) && !Object.values(other).includes(one[name]));
  return {
    edited: Object.keys(now).filter((name) => Object.hasOwn(then, name) && then[name] !== now[name]),
    added: onlyIn(now, then),
    dropped: onlyIn(then, now),
  };
}

function settingChanges({ settings: then }: Origin, { settings: now }: Origin): string[] {
  if (!then || !now) return [];
  const shown = (value: unknown): string => JSON.stringify(value) ?? 'its default';
  return Object.keys({ ...then, ...now })
    .filter((name) => !isDeepStrictEqual(then[name], now[name]))
    .map((name) => `the setting "${name}" went from ${shown(then[name])} to ${shown(now[name])}`);
}

function without(names: string[], others: string[]): string[] {
  return names.filter((name) => !others.some((other) => other.toLowerCase() === name.toLowerCase()));
}

function phrase(names: string[], state: string, one = 'is', many = 'are'): string[] {
  return names.length > 0 ? [`${listNames(names)} ${names.length > 1 ? many : one} ${state}`] : [];
}
