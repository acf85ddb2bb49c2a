import { closest } from 'fastest-levenshtein';
import { UsageError } from '../../renderer/internal';
import { printable } from '../../renderer/common/printable';
import { groupBy } from '../../renderer/common/group-by';
import { type Folders, foldersOf, type ProjectFolders } from '../common/folders';
import type { BrowserChoice } from '../goldens/browser-choice';
import { FrameDrawer } from '../goldens/frame-drawer';
import { planScenes } from '../goldens/plan';
import { SuiteRun } from '../goldens/suite-run';
import type { Writing } from '../goldens/trial';
import { tellGitHub } from '../report/github';
import { reportPath } from '../report/report-files';
import { summaryOf } from '../report/summary';
import { causesOf, describeCause } from '../results/causes';
import { isFailure, type Result } from '../results/result';
import { checksOfScene } from '../results/run';
import { inShard } from '../results/shards';
import { folderWarnings, sceneNames } from '../scene-folders/scene-folder';
import { watchScenes } from './watch';

export type CheckFlags = Partial<Folders> & BrowserChoice & { shard?: string; watch?: boolean; cache?: boolean };

/** `check`, and a plain `update`. Returns whether every frame passed or was written; with `watch` it never returns. */
export async function checkCommand(names: string[], flags: CheckFlags, writing: Writing): Promise<boolean> {
  const checker = new CommandChecker(names, flags);
  const checkAndTell = async (scenes: string[]): Promise<boolean> => {
    const results = await checker.check(scenes, writing, tellCauses);
    const drivers = [...new Set(results.flatMap(({ origin }) => origin?.driver ?? []))].map(
      (driver) => ` on ${driver}`,
    );
    const report = reportPath(checker.folders.out, 'report.html');
    for (const line of [
      printable(`${summaryOf(results)}${drivers.join()}; report: ${report}`),
      ...tellGitHub(results, '.'),
    ])
      console.log(line);
    return !results.some(isFailure);
  };
  try {
    if (!flags.watch) return await checkAndTell(checker.chosen());
    return await watchScenes(
      checker.folders,
      checker.files,
      () => checker.chosen(),
      async (scenes) => {
        await checkAndTell(scenes);
        say('watching for changes; Ctrl-C ends it');
      },
    );
  } finally {
    await checker.close();
  }
}

/** Checks scenes for a command, in one browser however often it is asked. */
export class CommandChecker {
  readonly folders: ProjectFolders;
  /** Every file that a scene has used, by the scene's name. */
  readonly files = new Map<string, readonly string[]>();
  private readonly drawer: FrameDrawer;

  constructor(
    private readonly names: string[],
    private readonly flags: CheckFlags,
  ) {
    const { scenes } = (this.folders = foldersOf(flags));
    const all = sceneNames(scenes);
    const unknown = names.find((name) => !all.includes(name));
    if (unknown !== undefined)
      throw new UsageError(`there is no scene "${unknown}" in ${scenes}; did you mean "${closest(unknown, all)}"?`);
    folderWarnings(scenes).forEach(say);
    this.drawer = new FrameDrawer(flags);
  }

  /** The scenes that the command names, or all, as far as they fall to its shard. */
  chosen(): string[] {
    return inShard(
      this.names.length > 0 ? [...new Set(this.names)] : sceneNames(this.folders.scenes),
      this.flags.shard,
    );
  }

  /** Makes one part of the run. `onScene` gets the results of each scene as it is done. */
  async check(scenes: string[], writing: Writing, onScene?: (results: Result[]) => void): Promise<Result[]> {
    const { folders, drawer } = this;
    const { shard, cache } = this.flags;
    // The browser starts while the scenes are listed. If it cannot, each check says so.
    if (scenes.length > 0) drawer.environment().catch(() => undefined);
    const plan = await planScenes(folders, scenes);
    const run = new SuiteRun({ folders, shard, cache, say }, plan, drawer);
    for (const planned of plan) {
      const results: Result[] = [];
      planned.warnings.forEach(say);
      for (const check of checksOfScene(planned)) results.push(await run.check(check, writing));
      onScene?.(results);
    }
    for (const [name, files] of run.files) this.files.set(name, files);
    return run.end();
  }

  close(): Promise<void> {
    return this.drawer.close();
  }
}

/** Says each cause of a scene once. */
function tellCauses(results: Result[]): void {
  for (const cause of groupBy(results, ({ against }) => against).flatMap(causesOf)) {
    if (cause.worst.status === 'passed') say(describeCause(cause));
    else console.log(`${cause.worst.status.toUpperCase()} ${describeCause(cause)}`);
  }
}

function say(line: string): void {
  console.error(line);
}
