import { afterAll, describe, test } from '@jest/globals';
import type { JobOptions } from '../../renderer';
import { printable } from '../../renderer/internal';
import type { Folders } from '../common/folders';
import type { ToleranceSettings } from '../compare/tolerance';
import { browserChoice, type BrowserChoice } from '../goldens/browser-choice';
import { suiteSource } from '../goldens/source';
import type { Source } from '../results/result';
import { askNow, stopThread } from './ask-thread';
import { Helper } from './helper';
import { projectFolders, testFile, writing } from './jest-state';
import { say, warnOfUnknown } from './output';

export interface SceneTestOptions extends Partial<Folders>, BrowserChoice {
  /** Settings as in `scene.json`, for every scene that does not give them itself. */
  defaults?: JobOptions & ToleranceSettings & { blank?: boolean };
  /** Chooses scenes by their names. */
  filter?: RegExp | ((name: string) => boolean);
  /** Such as `2/5`: only that share of the scenes. By default `VUE3DS_SHARD`. */
  shard?: string;
}

const OPTIONS = ['scenes', 'goldens', 'out', 'backend', 'browser', 'sandbox', 'timeout', 'defaults', 'filter', 'shard'];

/** The renderer keeps its own watch on a hung browser, so Jest's limit only has to be above that. */
export const NO_HURRY = 3_600_000;

/** What this test file has asked for. Whole by the time that any test runs. */
export const suites: Source[] = [];

/** Registers one test for each selected frame of each folder in `scenes`. They share one browser. */
export function testScenes(options: SceneTestOptions = {}): void {
  warnOfUnknown('testScenes', options, OPTIONS, ' Settings for every scene go under "defaults".');
  const { filter = /^/, shard = process.env.VUE3DS_SHARD } = options;
  const defaults = options.defaults && { ...options.defaults };
  const [folders, browser] = [projectFolders(options), browserChoice(options)];
  const file = testFile(folders);
  const all = askNow('scenes', { folders, defaults, shard });
  const names = all.names.filter((name) => (typeof filter === 'function' ? filter(name) : name.search(filter) >= 0));
  const { scenes, lines } = askNow('frames', { folders, defaults, names });
  void stopThread();
  say([...all.lines, ...lines]);
  if (names.length === 0 && !shard)
    throw new Error(`the filter of testScenes matches no scene in ${printable(folders.scenes)}`);
  // Jest fails a file without tests, and there may be more shards than scenes.
  if (names.length === 0) test.todo(`no scene falls to shard ${shard}`);

  suites.push(suiteSource(folders, browser, file));
  const helper = new Helper({ folders, browser, jest: { file, suites, defaults } });
  afterAll(async () => say(await helper.close()), NO_HURRY);
  for (const { name, labels, hasReference } of scenes) {
    const run = (label?: string, against?: 'reference') => async (): Promise<void> => {
      const { pass, message, lines: remarks } = await helper.check({ name, label, against, writing: writing() });
      say(remarks);
      // Our stack would only bury the message.
      if (!pass) throw Object.assign(new Error(message), { stack: message });
    };
    describe(printable(name), () => {
      if (labels.length === 0) test('can be read', run(), NO_HURRY);
      for (const label of labels) {
        test(`frame ${label}`, run(label), NO_HURRY);
        if (hasReference) test(`frame ${label} against its reference`, run(label, 'reference'), NO_HURRY);
      }
    });
  }
}
