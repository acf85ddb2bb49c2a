import { Spares } from '../common/spares';
import { messageOf, UsageError } from '../formats/failure';
import { tilesOf } from '../gpu/planning/tiles';
import type { PageTimes } from '../page/protocol';
import type { Shot, Stage } from '../scene/draw-list';
import { choosePage } from './choose-page';
import { defaultJobs, MOST_JOBS } from './default-jobs';
import type { LaunchCommand } from './launch';
import { type Environment, type PageSettings, type RenderPage } from './render-page';
import { RestartingPage } from './restarting-page';
import { type Backend, BACKENDS } from './routes';

export interface BrowserOptions {
  /** `auto` (the default) is a hardware GPU, else the fastest software driver; `gpu` is hardware or an error; `reference` is SwiftShader. */
  backend?: Backend;
  /** The path of a Chrome or Chromium. */
  browser?: string;
  /** `false` runs the browser without its sandbox, for machines where that cannot start. */
  sandbox?: boolean;
  /** Seconds for one frame, or one tile of a large one, before the browser counts as hung. 300 by default. */
  timeout?: number;
  /** How many browsers share a job's frames. By default chosen from the cores, the memory and the driver. */
  jobs?: number;
  /** Called when the browser has failed and is started again. */
  onRestart?: (reason: string) => void;
}

export interface PainterOptions extends BrowserOptions {
  onNote?: (message: string) => void;
}

export interface Painted {
  pixels: Uint8Array;
  times: PageTimes;
}

/** Draws shots in one browser, or shares them among several with the same GL driver. */
export class Painter {
  readonly environment: Environment;
  readonly command: LaunchCommand;
  /** Takes back the pixels of frames that nothing reads any more. */
  readonly pictures = new Spares();
  /** The browsers that are ready. The first is always there. */
  private readonly pages: RestartingPage[];
  private readonly starting: Promise<unknown>[] = [];

  private constructor(
    page: RenderPage,
    settings: PageSettings,
    private readonly options: PainterOptions,
  ) {
    this.pages = [new RestartingPage(page, settings, options.onRestart)];
    this.environment = page.environment;
    this.command = page.launched.command;
  }

  static async open(options: PainterOptions): Promise<Painter> {
    const { backend = 'auto', browser, sandbox, timeout = 300, jobs = 1 } = options;
    if (!BACKENDS.includes(backend)) throw new UsageError(`the backend must be one of ${BACKENDS.join(', ')}`);
    if (!(timeout > 0 && timeout <= 1e6)) throw new UsageError('the timeout must be a number of seconds above 0');
    if (!(Number.isInteger(jobs) && jobs >= 1 && jobs <= MOST_JOBS))
      throw new UsageError(`jobs must be a whole number from 1 to ${MOST_JOBS}`);
    const settings = { noSandbox: sandbox === false || process.env.VUE3DS_NO_SANDBOX === '1', timeout };
    return new Painter(await choosePage(backend, browser, settings), settings, options);
  }

  /** How many browsers are ready. */
  get size(): number {
    return this.pages.length;
  }

  /** Starts the browsers that so many frames are worth. Each takes frames as soon as it is ready. */
  prepareFor(stage: Stage, frames: number): void {
    const wanted = Math.min(this.options.jobs ?? defaultJobs(stage, frames, this.environment.kind), frames);
    while (1 + this.starting.length < wanted) {
      // If a browser cannot start, the others draw its share.
      const leftOut = (error: unknown): void =>
        this.options.onNote?.(`one more browser did not start, and is left out (${messageOf(error)})`);
      this.starting.push(this.pages[0].openAnother().then((page) => this.pages.push(page), leftOut));
    }
  }

  /** Draws one shot, in tiles if need be. Calls may overlap. */
  async paint(stage: Stage, shot: Shot, profile: boolean, signal: AbortSignal): Promise<Painted> {
    const { width, height } = stage.picture;
    const pixels = this.pictures.take(4 * width * height);
    const times: PageTimes = { prepare: 0, shadows: 0, draw: 0, readBack: 0, transport: 0 };
    const page = this.pages.reduce((idlest, other) => (other.load < idlest.load ? other : idlest));
    for (const region of tilesOf(stage.picture, this.environment.kind === 'hardware')) {
      const spent = await page.draw(stage, { shot, region, profile }, pixels, signal);
      for (const step of Object.keys(times) as (keyof PageTimes)[]) times[step] += spent[step];
    }
    return { pixels, times };
  }

  /** Frees what the browsers hold for a stage. */
  forget(stage: Stage): void {
    for (const page of this.pages) page.forget(stage);
  }

  async close(): Promise<void> {
    await Promise.all([this.pages[0].close(), ...this.starting]);
    await Promise.all(this.pages.map((page) => page.close()));
  }
}
