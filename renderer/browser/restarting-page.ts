import { Failure, messageOf } from '../formats/failure';
import type { DrawRequest, PageTimes } from '../page/protocol';
import type { Stage } from '../scene/draw-list';
import { type PageSettings, RenderPage } from './render-page';

import { StageTrials } from './stage-trials';

interface SentStage {
  id: number;
  loaded: Promise<void>;
  /** The draws that are under way. */
  draws: Set<Promise<unknown>>;
}

const TRIES = 3;

/** One browser, which is started again whenever it dies, hangs or loses its GL context. */
export class RestartingPage {
  /** How many draws are under way. */
  load = 0;
  private restarting?: Promise<void>;
  /** The last page whose failure was reported. */
  private announced?: RenderPage;
  private readonly trials = new StageTrials();
  private closed = false;
  private stageCount = 0;
  /** What the present page has, or is being sent. */
  private readonly stages = new Map<Stage, SentStage>();

  constructor(
    private page: RenderPage,
    private readonly settings: PageSettings,
    private readonly onRestart?: (reason: string) => void,
  ) {}

  /** Starts another browser with the same GL driver. */
  async openAnother(): Promise<RestartingPage> {
    return new RestartingPage(await this.openAlike(), this.settings, this.onRestart);
  }

  /** Fills a region of `pixels`. Sends the stage the first time that it is used. Calls may overlap. */
  async draw(
    stage: Stage,
    request: Omit<DrawRequest, 'stage'>,
    pixels: Uint8Array,
    signal: AbortSignal,
  ): Promise<PageTimes> {
    this.load++;
    try {
      return await this.withRetries(stage, signal, (page) => {
        const { id, loaded, draws } = this.send(stage, page);
        const draw = loaded.then(() => page.draw({ ...request, stage: id }, pixels, stage.picture.width));
        draws.add(draw);
        return draw.finally(() => draws.delete(draw));
      });
    } finally {
      this.load--;
    }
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

  private async withRetries<T>(stage: Stage, signal: AbortSignal, work: (page: RenderPage) => Promise<T>): Promise<T> {
    for (let tries = 1; ; tries++) {
      try {
        return await this.trials.run(stage, async () => {
          if (this.page.isDead && !this.closed)
            await (this.restarting ??= this.restart().finally(() => (this.restarting = undefined)));
          signal.throwIfAborted();
          return work(this.page);
        });
      } catch (error) {
        signal.throwIfAborted();
        if (this.closed) throw new Failure('the renderer has been closed');
        const reason = messageOf(error).split('\n')[0];
        if (tries === TRIES)
          throw new Failure(
            `drawing failed ${TRIES} times: ${reason}; try a smaller --size, a longer --timeout or --backend reference`,
          );
        if (this.announced !== this.page) this.onRestart?.(reason);
        this.announced = this.page;
      }
    }
  }

  private async restart(): Promise<void> {
    await this.page.close();
    const page = await this.openAlike();
    this.stages.clear();
    this.page = page;
  }

  private async openAlike(): Promise<RenderPage> {
    const page = await RenderPage.open(this.page.route, this.settings);
    if (page.environment.driver === this.page.environment.driver) return page;
    await page.close();
    throw new Failure(`the browser came back with another GL driver, ${page.environment.driver}`);
  }
}
