import { type BrowserOptions, Painter } from './browser/painter';
import type { Environment } from './browser/render-page';
import { EmptinessCheck } from './export/emptiness-check';
import { paintFrames } from './export/paint-frames';
import type { Problem } from './formats/problem';
import type { Image } from './formats/values';
import { type Job, loadJob as load } from './input/job';
import type { JobOptions } from './input/options/job-options';
import { PROVENANCE } from './input/provenance';
import { behind, handOut } from './loaded-jobs';
import type { FrameId } from './scene/animation/animation';

/** A drawn frame. `pixels` is RGBA with straight alpha, in rows from the top, and is the caller's to keep. */
export interface Frame extends FrameId, Image {
  environment: Environment;
  /** The `hash` of the job that it is from. */
  inputs: string;
  /** Those of its job. The last frame's notes also say if the pictures were empty. */
  warnings: readonly Problem[];
  notes: readonly string[];
}

/** One browser, for any number of jobs. */
export interface Renderer {
  readonly environment: Environment;
  /** Draws a job's frames in order, a few ahead of the loop that takes them. */
  render(job: Job, options?: Pick<RenderOptions, 'signal' | 'onNote'>): AsyncGenerator<Frame>;
  close(): Promise<void>;
}

export interface RenderOptions extends JobOptions, BrowserOptions {
  signal?: AbortSignal;
  onWarning?: (warning: Problem) => void;
  /** Gets what was chosen for the job, and with the last frame, why the pictures are empty or nearly black if they are. */
  onNote?: (note: string) => void;
}

/** Draws the frames of a script or scene in a browser of its own, which is closed however the loop ends. */
export async function* renderFrames(input: string, options: RenderOptions = {}): AsyncGenerator<Frame> {
  const job = await loadJob(input, options);
  for (const warning of job.warnings) options.onWarning?.(warning);
  for (const note of job.notes) options.onNote?.(note);
  options.signal?.throwIfAborted();
  const renderer = await openRenderer(options);
  try {
    yield* renderer.render(job, options);
  } finally {
    await renderer.close();
  }
}

/** Reads and checks a script or scene with its maps. Starts no browser. Throws an InputError that lists every problem. */
export async function loadJob(input: string, options: JobOptions = {}): Promise<Job> {
  return handOut(await load(input, options), options);
}

export async function openRenderer(options: BrowserOptions = {}): Promise<Renderer> {
  const painter = await Painter.open(options);
  const { environment } = painter;
  return {
    environment,
    async *render(job, { signal, onNote } = {}) {
      const { loaded, provenance } = behind(job);
      const check = new EmptinessCheck(loaded);
      try {
        for await (const frame of paintFrames(painter, loaded, loaded.selection, { signal })) {
          const { number, label, image } = frame;
          check.see(frame, image);
          // Before the last frame is handed out, as a loop need not ask for another.
          const late = label === job.frames.at(-1)?.label ? check.note() : undefined;
          if (late) onNote?.(late);
          const notes = late ? [...job.notes, late] : job.notes;
          const pixels = image.pixels.slice();
          const drawn = {
            number,
            label,
            ...image,
            pixels,
            environment,
            inputs: job.hash,
            warnings: job.warnings,
            notes,
          };
          yield Object.defineProperty(drawn, PROVENANCE, { value: provenance });
        }
      } finally {
        painter.forget(loaded.staging().stage);
      }
    },
    close: () => painter.close(),
  };
}

export interface Conversion {
  /** The bytes of a .glb file. */
  glb: Uint8Array;
  warnings: readonly Problem[];
  /** What was chosen for the job, and what glTF cannot carry of it. */
  notes: readonly string[];
}

/** Converts a script or scene to an animation in glTF 2.0. Starts no browser. `fps` is by default 30, or a mod's own rate. */
export async function convertToGltf(
  input: string,
  { fps, ...options }: JobOptions & { fps?: number } = {},
): Promise<Conversion> {
  const job = await load(input, options);
  const { glb, note } = await (await import('./export/gltf/to-glb.js')).toGlb(job, fps);
  return { glb, warnings: job.warnings, notes: note ? [...job.notes, note] : job.notes };
}
