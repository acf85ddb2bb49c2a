import { join } from 'node:path';
import { Failure, type Frame, openRenderer, type Renderer } from '../../renderer';
import { filesOf, partOf, printable } from '../../renderer/internal';
import { namesIn } from '../common/disk';
import type { ProjectFolders } from '../common/folders';
import { linesForTerminal } from '../common/text';
import { Reference } from '../fidelity/reference';
import { GoldenStore } from '../golden-store/golden-store';
import { otherOwner, suiteOf } from '../golden-store/ownership';
import { writeReports } from '../report/write-reports';
import { closingLine, obsoleteGoldens } from '../results/closing-line';
import { RemarkLog } from '../results/remarks';
import { isSameSource, type Result, type Source } from '../results/result';
import { RunStore } from '../results/run-store';
import { forgetOrphans, type TestFile } from '../results/stale-results';
import { type Defaults, type LoadedScene, loadScene, recordedDefaults } from '../scene-folders/scene-folder';
import { browserChoice, type BrowserChoice } from './browser-choice';
import { judge, type Writing } from './judge';
import { suiteSource } from './source';

export interface SuiteOptions {
  folders: ProjectFolders;
  browser: BrowserChoice;
  /** Under Jest. Without it, each scene gets the defaults that its goldens were made with. */
  jest?: TestFile & { defaults: Defaults };
}

interface OpenScene extends LoadedScene {
  name: string;
  defaults: Defaults;
  reference?: Promise<Reference>;
  /** The latest, which its second test needs again. */
  drawn?: Frame;
  /** The frames that are being drawn, so that checking them in order draws ahead. */
  ahead?: { labels: string[]; frames: AsyncGenerator<Frame> };
}

/** Checks the scenes of one folder, in one browser. */
export class Suite {
  /** Every file that a scene has used, by the scene's name. */
  readonly files = new Map<string, readonly string[]>();
  private readonly run: RunStore;
  private readonly source: Source;
  private renderer?: Promise<Renderer>;
  private current?: { name: string; scene: Promise<OpenScene> };
  private restart?: string;
  /** The browser has waited since the last round of watch mode, so a fault that it shows now is not the scene's. */
  private hasRested = false;
  private remarks = new RemarkLog();
  private statuses: Result['status'][] = [];
  private readonly labels = new Map<string, string[]>();

  constructor(
    private readonly options: SuiteOptions,
    /** Gets each warning and note once, ready for the terminal. */
    private readonly say: (line: string) => void,
  ) {
    this.run = new RunStore(options.folders.out);
    this.source = suiteSource(options.folders, options.browser, options.jest?.file);
  }

  /** Only the latest scene stays loaded. */
  async open(name: string): Promise<OpenScene> {
    if (this.current?.name !== name) {
      await this.stop();
      this.current = { name, scene: this.load(name) };
    }
    return this.current.scene;
  }

  /** Without a label, it stores why the scene cannot be read. */
  async check(name: string, label: string | undefined, writing: Writing, against?: 'reference'): Promise<Result> {
    const { folders } = this.options;
    const source = { ...this.source, against };
    let result: Result;
    try {
      const scene = await this.open(name);
      const frame = against && scene.drawn && scene.drawn.label === label ? scene.drawn : await this.draw(scene, label);
      scene.drawn = frame;
      this.remarks.news(name, frame).forEach(this.say);
      if (against) {
        const reference = await (scene.reference ??= Reference.open(join(folders.scenes, name), scene));
        result = await reference.judge(frame, name, source, this.run);
      } else result = judge(frame, { ...scene.settings, name, folders, source, writing, defaults: scene.defaults });
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      await this.stop();
      const base = { format: 1, scene: name, frame: label, ...source } as const;
      result = this.run.save(base, () => ({
        ...base,
        status: 'error',
        message: linesForTerminal(`${name}: ${error.message}`),
      }));
    }
    this.statuses.push(result.status);
    return result;
  }

  /** Writes the reports and the closing line of what was checked since the last time. */
  async report(): Promise<void> {
    const { folders, jest } = this.options;
    await this.stop();
    forgetOrphans(folders, jest);
    writeReports(folders).forEach(this.say);
    const line = closingLine(this.statuses, obsoleteGoldens(folders, this.labels), folders);
    if (line) this.say(line);
    [this.current, this.statuses, this.remarks] = [undefined, [], new RemarkLog()];
    this.hasRested = true;
  }

  async close(): Promise<void> {
    await this.stop();
    await (await this.renderer?.catch(() => undefined))?.close();
  }

  private async load(name: string): Promise<OpenScene> {
    const { folders, jest } = this.options;
    let [labels, hasReference]: [string[], boolean] = [[], false];
    try {
      const defaults = jest ? jest.defaults : recordedDefaults(folders, name);
      const scene = await loadScene(folders.scenes, name, defaults);
      this.labels.set(name, (labels = scene.job.frames.map(({ label }) => label)));
      this.files.set(name, filesOf(scene.job));
      this.remarks.news(name, scene.job).forEach(this.say);
      hasReference = scene.settings.reference !== undefined;
      this.warnOfGoldens(name, hasReference);
      return { ...scene, name, defaults };
    } finally {
      this.forgetEarlier(name, labels, hasReference);
    }
  }

  private warnOfGoldens(name: string, hasReference: boolean): void {
    const { folders } = this.options;
    const origins = Object.values(new GoldenStore(folders.goldens, name).origins());
    const owner = origins.map((origin) => otherOwner(origin, name, folders.goldens, suiteOf(folders))).find(Boolean);
    if (owner)
      this.say(printable(`${name}: warning: ${owner} has the same name, and so the same goldens; rename one`));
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

  /** Of frames that the scene no longer has, and of other backends unless another Jest file may be running those. */
  private forgetEarlier(name: string, labels: string[], hasReference: boolean): void {
    const isStale = (result: Result): boolean => {
      const source = { ...this.source, against: result.against };
      return isSameSource(result, source)
        ? !labels.includes(result.frame ?? '') || (result.against !== undefined && !hasReference)
        : isSameSource(result, { ...source, backend: result.backend }) && !(result.test && source.test);
    };
    this.run.forget(isStale, [name]);
  }

  private async draw(scene: OpenScene, label: string | undefined): Promise<Frame> {
    if (scene.ahead?.labels[0] !== label || !scene.ahead) {
      await this.stop();
      const first = scene.job.frames.findIndex((frame) => frame.label === label);
      if (first < 0) throw new Failure('the scene changed during the run; run it again');
      const rest = scene.job.frames.slice(first);
      const { browser } = this.options;
      this.renderer ??= openRenderer({ ...browserChoice(browser), onRestart: (reason) => (this.restart = reason) });
      scene.ahead = {
        labels: rest.map((frame) => frame.label),
        frames: (await this.renderer).render(
          partOf(
            scene.job,
            rest.map((_, at) => first + at),
          ),
        ),
      };
    }
    scene.ahead.labels.shift();
    const { value: frame } = (await scene.ahead.frames.next()) as IteratorYieldResult<Frame>;
    if (this.hasRested) [this.restart, this.hasRested] = [undefined, false];
    // An export gets over a fault by restarting the browser, but a test must show it.
    if (this.restart) throw new Failure(`the browser failed while drawing: ${this.restart}`);
    return frame;
  }

  private async stop(): Promise<void> {
    const scene = await this.current?.scene.catch(() => undefined);
    await scene?.ahead?.frames.return(undefined);
    if (scene) scene.ahead = undefined;
    this.restart = undefined;
  }
}
