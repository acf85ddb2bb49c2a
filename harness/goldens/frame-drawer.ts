import { type Environment, Failure, type Frame, type Job, openRenderer, type Renderer } from '../../renderer';
import { detailsOf } from '../../renderer/internal';
import { type BrowserChoice, browserChoice } from './browser-choice';

/** Draws frames one by one in a single browser. Frames that are asked for in order are drawn ahead. */
export class FrameDrawer {
  private renderer?: Promise<Renderer>;
  private ahead?: { job: Job; labels: string[]; frames: AsyncGenerator<Frame> };
  private restart?: string;
  /** The browser has been idle, so a fault that it shows now is not the scene's. */
  private hasRested = false;

  constructor(private readonly browser: BrowserChoice) {}

  get backend(): string | undefined {
    return browserChoice(this.browser).backend;
  }

  /** Starts the browser, if need be. */
  async environment(): Promise<Environment> {
    return (await this.open()).environment;
  }

  async draw(job: Job, label: string): Promise<Frame> {
    const ahead =
      this.ahead?.job === job && this.ahead.labels[0] === label ? this.ahead : await this.startAt(job, label);
    ahead.labels.shift();
    const { value: frame } = (await ahead.frames.next()) as IteratorYieldResult<Frame>;
    if (this.hasRested) [this.restart, this.hasRested] = [undefined, false];
    // An export gets over a fault by restarting the browser, but a test must show it.
    if (this.restart) throw new Failure(`the browser failed while drawing: ${this.restart}`);
    return frame;
  }

  /** Drops the frames that were drawn ahead. */
  async stop(): Promise<void> {
    await this.ahead?.frames.return(undefined);
    this.ahead = this.restart = undefined;
  }

  /** Stops before a pause of any length, as between the rounds of watch mode. */
  async rest(): Promise<void> {
    await this.stop();
    this.hasRested = true;
  }

  /** A frame that is being drawn fails. A later one starts a new browser. */
  async close(): Promise<void> {
    const { renderer } = this;
    this.renderer = this.ahead = undefined;
    await (await renderer?.catch(() => undefined))?.close();
  }

  private open(): Promise<Renderer> {
    return (this.renderer ??= openRenderer({
      ...browserChoice(this.browser),
      onRestart: (reason) => (this.restart = reason),
    }));
  }

  private async startAt(job: Job, label: string): Promise<NonNullable<FrameDrawer['ahead']>> {
    await this.stop();
    const first = job.frames.findIndex((frame) => frame.label === label);
    const rest = detailsOf(job).partOf([...job.frames.keys()].slice(first));
    return (this.ahead = {
      job,
      labels: rest.frames.map((frame) => frame.label),
      frames: (await this.open()).render(rest),
    });
  }
}
