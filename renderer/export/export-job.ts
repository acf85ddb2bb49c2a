import type { Painter } from '../browser/painter';
import type { JobFrame, LoadedJob } from '../input/job';
import { EmptinessCheck } from './emptiness-check';
import { driverOfAll, FrameStore } from './frame-store';
import { KeptFrames } from './kept-frames';
import { noteLeftovers } from './leftover-frames';
import { writeMovies } from './movies/movies';
import type { Outputs } from './outputs';
import { writeFrames, type WrittenFrame } from './write-frames';

export interface ExportOptions {
  fps: number;
  /** Keep the frames that an earlier run made from the same inputs, settings and driver. */
  resume: boolean;
  profile: boolean;
  /** Called once, with the number of frames that are kept from an earlier run. */
  onStart: (kept: number) => void;
  onFrame: (frame: WrittenFrame) => void;
  onNote: (message: string) => void;
}

/** Draws a job on this machine into its sequences and movies. */
export async function exportJob(
  painter: Painter,
  job: LoadedJob,
  outputs: Outputs,
  { fps, resume, profile, onStart, onFrame, onNote }: ExportOptions,
): Promise<void> {
  try {
    if (resume) {
      const kept = new KeptFrames(job, outputs);
      await kept.prepare();
      const missing: JobFrame[] = [];
      for (const frame of job.selection)
        if ((await driverOfAll(kept.stores, frame)) !== painter.environment.driver) missing.push(frame);
      onStart(job.selection.length - missing.length);
      await writeFrames(painter, job, missing, { stores: kept.stores, profile, onFrame });
      await kept.finish(fps, onNote);
    } else {
      const stores = outputs.sequences.map((sequence) => new FrameStore(sequence, job));
      for (const store of stores) await store.checkWritable();
      const check = new EmptinessCheck(job);
      await writeMovies(outputs.movies, job, fps, (alsoTo) => {
        onStart(0);
        return writeFrames(painter, job, job.selection, { stores, alsoTo, check, profile, onFrame });
      });
      const note = check.note();
      if (note) onNote(note);
    }
    await noteLeftovers(outputs, job, onNote);
  } finally {
    painter.forget(job.staging().stage);
  }
}
