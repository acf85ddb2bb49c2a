import { Spares } from '../common/spares';
import { Failure, messageOf, UsageError } from '../formats/failure';
import { tilesOf } from '../gpu/planning/tiles';
import type { PageTimes } from '../page/protocol';
import type { Shot, Stage } from '../scene/draw-list';
import { choosePage } from './choose-page';
import type { LaunchCommand } from './launch';
import { type Environment, type PageSettings, RenderPage } from './render-page';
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
  /** Called when the browser has failed and is started again. */
  onRestart?: (reason: string) => void;
}

export interface Painted {
  pixels: Uint8Array;
  times: PageTimes;
}

interface SentStage {
  id: number;
  loaded: Promise<void>;
  /** The draws that are under way. */
  draws: Set<Promise<unknown>>;
}

const TRIES = 3;

/** Draws shots in a browser that it starts again whenever it dies, hangs or loses its GL context. */
export class Painter {
  readonly environment: Environment;
  readonly command: LaunchCommand;
  /** Takes back the pixels of frames that nothing reads any more. */
  readonly pictures = new Spares();
  private page: RenderPage;
  private restarting?: Promise<void>;
  private closed = false;
  private stageCount = 0;
  /** What the present page has, or is being sent. */
  private readonly stages = new Map<Stage, SentStage>();

  private constructor(
    page: RenderPage,
    private readonly settings: PageSettings,
    private readonly onRestart: BrowserOptions['onRestart'],
  ) {
    this.page = page;
    this.environment = page.environment;
    this.command = page.launched.command;
  }

  static async open({
    backend = 'auto',
    browser,
    sandbox,
    timeout = 300,
    onRestart,
  }: BrowserOptions): Promise<Painter> {
    if (!BACKENDS.includes(backend)) throw new UsageError(`the backend must be one of ${BACKENDS.join(', ')}`);
    if (!(timeout > 0 && timeout <= 1e6)) throw new UsageError('the timeout must be a number of seconds above 0');
    const settings = { noSandbox: sandbox === false || process.env.VUE3DS_NO_SANDBOX === '1', timeout };
    return new Painter(await choosePage(backend, browser, settings), settings, onRestart);
  }

  /** Sends the stage the first time that it is used. Calls may overlap. */
  async paint(stage: Stage, shot: Shot, profile: boolean, signal: AbortSignal): Promise<Painted> {
    const { width, height } = stage.picture;
    const pixels = this.pictures.take(4 * width * height);
    const times: PageTimes = { prepare: 0, shadows: 0, draw: 0, readBack: 0, transport: 0 };
    for (const region of tilesOf(stage.picture)) {
      const spent = await this.withRetries(signal, (page) => {
        const { id, loaded, draws } = this.send(stage, page);
        const draw = loaded.then(() => page.draw({ stage: id, shot, region, profile }, pixels, width));
        draws.add(draw);
        return draw.finally(() => draws.delete(draw));
      });
      for (const step of Object.keys(times) as (keyof PageTimes)[]) times[step] += spent[step];
    }
    return { pixels, times };
  }

  /** Frees what the page holds for a stage, once the frames that were drawn ahead of an abandoned loop are done. */
  forget(stage: Stage): void {
    const sent = this.stages.get(stage);
    const { page } = this;
    this.stages.delete(stage);
    // A dead page holds nothing, so its failure does not matter.
    if (sent)
      Promise.allSettled(sent.draws)
        .then(() => page.unload(sent.id))
        .catch(() => undefined);
  }

  async close(): Promise<void> {
    this.closed = true;
    await this.page.close();
    await this.restarting?.catch(() => undefined);
    await this.page.close();
  }

  private send(stage: Stage, page: RenderPage): SentStage {
    let sent = this.stages.get(stage);
    if (!sent) {
      const id = this.stageCount++;
      this.stages.set(stage, (sent = { id, loaded: page.load({ id, stage }), draws: new Set() }));
    }
    return sent;
  }

  private async withRetries<T>(signal: AbortSignal, work: (page: RenderPage) => Promise<T>): Promise<T> {
    for (let tries = 1; ; tries++) {
      try {
        if (this.page.isDead && !this.closed)
          await (this.restarting ??= this.restart().finally(() => (this.restarting = undefined)));
        signal.throwIfAborted();
        return await work(this.page);
      } catch (error) {
        signal.throwIfAborted();
        if (this.closed) throw new Failure('the renderer has been closed');
        const reason = messageOf(error).split('\n')[0];
        if (tries === TRIES)
          throw new Failure(
            `drawing failed ${TRIES} times: ${reason}; try a smaller --size, a longer --timeout or --backend reference`,
          );
        if (!this.restarting) this.onRestart?.(reason);
      }
    }
  }

  private async restart(): Promise<void> {
    await this.page.close();
    const page = await RenderPage.open(this.page.route, this.settings);
    if (page.environment.driver !== this.environment.driver) {
      await page.close();
      throw new Failure(`the browser came back with another GL driver, ${page.environment.driver}`);
    }
    this.stages.clear();
    this.page = page;
  }
}
