import { Failure, InputError } from '../../renderer';
import { namesIn } from '../common/disk';
import { pathFrom, type ProjectFolders } from '../common/folders';
import { linesForTerminal } from '../common/text';
import { Orphans } from '../golden-store/orphans';
import { closingLine, obsoleteGoldens } from '../results/closing-line';
import type { PartWriter } from '../results/part';
import { type Check, errorOf, type Result, type Source } from '../results/result';
import type { FrameDrawer } from './frame-drawer';
import { endPart, startPart } from './own-part';
import { PassCache } from './pass-cache';
import type { PlannedScene } from './plan';
import { finishRenames } from './prune';
import { SceneChecker } from './scene-checker';
import type { Writing } from './trial';

export interface SuiteOptions {
  folders: ProjectFolders;
  shard?: string;
  cache?: boolean;
  /** The test file, under a test runner. */
  test?: Source['test'];
  /** Gets each warning and note, ready for the terminal. */
  say: (line: string) => void;
}

/** Owns the part of a run in which the planned scenes of one folder are checked. */
export class SuiteRun {
  /** Every file that a scene has used, by the scene's name. */
  readonly files = new Map<string, readonly string[]>();
  private readonly source: Source;
  private readonly part: PartWriter;
  private readonly orphans: Orphans;
  private readonly cache?: PassCache;
  private latest?: { name: string; checker: Promise<SceneChecker> };

  constructor(
    private readonly options: SuiteOptions,
    private readonly plan: PlannedScene[],
    private readonly drawer: FrameDrawer,
  ) {
    const { folders, shard, cache, test } = options;
    const [suite, goldens] = [folders.scenes, folders.goldens].map((folder) => pathFrom(folders.root, folder));
    this.source = { suite, goldens, backend: drawer.backend, test };
    const listed = plan.map((scene) => ({ ...scene, error: undefined, warnings: undefined }));
    this.part = startPart(folders, {
      suite: { source: this.source, names: namesIn(folders.scenes, 'folders'), plan: listed },
      shards: shard ? [shard] : undefined,
    });
    this.orphans = new Orphans(folders);
    this.cache = cache ? new PassCache(folders.out) : undefined;
  }

  /** Makes one of the plan's checks, and stores its result. */
  async check(asked: Pick<Check, 'scene' | 'frame' | 'against'>, writing: Writing): Promise<Result> {
    const check = { ...this.source, ...asked };
    try {
      const checker = await this.checkerOf(asked.scene);
      this.files.set(asked.scene, checker.files);
      return await checker.check(check, writing);
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      await this.drawer.stop();
      const faulty = error instanceof InputError ? error.problems.filter(({ severity }) => severity === 'error') : [];
      const culprits = [...new Set(faulty.map(({ file }) => pathFrom(this.options.folders.root, file)))];
      const result = errorOf(check, linesForTerminal(`${asked.scene}: ${error.message}`));
      return this.part.add({ ...result, culprits: culprits.length > 0 ? culprits : undefined });
    }
  }

  /** Ends the part and writes the reports. Returns its results. */
  async end(): Promise<Result[]> {
    const { folders, say } = this.options;
    const { results } = this.part;
    await this.drawer.rest();
    this.cache?.save();
    (await finishRenames(folders, results)).forEach(say);
    const obsolete = obsoleteGoldens(folders, this.plan, results);
    [...endPart(this.part, folders, obsolete), ...closingLine(results, obsolete, folders)].forEach(say);
    return results;
  }

  /** Only the latest scene stays loaded. */
  private checkerOf(name: string): Promise<SceneChecker> {
    if (this.latest?.name === name) return this.latest.checker;
    const { options, part, drawer, orphans, cache } = this;
    const planned = this.plan.find(({ scene }) => scene === name) as PlannedScene;
    this.latest = { name, checker: SceneChecker.open(planned, { ...options, part, drawer, orphans, cache }) };
    return this.latest.checker;
  }
}
