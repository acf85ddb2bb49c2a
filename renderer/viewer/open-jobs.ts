import { EventEmitter } from 'node:events';
import { basename, relative } from 'node:path';
import { watch } from 'chokidar';
import { DEFAULT_FPS } from '../export/movies/movies';
import { condenseProblems } from '../formats/condense-problems';
import { Failure } from '../formats/failure';
import { formatProblem, InputError } from '../formats/problem';
import { fileOnDisk, Files } from '../input/files/files';
import { findInputs } from '../input/find-inputs';
import { type LoadedJob, loadJob } from '../input/job';
import { type JobOptions, pickOptions } from '../input/options/job-options';
import { settingsOf } from '../input/options/job-settings';
import { isScenery } from '../scene/preview/preview';
import type { ViewChooser } from '../scene/views/view-chooser';
import { copiesOf } from './copies';
import type { OpenJob, PosedFrame, Requests, Start } from './messages';

/** Enough for a few tabs. */
const MOST_KEPT = 4;
/** An editor saves in several steps, and an exporter writes several files. */
const QUIET_MS = 150;

interface Kept {
  job: LoadedJob;
  options: JobOptions;
  home: string;
  /** The last choice of view, since following takes a look at every frame. */
  views?: { key: string; chooser: ViewChooser };
}

/** The jobs that the viewer's pages have open. Emits `change` when one of their files is saved. */
export class OpenJobs extends EventEmitter<{ change: [] }> {
  private readonly kept = new Map<number, Kept>();
  private readonly watcher = watch([], { ignoreInitial: true, depth: 0 });
  private timer?: NodeJS.Timeout;
  private count = 0;

  private constructor(
    private readonly inputs: string[],
    private readonly folder: string | undefined,
    private readonly options: JobOptions,
  ) {
    super();
    this.setMaxListeners(0);
    // A file that cannot be watched is still shown.
    this.watcher.on('error', () => undefined);
    this.watcher.on('all', () => {
      clearTimeout(this.timer);
      this.timer = setTimeout(() => this.emit('change'), QUIET_MS);
    });
  }

  /** Fails on a wrong option or path. What is wrong inside a file is for the page to show. */
  static async open(input: string, options: JobOptions): Promise<OpenJobs> {
    settingsOf(options);
    const files = new Files();
    const found = (await findInputs(input, files))?.inputs;
    if (found?.length === 0) throw new Failure(`${input} holds no script or scene; name another folder, or a file`);
    if (!found) await files.read(input);
    return new OpenJobs(found ?? [input], found && input, options);
  }

  start(): Start {
    const { inputs, folder, options } = this;
    return {
      inputs: inputs.map((input) => (folder === undefined ? basename(input) : relative(folder, input))),
      isFolder: folder !== undefined,
      picture: pickOptions(options, ['picture'], String),
      view: pickOptions(options, ['view'], String),
    };
  }

  async open({ input: index, picture, view }: Requests['open'][0]): Promise<OpenJob> {
    const input = this.inputs.at(index);
    if (input === undefined) throw new Failure('there is no such input; reload the page');
    const options = { ...pickOptions(this.options, ['source'], String), ...picture };
    const home = await fileOnDisk(input);
    this.watcher.add(home);
    const job = await loadJob(input, { ...options, ...view }).catch(async (error: unknown) => {
      if (error instanceof InputError)
        this.watcher.add(await Promise.all(error.problems.map(({ file }) => fileOnDisk(file))));
      throw error;
    });
    this.watcher.add(job.files);
    const id = this.count++;
    this.kept.set(id, { job, options, home });
    this.kept.delete(id - MOST_KEPT);
    const { animated } = job;
    return {
      id,
      stage: job.staging().stage,
      pixelAspect: job.settings.pixelAspect,
      gamma: animated.gamma,
      fps: job.fps ?? DEFAULT_FPS,
      labels: job.frames.map(({ label }) => label),
      cameras: animated.scene.cameras.map(({ name }) => name),
      meshes: animated.meshNames.map((name) => ({
        name: isScenery(name) ? 'Grid and paths' : name,
        isScenery: isScenery(name),
      })),
      notes: [...job.notes],
      warnings: condenseProblems(job.warnings).map((problem) =>
        formatProblem({ ...problem, file: basename(problem.file) }),
      ),
    };
  }

  frame({ id, index, view: choice }: Requests['frame'][0]): PosedFrame {
    const kept = this.kept.get(id);
    const frame = kept?.job.frames.at(index);
    if (!kept || !frame) throw new Failure('other tabs have opened scenes since; reload this page');
    const { job, options, home } = kept;
    const { animation } = job.animated;
    const key = JSON.stringify(choice);
    if (kept.views?.key !== key) kept.views = { key, chooser: job.animated.viewsFor(settingsOf(choice).view) };
    const { chooser } = kept.views;
    const view = chooser.viewFor(animation.frameAt(index));

    return {
      shot: job.staging().shotAt(index, chooser),
      view,
      copies: copiesOf(job.input, home, { ...options, ...choice, frames: String(frame.number) }, view),
    };
  }

  async close(): Promise<void> {
    clearTimeout(this.timer);
    await this.watcher.close();
  }
}
