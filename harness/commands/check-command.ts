import { closest } from 'fastest-levenshtein';
import { printable, UsageError } from '../../renderer/internal';
import { type Folders, foldersOf } from '../common/folders';
import type { BrowserChoice } from '../goldens/browser-choice';
import type { Writing } from '../goldens/judge';
import { inShard } from '../goldens/shard';
import { Suite } from '../goldens/suite';
import { reportPath } from '../report/report-files';
import { summaryOf } from '../report/summary';
import { isFailure, type Result } from '../results/result';
import { folderWarnings, lengthWarnings, sceneNames } from '../scene-folders/scene-folder';
import { watchScenes } from './watch';

export type CheckFlags = Partial<Folders> & BrowserChoice & { shard?: string; watch?: boolean };

/** `check` and `update`. Returns whether every frame passed or was written; with `watch` it never returns. */
export async function checkCommand(names: string[], flags: CheckFlags, writing: Writing): Promise<boolean> {
  const folders = foldersOf(flags);
  const chosen = (): string[] =>
    inShard(names.length > 0 ? [...new Set(names)] : sceneNames(folders.scenes), flags.shard);
  const all = sceneNames(folders.scenes);
  const unknown = names.find((name) => !all.includes(name));
  if (unknown !== undefined)
    throw new UsageError(
      `there is no scene "${unknown}" in ${folders.scenes}; did you mean "${closest(unknown, all)}"?`,
    );

  const say = (line: string): void => console.error(line);
  const suite = new Suite({ folders, browser: flags }, say);
  const checkAll = async (scenes: string[]): Promise<boolean> => {
    const results: Result[] = [];
    const tell = (result: Result): void => {
      results.push(result);
      if (result.status === 'passed') console.error(result.message);
      else console.log(`${result.status.toUpperCase()} ${result.message}`);
    };
    for (const name of scenes) {
      // Checking a scene that cannot be read gives the error.
      const scene = await suite.open(name).catch(() => undefined);
      if (scene) lengthWarnings(folders.scenes, name, scene.job.frames.length, scene.settings).forEach(say);
      for (const label of scene?.job.frames.map((frame) => frame.label) ?? [undefined]) {
        tell(await suite.check(name, label, writing));
        if (scene?.settings.reference !== undefined) tell(await suite.check(name, label, writing, 'reference'));
      }
    }
    const drivers = [...new Set(results.flatMap(({ origin }) => origin?.driver ?? []))].map(
      (driver) => ` on ${driver}`,
    );
    console.log(printable(`${summaryOf(results)}${drivers.join()}; report: ${reportPath(folders.out, 'report.html')}`));
    await suite.report();
    return !results.some(isFailure);
  };

  folderWarnings(folders.scenes).forEach(say);
  try {
    if (!flags.watch) return await checkAll(chosen());
    return await watchScenes(folders, suite.files, chosen, async (scenes) => {
      await checkAll(scenes);
      say('watching for changes; Ctrl-C ends it');
    });
  } finally {
    await suite.close();
  }
}
