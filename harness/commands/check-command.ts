import { closest } from 'fastest-levenshtein';
import { groupBy, printable, UsageError } from '../../renderer/internal';
import { type Folders, foldersOf } from '../common/folders';
import type { BrowserChoice } from '../goldens/browser-choice';
import { Suite } from '../goldens/suite';
import type { Writing } from '../goldens/trial';
import { reportPath } from '../report/report-files';
import { summaryOf } from '../report/summary';
import { causesOf, describeCause } from '../results/causes';
import { isFailure, type Result } from '../results/result';
import { inShard, planShard } from '../results/shards';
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

  const suite = new Suite({ folders, browser: flags }, say);
  const checkAll = async (scenes: string[]): Promise<boolean> => {
    const results: Result[] = [];
    for (const name of scenes) results.push(...(await checkScene(suite, folders, name, writing)));
    const drivers = [...new Set(results.flatMap(({ origin }) => origin?.driver ?? []))].map(
      (driver) => ` on ${driver}`,
    );
    console.log(printable(`${summaryOf(results)}${drivers.join()}; report: ${reportPath(folders.out, 'report.html')}`));
    for (const annotation of await suite.report()) console.log(annotation);
    return !results.some(isFailure);
  };

  folderWarnings(folders.scenes).forEach(say);
  planShard(folders.out, flags.shard, chosen());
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

/** Checks all frames of a scene, and then says each cause once. */
async function checkScene(suite: Suite, folders: Folders, name: string, writing: Writing): Promise<Result[]> {
  // Checking a scene that cannot be read gives the error.
  const scene = await suite.open(name).catch(() => undefined);
  if (scene) lengthWarnings(folders.scenes, name, scene.job.frames.length, scene.settings).forEach(say);
  const results: Result[] = [];
  for (const label of scene?.job.frames.map((frame) => frame.label) ?? [undefined]) {
    results.push(await suite.check(name, label, writing));
    if (scene?.settings.reference !== undefined) results.push(await suite.check(name, label, writing, 'reference'));
  }
  for (const cause of groupBy(results, ({ against }) => against).flatMap(causesOf)) {
    if (cause.worst.status === 'passed') say(describeCause(cause));
    else console.log(`${cause.worst.status.toUpperCase()} ${describeCause(cause)}`);
  }
  return results;
}

function say(line: string): void {
  console.error(line);
}
