import type { ProjectFolders } from '../common/folders';
import type { BrowserChoice } from '../goldens/browser-choice';
import { FrameDrawer } from '../goldens/frame-drawer';
import { hashOfTest } from '../goldens/own-part';
import { type PlannedScene, planScenes } from '../goldens/plan';
import { type SuiteOptions, SuiteRun } from '../goldens/suite-run';
import type { Writing } from '../goldens/trial';
import { tellGitHub } from '../report/github';
import { causeKey } from '../results/causes';
import type { Check, Result } from '../results/result';
import { checksOfScene } from '../results/run';
import type { Defaults } from '../scene-folders/scene-folder';

export interface SuiteRequest extends Pick<SuiteOptions, 'shard' | 'cache'> {
  folders: ProjectFolders;
  browser: BrowserChoice;
  names: string[];
  defaults: Defaults;
  /** The test file. */
  file: string;
}

/** One call of `testScenes`. Its part and its browser start with the first test that runs. */
export class SuiteSession {
  private readonly drawer: FrameDrawer;
  private run?: SuiteRun;
  /** The first frame that failed for each cause. */
  private readonly firstFrames = new Map<string, string | undefined>();

  static async plan(
    { names, defaults, file, browser, ...options }: SuiteRequest,
    say: SuiteOptions['say'],
  ): Promise<SuiteSession> {
    const test = { file, hash: hashOfTest(options.folders.root, file) };
    const plan = await planScenes(options.folders, names, { defaults, givenBy: test });
    plan.flatMap(({ warnings }) => warnings).forEach(say);
    const session = new SuiteSession({ ...options, test, say }, plan, browser);
    // A shard that no scene falls to has no test to start it, and must still be there for a merge.
    if (plan.length === 0 && options.shard) await session.started().end();
    return session;
  }

  private constructor(
    private readonly options: SuiteOptions,
    private readonly planned: PlannedScene[],
    browser: BrowserChoice,
  ) {
    this.drawer = new FrameDrawer(browser);
  }

  get checks(): Check[] {
    return this.planned.flatMap(checksOfScene);
  }

  /** A cause is spelled out for its first frame only. */
  async check(check: Check, writing: Writing): Promise<Result> {
    const result = await this.started().check(check, writing);
    const first = this.firstFrames.get(causeKey(result)) ?? result.frame;
    this.firstFrames.set(causeKey(result), first);
    if (first === result.frame) return result;
    return { ...result, message: `${result.message.split('\n')[0]}; see frame ${first} for the cause` };
  }

  async end(): Promise<void> {
    const { run, options } = this;
    this.run = undefined;
    await this.abandon();
    if (run && this.planned.length > 0) tellGitHub(await run.end(), options.folders.root).forEach(options.say);
  }

  abandon(): Promise<void> {
    return this.drawer.close();
  }

  private started(): SuiteRun {
    return (this.run ??= new SuiteRun(this.options, this.planned, this.drawer));
  }
}
