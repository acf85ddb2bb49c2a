import { Failure, type Frame, openRenderer, type Renderer } from '../renderer';
import { type BrowserChoice, browserChoice } from './browser-choice';
import type { Folders } from './folders';
import { judge, type Writing } from './judge';
import { writeReports } from './report/write-reports';
import { type Result, RunStore } from './run-store';
import { type LoadedScene, loadScene } from './scene-folder';
import { linesForTerminal } from './text';

/** A scene's frames, or none where it cannot be read; checking it then gives the error. */
export async function labelsOf(scenes: string, name: string): Promise<(string | undefined)[]> {
  try {
    return (await loadScene(scenes, name)).job.frames.map(({ label }) => label);
  } catch (error) {
    if (error instanceof Failure) return [undefined];
    throw error;
  }
}

/** One run over a scenes folder, in one browser. */
export class Suite {
  private renderer?: Promise<Renderer>;
  private readonly run: RunStore;
  /** The frames that are being drawn, so that checking them in order loads their scene once. */
  private ahead?: LoadedScene & { name: string; labels: string[]; frames: AsyncGenerator<Frame> };
  private restart?: string;

  constructor(
    private readonly folders: Folders,
    private readonly browser: BrowserChoice,
  ) {
    this.run = new RunStore(folders.out);
    this.run.clear(folders.scenes);
  }

  async check(name: string, label: string | undefined, writing: Writing): Promise<Result> {
    const { folders } = this;
    try {
      const ahead =
        this.ahead?.name === name && this.ahead.labels[0] === label ? this.ahead : await this.start(name, label);
      const frame = await nextFrame(ahead.frames, ahead.labels.shift());
      // An export gets over a fault by restarting the browser, but a test must show it.
      if (this.restart) throw new Failure(`the browser failed while drawing: ${this.restart}`);
      return judge(frame, { ...ahead.settings, name, folders, writing });
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      await this.stop();
      return this.run.save({
        format: 1,
        scene: name,
        frame: label,
        suite: folders.scenes,
        status: 'error',
        message: linesForTerminal(`${name}: ${error.message}`),
      });
    }
  }

  /** Closes the browser, and writes the reports. */
  async close(): Promise<void> {
    await this.stop();
    await (await this.renderer?.catch(() => undefined))?.close();
    writeReports(this.folders);
  }

  private async start(name: string, label: string | undefined): Promise<NonNullable<Suite['ahead']>> {
    await this.stop();
    let scene = await loadScene(this.folders.scenes, name);
    const first = scene.job.frames.findIndex((frame) => frame.label === label);
    if (first < 0) throw new Failure('the scene changed during the run; run it again');
    const rest = scene.job.frames.slice(first);
    if (first > 0) scene = await loadScene(this.folders.scenes, name, rest.map(({ number }) => number).join());
    this.renderer ??= openRenderer({ ...browserChoice(this.browser), onRestart: (reason) => (this.restart = reason) });
    return (this.ahead = {
      ...scene,
      name,
      labels: rest.map((frame) => frame.label),
      frames: (await this.renderer).render(scene.job),
    });
  }

  private async stop(): Promise<void> {
    await this.ahead?.frames.return(undefined);
    this.ahead = this.restart = undefined;
  }
}

/** Passes over the earlier takes of a repeated frame number, which a frame list cannot leave out. */
async function nextFrame(frames: AsyncGenerator<Frame>, label: string | undefined): Promise<Frame> {
  for (let next = await frames.next(); !next.done; next = await frames.next())
    if (next.value.label === label) return next.value;
  throw new Failure(`frame ${label} was not drawn`);
}
