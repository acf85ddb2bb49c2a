import { version } from '#package';
import type { Frame } from '../../renderer';
import type { ObjectMap, Provenance } from '../../renderer/internal';
import type { ProjectFolders } from '../common/folders';
import type { ToleranceSettings } from '../compare/tolerance';
import type { GoldenStore } from '../golden-store/golden-store';
import type { Origin } from '../golden-store/origin';
import { suiteOf } from '../golden-store/ownership';
import type { Check } from '../results/result';

/** Which goldens a run may write. */
export type Writing = 'none' | 'missing' | 'all';

/** How one frame is to be checked. */
export interface Trial extends ToleranceSettings {
  /** Without a `suite`, a test gave the picture itself. */
  check: Check;
  folders: ProjectFolders;
  goldens: GoldenStore;
  /** Where the frame's golden still is, if the scene seems to have been renamed. */
  former?: GoldenStore;
  /** The goldens without a scene that could be this frame's. While there are any, none is written unasked. */
  orphans: string[];
  /** When the check began, by `performance.now()`. */
  began: number;
  writing: Writing;
  /** The frame is meant to be of one colour. */
  blank?: boolean;
  defaults?: Origin['defaults'];
  provenance?: Provenance;
  /** The file of the scene's own settings. */
  settingsFile?: () => string;
  /** What the user types to make the test runner update its goldens. */
  updateCommand?: string;
  /** Which object is where. It is asked for only if the frame differs. */
  objectMap: () => Promise<ObjectMap | undefined>;
  /** Another call that has used this golden in this run, if one has. */
  otherCall?: () => string | undefined;
}

export function originOf({ inputs, environment, warnings }: Frame, trial: Trial): Origin {
  const { folders, check, defaults, provenance } = trial;
  const lostMaps = warnings.flatMap(({ lostMap }) => lostMap ?? []);
  return {
    inputs,
    browser: environment.browser,
    driver: environment.driver,
    ...(check.suite === undefined ? { matcher: true } : { suite: suiteOf(folders), defaults }),
    version,
    lostMaps: lostMaps.length > 0 ? lostMaps : undefined,
    files: provenance && Object.fromEntries(provenance.files.map(({ name, hash }) => [name, hash])),
    settings: provenance && { ...provenance.settings },
  };
}
