import type { JobOptions } from '../../renderer';
import { printable } from '../../renderer/internal';
import type { Folders } from '../common/folders';
import type { ToleranceSettings } from '../compare/tolerance';
import { browserChoice, type BrowserChoice } from '../goldens/browser-choice';
import { suiteSource } from '../goldens/source';
import type { Source } from '../results/result';
import { askNow, stopThread } from './ask-thread';
import { Helper } from './helper';
import { say, warnOfUnknown } from './output';
import { plainError, type Runner } from './runner';

export interface SceneTestOptions extends Partial<Folders>, BrowserChoice {
  /** Settings as in `scene.json`, for every scene that does not give them itself. */
  defaults?: JobOptions & ToleranceSettings & { blank?: boolean };
  /** Chooses scenes by their names. */
  filter?: RegExp | ((name: string) => boolean);
  /** Such as `2/5`: only that share of the scenes. By default `VUE3DS_SHARD`. */
  shard?: string;
}

/** The tests of a scenes folder, for a runner to register. They share one browser. */
export interface SceneTests {
  /** Empty only for a shard that no scene falls to. */
  scenes: { name: string; tests: { title: string; run: () => Promise<void> }[] }[];
  /** Closes the browser and writes the reports. */
  close: () => Promise<void>;
}

const OPTIONS = ['scenes', 'goldens', 'out', 'backend', 'browser', 'sandbox', 'timeout', 'defaults', 'filter', 'shard'];

const suitesByFile = new Map<string, Source[]>();

/** What a test file has asked for. The list is whole by the time that any of its tests runs. */
export function suitesOf(file: string): Source[] {
  const suites = suitesByFile.get(file) ?? [];
  suitesByFile.set(file, suites);
  return suites;
}

export function sceneTests(options: SceneTestOptions, runner: Runner): SceneTests {
  warnOfUnknown('testScenes', options, OPTIONS, ' Settings for every scene go under "defaults".');
  const { filter = /^/, shard = process.env.VUE3DS_SHARD } = options;
  const defaults = options.defaults && { ...options.defaults };
  const [folders, browser] = [runner.folders(options), browserChoice(options)];
  const file = runner.file(folders);
  const all = askNow('scenes', { folders, defaults, shard });
  const names = all.names.filter((name) => (typeof filter === 'function' ? filter(name) : name.search(filter) >= 0));
  const { scenes, lines } = askNow('frames', { folders, defaults, names, shard });
  void stopThread();
  say([...all.lines, ...lines]);
  if (names.length === 0 && !shard)
    throw new Error(`the filter of testScenes matches no scene in ${printable(folders.scenes)}`);

  const suites = suitesOf(file);
  suites.push(suiteSource(folders, browser, file));
  const helper = new Helper({
    folders,
    browser,
    test: { file, suites, defaults, updateCommand: runner.updateCommand },
  });
  const check = (name: string, label?: string, against?: 'reference') => async (): Promise<void> => {
    const { pass, message, lines: remarks } = await helper.check({ name, label, against, writing: runner.writing() });
    say(remarks);
    if (!pass) throw plainError(message);
  };
  return {
    scenes: scenes.map(({ name, labels, hasReference }) => {
      const tests = labels.flatMap((label) => [
        { title: `frame ${label}`, run: check(name, label) },
        ...(hasReference
          ? [{ title: `frame ${label} against its reference`, run: check(name, label, 'reference') }]
          : []),
      ]);
      return { name: printable(name), tests: labels.length > 0 ? tests : [{ title: 'can be read', run: check(name) }] };
    }),
    close: async () => say(await helper.close()),
  };
}
