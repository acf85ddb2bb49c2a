import type { Painter } from '../browser/painter';
import { type ExportEvents, exportJob } from '../export/export-job';
import { checkMovies, rateOf } from '../export/movies/movies';
import { checkCapacity, type Outputs, pathsOf } from '../export/outputs';
import type { Job, LoadedJob } from '../input/job';
import type { Batch } from './batch-input';
import { type OutputOptions, planOutputs } from './plan-outputs';
import type { Task, Tell } from './run-batch';

/** An input that is ready to be drawn. */
export interface Export {
  job: LoadedJob;
  outputs: Outputs;
  fps: number;
}

/**
 * So many inputs are in work at a time, so that the browser has one to draw while Node reads the next and writes the
 * last.
 */
const DRAWING_WINDOW = 6;
/** A job of up to this many pixels in all is over before it could keep the browser busy by itself. */
const BRIEF_PIXELS = 2 ** 22;

/** Checks the outputs of a run, and returns the means to load each of its inputs. */
export async function exportLoader(
  { inputs, survey, guard }: Batch,
  options: OutputOptions,
): Promise<Task<Export>['load']> {
  const planned = await planOutputs(inputs, options);
  return async ({ file }, at, tell) => {
    const [job, outputs] = [await survey.loadJob(file), planned[at]];
    const fps = rateOf(job, options.fps);
    checkCapacity(outputs, job);
    // A mod has a rate of its own, which is known only now.
    if (job.fps !== undefined) await checkMovies(outputs.movies, fps);
    await guard.protect(outputs, job.frames);
    tell({ kind: 'loaded', job });
    return { job, outputs, fps };
  };
}

/** Draws each input on this machine. */
export function renderTask(
  load: Task<Export>['load'],
  painter: () => Promise<Painter>,
  { resume = false, profile = false, signal }: { resume?: boolean; profile?: boolean; signal?: AbortSignal },
): Task<Export> {
  return {
    window: profile ? 1 : DRAWING_WINDOW,
    async load(...args) {
      const loaded = await load(...args);
      // A run that resumes may have nothing to draw.
      if (!resume) loaded.job.staging();
      return loaded;
    },
    mayOverlap: ({ job }) => isBrief(job),
    async work(loaded, tell) {
      const { job, outputs, fps } = loaded;
      const isKept = await exportJob(await painter(), job, outputs, {
        fps,
        resume,
        profile,
        signal,
        ...eventsOf(loaded, tell),
      });
      return { paths: pathsOf(outputs), isKept };
    },
  };
}

function isBrief({ frames, width, height }: Job): boolean {
  return frames.length * width * height <= BRIEF_PIXELS;
}

export function eventsOf({ job, outputs }: Export, tell: Tell): ExportEvents {
  return {
    onStart: (kept) => tell({ kind: 'start', frames: job.frames.length, kept, outputs }),
    onFrame: (frame) => tell({ kind: 'frame', frame }),
    onImportantNote: (message) => tell({ kind: 'note', message, isImportant: true }),
    onKeptAside: (path) => tell({ kind: 'keptAside', path }),
  };
}
