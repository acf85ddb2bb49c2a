import { type BrowserOptions, Painter } from '../browser/painter';
import type { Environment } from '../browser/render-page';
import { EmptinessCheck } from '../export/emptiness-check';
import { paintFrames } from '../export/paint-frames';
import type { Problem } from '../formats/problem';
import type { Image } from '../formats/values';
import type { Job } from '../input/job';
import { PROVENANCE } from '../input/provenance';
import type { FrameId } from '../scene/animation/animation';
import { type Exported, type ExportOptions, prepareExport } from './export-frames';
import type { Input } from './given-input';
import { checkOptions, type GivenOptions } from './given-options';
import { loadJob } from './load';
import { detailsOf } from './job-details';

/** A drawn frame. `pixels` is RGBA with straight alpha, in rows from the top, and is the caller's to keep. */
export interface Frame extends FrameId, Image {
  environment: Environment;
  /** The `hash` of the job that it is from. */
  inputs: string;
  /** The warnings and notes of its job. The last frame's notes also say if the pictures were empty. */
  warnings: readonly Problem[];
  notes: readonly string[];
}

/** One browser, for any number of jobs. */
export interface Renderer {
  readonly environment: Environment;
  /** Draws a job's frames in order, a few ahead of the loop that takes them. */
  render(job: Job, options?: Pick<RenderOptions, 'signal' | 'onNote'>): AsyncGenerator<Frame>;
  /** As the function of that name, but in this browser. Exports and loops may overlap. */
  exportFrames(input: Input, options: ExportOptions): Promise<Exported>;
  close(): Promise<void>;
}

export interface RenderOptions extends GivenOptions, BrowserOptions {
  signal?: AbortSignal;
  onWarning?: (warning: Problem) => void;
  /** Gets what was chosen for the job, and with the last frame, why the pictures are empty or nearly black if they are. */
  onNote?: (note: string) => void;
}

/** Draws the frames of a script or scene in a browser of its own, which is closed however the loop ends. */
export async function* renderFrames(input: Input, given: RenderOptions = {}): AsyncGenerator<Frame> {
  const job = await loadJob(input, given);
  const { options } = checkOptions(given);
  for (const warning of job.warnings) options.onWarning?.(warning);
  for (const note of job.notes) options.onNote?.(note);
  options.signal?.throwIfAborted();
  const painter = await Painter.open(options);
  try {
    yield* drawJob(painter, job, options, []);
  } finally {
    await painter.close();
  }
}

export async function openRenderer(given: BrowserOptions = {}): Promise<Renderer> {
  const opened = checkOptions(given);
  const painter = await Painter.open(opened.options);
  return {
    environment: painter.environment,
    async *render(job, own = {}) {
      const { options, notes } = checkOptions(own);
      yield* drawJob(painter, job, options, [...opened.notes, ...notes]);
    },
    exportFrames: async (input, options) => prepareExport(input, options, opened.notes)(() => Promise.resolve(painter)),
    close: () => painter.close(),
  };
}

/** `optionNotes` are about the options of the browser and of this call, which the job does not know. */
async function* drawJob(
  painter: Painter,
  job: Job,
  { signal, onNote }: Pick<RenderOptions, 'signal' | 'onNote'>,
  optionNotes: string[],
): AsyncGenerator<Frame> {
  const { loaded, provenance } = detailsOf(job);
  const check = new EmptinessCheck(loaded);
  const shared = { environment: painter.environment, inputs: job.hash, warnings: job.warnings };
  for (const note of optionNotes) onNote?.(note);
  try {
    for await (const frame of paintFrames(painter, loaded, loaded.selection, { signal })) {
      const { number, label, image } = frame;
      check.see(frame, image);
      // This is done before the last frame is handed out, as a loop need not ask for another.
      const late = label === job.frames.at(-1)?.label ? check.note() : undefined;
      if (late) onNote?.(late);
      const notes = [...optionNotes, ...job.notes, ...(late ? [late] : [])];
      const drawn = { number, label, ...image, pixels: image.pixels.slice(), ...shared, notes };
      yield Object.defineProperty(drawn, PROVENANCE, { value: provenance });
    }
  } finally {
    painter.forget(loaded.staging().stage);
  }
}
