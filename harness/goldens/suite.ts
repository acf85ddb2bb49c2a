import { join } from 'node:path';
import { Failure, type Frame, InputError } from '../../renderer';
import { filesOf, objectsIn, printable, provenanceOfJob } from '../../renderer/internal';
import { namesIn } from '../common/disk';
import { commandLine, pathFrom, type ProjectFolders } from '../common/folders';
import { linesForTerminal } from '../common/text';
import { Reference } from '../fidelity/reference';
import { GoldenStore } from '../golden-store/golden-store';
import { otherOwner, suiteOf } from '../golden-store/ownership';
import { followRename } from '../golden-store/renames';
import { tellGitHub } from '../report/github';
import { writeReports } from '../report/write-reports';
import { closingLine, obsoleteGoldens } from '../results/closing-line';
import { RemarkLog } from '../results/remarks';
import { isSameSource, type Result, type Source } from '../results/result';
import { RunStore } from '../results/run-store';
import { forgetOrphans, type TestFile } from '../results/stale-results';
import { loadRecordedScene, type RecordedScene } from '../scene-folders/recorded-scene';
import { type Defaults, ownSettings } from '../scene-folders/scene-folder';
import type { BrowserChoice } from './browser-choice';
import { FrameDrawer } from './frame-drawer';
import { judge } from './judge';
import { suiteSource } from './source';
import type { Writing } from './trial';

export interface SuiteOptions {
  folders: ProjectFolders;
  browser: BrowserChoice;
  /** Under a test runner. Without it, each scene gets the defaults that its goldens were made with. */
  test?: TestFile & { defaults: Defaults; updateCommand: string };
}

interface OpenScene extends RecordedScene {
  name: string;
  settingsFile: string;
  reference?: Promise<Reference>;
  /** The latest frame, which its second test needs again. */
  drawn?: Frame;
}

/** Checks the scenes of one folder, in one browser. */
export class Suite {
  /** Every file that a scene has used, by the scene's name. */
  readonly files = new Map<string, readonly string[]>();
  private readonly run: RunStore;
  private readonly source: Source;
  private readonly drawer: FrameDrawer;
  private current?: { name: string; scene: Promise<OpenScene> };
  private remarks = new RemarkLog();
  private results: Result[] = [];
  /** The frames that are in use, by the name of their goldens' folder. */
  private readonly labels = new Map<string, string[]>();

  constructor(
    private readonly options: SuiteOptions,
    /** Gets each warning and note once, ready for the terminal. */
    private readonly say: (line: string) => void,
  ) {
    this.run = new RunStore(options.folders.out);
    this.source = suiteSource(options.folders, options.browser, options.test?.file);
    this.drawer = new FrameDrawer(options.browser);
  }

  /** Only the latest scene stays loaded. */
  async open(name: string): Promise<OpenScene> {
    if (this.current?.name !== name) this.current = { name, scene: this.load(name) };
    return this.current.scene;
  }

  /** Without a label, it stores why the scene cannot be read. */
  async check(name: string, label: string | undefined, writing: Writing, against?: 'reference'): Promise<Result> {
    const { folders } = this.options;
    const source = { ...this.source, against };
    let result: Result;
    try {
      const scene = await this.open(name);
      const frame =
        against && scene.drawn && scene.drawn.label === label ? scene.drawn : await this.drawer.draw(scene.job, label);
      scene.drawn = frame;
      this.remarks.news(name, frame).forEach(this.say);
      if (against) {
        const reference = await (scene.reference ??= Reference.open(join(folders.scenes, name), scene));
        result = await reference.judge(frame, name, source, this.run);
      } else result = this.holdToGolden(frame, scene, writing);
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      await this.drawer.stop();
      result = this.storeError(error, { scene: name, frame: label, ...source });
    }
    this.results.push(result);
    return result;
  }

  /** Writes the reports of what was checked since the last time, and returns the lines that annotate its failures in CI. */
  async report(): Promise<string[]> {
    const { folders, test } = this.options;
    const { results } = this;
    await this.drawer.rest();
    forgetOrphans(folders, test);
    writeReports(folders).forEach(this.say);
    const line = closingLine(results, obsoleteGoldens(folders, this.labels), folders);
    if (line) this.say(line);
    [this.current, this.results, this.remarks] = [undefined, [], new RemarkLog()];
    return tellGitHub(results, folders.root);
  }

  close(): Promise<void> {
    return this.drawer.close();
  }

  private holdToGolden(frame: Frame, scene: OpenScene, writing: Writing): Result {
    const { folders, test } = this.options;
    const { name, job, settings, defaults, settingsFile } = scene;
    if (scene.former !== undefined && writing === 'all') {
      this.say(printable(followRename(folders, scene.former, name)));
      scene.former = undefined;
    }
    const { former } = scene;
    const move =
      former !== undefined &&
      `the scene was renamed from ${former}; to move its goldens: ${commandLine('update', folders, [name])}`;
    const result = judge(frame, {
      ...settings,
      ...{ name, former, folders, source: this.source, writing, defaults, settingsFile },
      provenance: provenanceOfJob(job),
      updateCommand: test?.updateCommand,
      objectMap: () => objectsIn(job, frame.label),
    });
    this.remarks
      .news(name, { warnings: [], notes: [...(result.notes ?? []), ...(move ? [move] : [])] })
      .forEach(this.say);
    return result;
  }

  private storeError(error: Failure, place: Source & Pick<Result, 'scene' | 'frame'>): Result {
    const faulty = error instanceof InputError ? error.problems.filter(({ severity }) => severity === 'error') : [];
    const culprits = [...new Set(faulty.map(({ file }) => pathFrom(this.options.folders.root, file)))];
    const result: Result = {
      format: 1,
      ...place,
      status: 'error',
      message: linesForTerminal(`${place.scene}: ${error.message}`),
      culprits: culprits.length > 0 ? culprits : undefined,
    };
    return this.run.save(result, () => result);
  }

  private async load(name: string): Promise<OpenScene> {
    const { folders, test } = this.options;
    let [labels, hasReference]: [string[], boolean] = [[], false];
    try {
      const scene = await loadRecordedScene(folders, name, test);
      labels = scene.job.frames.map(({ label }) => label);
      for (const folder of [name, scene.former ?? name]) this.labels.set(folder, labels);
      this.files.set(name, filesOf(scene.job));
      this.remarks.news(name, scene.job).forEach(this.say);
      hasReference = scene.settings.reference !== undefined;
      this.warnOfGoldens(name, hasReference);
      return { ...scene, name, settingsFile: ownSettings(join(folders.scenes, name)).file };
    } finally {
      this.forgetEarlier(name, labels, hasReference);
    }
  }

  private warnOfGoldens(name: string, hasReference: boolean): void {
    const { folders } = this.options;
    const origins = new GoldenStore(folders.goldens, name).origins();
    const owner = origins.map((origin) => otherOwner(origin, name, folders.goldens, suiteOf(folders))).find(Boolean);
    if (owner) this.say(printable(`${name}: warning: ${owner} has the same name, and so the same goldens; rename one`));
    const foreign = namesIn(join(folders.goldens, name), 'files').find((file) =>
      /\.(tga|gif|jpe?g|bmp|pcx|tiff?|fl[ic])$/i.test(file),
    );
    if (foreign && !hasReference)
      this.say(
        printable(
          `${join(folders.goldens, name, foreign)}: warning: it is no golden; to compare with it, name it as "reference" in scene.json`,
        ),
      );
  }

  /** Removes the results of frames that the scene no longer has, and those of other backends that no other test file may be running. */
  private forgetEarlier(name: string, labels: string[], hasReference: boolean): void {
    const isStale = (result: Result): boolean => {
      const source = { ...this.source, against: result.against };
      return isSameSource(result, source)
        ? !labels.includes(result.frame ?? '') || (result.against !== undefined && !hasReference)
        : isSameSource(result, { ...source, backend: result.backend }) && !(result.test && source.test);
    };
    this.run.forget(isStale, [name]);
  }
}
