import { randomUUID } from 'node:crypto';
import type { JobOptions } from '../../renderer';
import { printable } from '../../renderer/common/printable';
import { groupBy } from '../../renderer/common/group-by';
import type { Folders } from '../common/folders';
import type { ToleranceSettings } from '../compare/tolerance';
import { browserChoice, type BrowserChoice } from '../goldens/browser-choice';
import { type Check, isFailure } from '../results/result';
import { ask, askNow } from './ask-thread';
import { warnOfUnknown } from './output';
import { plainError, type Runner } from './runner';

export interface SceneTestOptions extends Partial<Folders>, BrowserChoice {
  /** Settings as in `scene.json`, for every scene that does not give them itself. */
  defaults?: JobOptions & ToleranceSettings & { blank?: boolean };
  /** Chooses scenes by their names. */
  filter?: RegExp | ((name: string) => boolean);
  /** Such as `2/5`: only that share of the scenes. By default `VUE3DS_SHARD`. */
  shard?: string;
  /** Do not draw a frame again that has passed, while nothing that it depends on has changed. */
  cache?: boolean;
}

/** The tests of a scenes folder, for a runner to register. They share one browser. */
export interface SceneTests {
  /** Empty only for a shard that no scene falls to. */
  scenes: { name: string; tests: { title: string; run: () => Promise<void> }[] }[];
  /** Closes the browser and writes the reports. */
  close: () => Promise<void>;
}

const OPTIONS = [
  'scenes',
  'goldens',
  'out',
  'backend',
  'browser',
  'sandbox',
  'timeout',
  'defaults',
  'filter',
  'shard',
  'cache',
];

export function sceneTests(options: SceneTestOptions, runner: Runner): SceneTests {
  warnOfUnknown('testScenes', options, OPTIONS, ' Settings for every scene go under "defaults".');
  const { filter = /^/, shard = process.env.VUE3DS_SHARD, cache } = options;
  const defaults = options.defaults && { ...options.defaults };
  const [id, folders, browser] = [randomUUID(), runner.folders(options), browserChoice(options)];
  const names = askNow('scenes', { folders, defaults, shard }).filter((name) =>
    typeof filter === 'function' ? filter(name) : name.search(filter) >= 0,
  );
  if (names.length === 0 && !shard)
    throw new Error(`the filter of testScenes matches no scene in ${printable(folders.scenes)}`);
  const checks = askNow('plan', { id, folders, browser, names, defaults, shard, cache, file: runner.file(folders) });
  const run = async (check: Check): Promise<void> => {
    const result = await ask('check', { id, check, writing: runner.writing() });
    if (isFailure(result)) throw plainError(result.message);
  };
  return {
    scenes: groupBy(checks, ({ scene }) => scene).map((own) => ({
      name: printable(own[0].scene),
      tests: own.map((check) => ({ title: titleOf(check), run: () => run(check) })),
    })),
    close: () => ask('end', { id, isKept: true }),
  };
}

function titleOf({ frame, against }: Check): string {
  return frame === undefined ? 'can be read' : `frame ${frame}${against ? ' against its reference' : ''}`;
}
