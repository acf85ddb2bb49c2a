import { groupBy } from '../../renderer/common/group-by';
import { earlierRunIn } from './earlier-run';
import { journalsIn, type Obsolete, type Part, type PartWriter, type Planned } from './part';
import { type Check, notChecked, type Result, type Source, worstFirst } from './result';

/** What the parts of a run say together. */
export interface Run {
  /** The latest result of each check, the worst first. */
  results: Result[];
  /** An error for each check that a runner left out on purpose, as `jest -t` does, and that no part has made. */
  leftOut: Result[];
  /** The shards of the latest division. */
  shards: string[];
  /** For each scene of each suite, the latest plan that has the defaults of a test file. The latest comes last. */
  given: (Source & Planned)[];
  obsolete: Obsolete;
}

/** The oldest first. A writer that knows its `own` part need not have that read. */
export function partsIn(out: string, own?: PartWriter): Part[] {
  return [...earlierRunIn(out), ...journalsIn(out, own?.id)].sort((a, b) => a.order - b.order);
}

/** Lays each part over those before it. Nothing but the parts is looked at. */
export function runOf(parts: Part[]): Run {
  const [made, leftOut] = [new LatestResults(), new LatestResults()];
  const given = new Map<string, Run['given'][number]>();
  const obsolete = new Map<string | undefined, Obsolete>();
  let shards: string[] = [];
  for (const part of parts.slice(
    Math.max(
      parts.findLastIndex(({ isMerge, end }) => isMerge && end),
      0,
    ),
  )) {
    // A merge that was killed may lack any of its results.
    if (part.isMerge && !part.end) made.set(notChecked({ scene: 'merge' }));
    const { source, plan = [] } = part.suite ?? {};
    for (const results of [made, leftOut]) results.retire(part);
    for (const check of checksOf(part)) (part.end ? leftOut : made).set(notChecked(check));
    for (const result of part.results) made.set(result);
    for (const planned of plan.filter(({ givenBy }) => givenBy)) {
      const key = JSON.stringify([source?.suite, source?.goldens, planned.scene]);
      given.delete(key);
      given.set(key, { suite: source?.suite, goldens: source?.goldens, ...planned });
    }
    if (part.suite) obsolete.set(source?.suite, part.end?.obsolete ?? []);
    const own = part.shards ?? [];
    if (part.suite ?? part.shards)
      shards = [...new Set([...shards.filter((shard) => shard.split('/')[1] === own[0]?.split('/')[1]), ...own])];
  }
  return {
    results: withSlots(made.all).sort(worstFirst),
    leftOut: leftOut.all.filter((check) => !made.has(check)),
    shards,
    given: [...given.values()],
    obsolete: [...obsolete.values()].flat(),
  };
}

/** What a scene's plan asks for, in order. A scene that cannot be read has one check, which gives its error. */
export function checksOfScene({ scene, frames, hasReference }: Planned): Pick<Check, 'scene' | 'frame' | 'against'>[] {
  if (frames.length === 0) return [{ scene }];
  const kinds = hasReference ? ([undefined, 'reference'] as const) : [undefined];
  return frames.flatMap((frame) => kinds.map((against) => ({ scene, frame, against })));
}

function checksOf({ suite }: Part): Check[] {
  return suite?.plan.flatMap(checksOfScene).map((check) => ({ ...suite.source, ...check })) ?? [];
}

class LatestResults {
  /** The results, grouped by their check, whoever asked for it. */
  private readonly byCheck = new Map<string, Result[]>();

  /** In an order that does not depend on which parts they came from. */
  get all(): Result[] {
    return [...this.byCheck].sort(([a], [b]) => (a < b ? -1 : 1)).flatMap(([, results]) => results);
  }

  has(check: Check): boolean {
    return Boolean(this.byCheck.get(keyOf(check))?.length);
  }

  set(result: Result): void {
    const others = (this.byCheck.get(keyOf(result)) ?? []).filter((earlier) => !replaces(result, earlier));
    this.byCheck.set(keyOf(result), [...others, result]);
  }

  /** Drops the results that a later part shows to be of no scene, frame or test any more. */
  retire(part: Part): void {
    if (!part.changedTests) return;
    const planned = new Set(part.suite?.plan.map(({ scene }) => scene));
    const [names, checks] = [new Set(part.suite?.names), new Set(checksOf(part).map(keyOf))];
    const { source = {} } = part.suite ?? {};
    const isRetired = (result: Result): boolean => {
      const { suite, goldens = source.goldens, scene } = result;
      if (hasLostItsTest(result, part)) return true;
      if (suite === undefined || suite !== source.suite) return false;
      const isReplanned = planned.has(scene) && goldens === source.goldens && replaces(source, result);
      return !names.has(scene) || (isReplanned && !checks.has(keyOf(result)));
    };
    for (const [key, results] of this.byCheck)
      if (results.some(isRetired))
        this.byCheck.set(
          key,
          results.filter((one) => !isRetired(one)),
        );
  }
}

function keyOf({ suite, goldens, scene, frame, against }: Check): string {
  return JSON.stringify([suite, goldens, scene, frame, against]);
}

/**
 * A command's results replace those of any test file, and a test file's replace those of commands. One test file does
 * not replace another's.
 */
function replaces(later: Source, earlier: Source): boolean {
  if (!later.test || !earlier.test) return true;
  const [now, before] = [later.test, earlier.test];
  return now.file === before.file && now.call === before.call && later.backend === earlier.backend;
}

/** A runner does not tell which calls a file has, so those of `toMatchGolden` go as soon as their file is edited. */
function hasLostItsTest({ test, suite, goldens, backend }: Result, { changedTests = {}, suite: own }: Part): boolean {
  if (!test) return suite === undefined;
  if (!Object.hasOwn(changedTests, test.file) || changedTests[test.file] === test.hash) return false;
  if (changedTests[test.file] === null || suite === undefined) return true;
  const now = own?.source;
  return now?.test?.file === test.file && (now.suite !== suite || now.goldens !== goldens || now.backend !== backend);
}

function withSlots(results: Result[]): Result[] {
  return groupBy(results, ({ scene, frame }) => `${scene}/${frame}`).flatMap((alike) =>
    alike.map((result, at) => (at > 0 ? { ...result, slot: at + 1 } : result)),
  );
}
