import { exportLoader, renderTask } from '../batch/export-task';
import { batchOfOne } from '../batch/gather-inputs';
import { runBatch } from '../batch/run-batch';
import { withPainter } from '../batch/shared-painter';
import type { BrowserOptions, Painter } from '../browser/painter';
import { filesOf } from '../export/outputs';
import { type Failure, UsageError } from '../formats/failure';
import { encodePng as encode } from '../formats/images/png';
import type { Problem } from '../formats/problem';
import type { Image } from '../formats/values';
import type { Job } from '../input/job';
import { isOpaque } from '../scene/materials/texels';
import { type Input, sourceOf } from './given-input';
import { checkOptions, type GivenOptions, type Path } from './given-options';

export interface ExportOptions extends GivenOptions {
  /** As for `render --out`: a folder, a pattern with `####`, one picture or a movie; or several of those. */
  out: Path | readonly Path[];
  /** Frames a second; by default 30, or a mod's own rate. */
  fps?: number;
  /** Keep the frames and movies that an earlier export made from the same inputs and settings. */
  resume?: boolean;
  /** Stops the export, which then fails with the signal's reason. An unfinished movie is not written. */
  signal?: AbortSignal;
  /** Called at the start, and after each frame. `done` includes the frames that were kept. */
  onProgress?: (progress: { done: number; total: number }) => void;
  onWarning?: (warning: Problem) => void;
  onNote?: (note: string) => void;
}

export interface Exported {
  /** Every picture and movie. */
  files: string[];
  frames: number;
  /** How many of the frames were there from an earlier export. */
  kept: number;
  warnings: readonly Problem[];
  notes: readonly string[];
}

/** Does what `3dsvue render` does for one input, in a browser of its own. */
export async function exportFrames(input: Input, options: ExportOptions & BrowserOptions): Promise<Exported> {
  const run = prepareExport(input, options);
  return withPainter(checkOptions(options).options, run);
}

/** Checks and copies what a program has given. What it returns does the export. */
export function prepareExport(
  input: Input,
  given: ExportOptions,
  earlierNotes: string[] = [],
): (painter: () => Promise<Painter>) => Promise<Exported> {
  const checked = checkOptions(given ?? {}, true);
  const { out, fps, resume, signal, onProgress, onWarning, onNote } = checked.options;
  if (out === undefined)
    throw new UsageError('the option out is missing; name a folder or a file, such as { out: "film.gif" }');
  const { file, files, options } = sourceOf(input, checked.options);
  signal?.throwIfAborted();

  return async (painter) => {
    const result = {
      files: [] as string[],
      frames: 0,
      kept: 0,
      warnings: [] as readonly Problem[],
      notes: [] as string[],
    };
    const note = (message: string): void => (result.notes.push(message), onNote?.(message));
    let [done, job, failure]: [number, Job?, Failure?] = [0];
    [...earlierNotes, ...checked.notes].forEach(note);
    const batch = await batchOfOne(file, options, files);
    const load = await exportLoader(batch, { ...options, out: [out].flat(), fps });
    await runBatch(batch, renderTask(load, painter, { resume, signal }), (_, event) => {
      if (event.kind === 'loaded') {
        result.warnings = (job = event.job).warnings;
        for (const warning of job.warnings) onWarning?.(warning);
        job.notes.forEach(note);
      } else if (event.kind === 'start') {
        const written = event.outputs ? filesOf(event.outputs, job?.frames ?? []) : [];
        Object.assign(result, { files: written, frames: event.frames, kept: event.kept });
        onProgress?.({ done: (done = event.kept), total: event.frames });
      } else if (event.kind === 'frame') onProgress?.({ done: ++done, total: result.frames });
      else if (event.kind === 'keptAside') note(`a file that was in the way is kept as ${event.path}`);
      else if (event.kind === 'failed') failure = event.error;
      else if (event.kind !== 'done') note(event.message);
    });
    if (failure) throw failure;
    return result;
  };
}

/** The bytes of a PNG file. It has an alpha channel if the picture needs one. */
export async function encodePng(frame: Image): Promise<Buffer> {
  const { width = 0, height = 0, pixels } = (frame as Partial<Image> | undefined) ?? {};
  if (!ArrayBuffer.isView(pixels) || pixels.byteLength !== 4 * width * height || !(width >= 1 && height >= 1))
    throw new UsageError('encodePng takes a frame: its width, its height, and four bytes of pixels for each');
  const image = { width, height, pixels: new Uint8Array(pixels.buffer, pixels.byteOffset, pixels.byteLength) };
  return encode(image, !isOpaque(image.pixels));
}
