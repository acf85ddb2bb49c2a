import { join } from 'node:path';
import { version } from '#package';
import type { Painter } from '../browser/painter';
import { feedSinks } from '../export/frame-sink';
import { paintFrames } from '../export/paint-frames';
import { driverOfFrame, sequenceSink } from '../export/sequence-files';
import { Failure } from '../formats/failure';
import { InputError } from '../formats/problem';
import type { Files } from '../input/files/files';
import { type JobFrame, type LoadedJob, loadJob } from '../input/job';
import { RECORDS } from '../output/records';
import type { Chunk } from './chunk';
import type { Painters } from './painters';

type Run = (signal: AbortSignal, onDone: (label: string) => void) => Promise<void>;

/** This worker cannot draw the job, though another might. */
export class Refusal extends Failure {}

/** Inputs that did not match are not read again for every chunk, but soon, in case they were still being copied. */
const RECHECK_MS = 10_000;

export function checkVersion(wanted: string): void {
  if (wanted !== version)
    throw new Refusal(`it runs 3dsvue ${version}, and the job is for ${wanted}; install the same version everywhere`);
}

/** Draws chunks, and keeps the last job loaded in its browser. */
export class ChunkDrawer {
  private warm?: { key: string; painter: Painter; job: LoadedJob; frames: Map<string, JobFrame> };
  private refused?: { key: string; refusal: Refusal; until: number };

  constructor(
    private readonly painters: Painters,
    private readonly files: Files,
  ) {}

  /** Checks that this worker can draw the chunk, and returns the GL driver and the function that do. */
  async prepare(chunk: Chunk): Promise<{ driver: string; run: Run }> {
    const { painters, files } = this;
    const painter = await painters.serving(chunk.backend);
    if (!painter)
      throw new Refusal(
        `it draws with ${painters.own.environment.driver}, and the job asks for --backend ${chunk.backend}`,
      );
    const { driver } = painter.environment;
    const { sequences } = chunk;
    // The files themselves are renamed into place, which replaces a link instead of following it.
    for (const { folder } of sequences) for (const one of [folder, join(folder, RECORDS)]) await files.confine(one);
    const { job, frames } = await this.load(chunk, painter);
    const sinks = sequences.map((sequence) => sequenceSink(sequence, job, { driver }));

    const run: Run = async (signal, onDone) => {
      const missing = new Set<JobFrame>();
      for (const label of chunk.labels) {
        const frame = frames.get(label);
        if (!frame) throw new Failure(`the job has no frame ${label}`);
        if ((await driverOfFrame(sequences, job.hash, frame)) !== driver) missing.add(frame);
        else onDone(label);
      }
      const errors: string[] = [];
      // Frames finish in order, so after a failure the first one left is at fault, and the rest still get their turn.
      while (missing.size > 0) {
        const onFrame = ({ label }: { label: string }): void => {
          missing.delete(frames.get(label) as JobFrame);
          onDone(label);
        };
        const painted = paintFrames(painter, job, [...missing], { signal });
        await feedSinks(painted, sinks, { spares: painter.pictures, onFrame }).catch((error: unknown) => {
          if (!(error instanceof Failure)) throw error;
          const [failed] = missing;
          missing.delete(failed);
          errors.push(error.message.startsWith('frame ') ? error.message : `frame ${failed.number}: ${error.message}`);
        });
      }
      if (errors.length > 0) throw new Failure(errors.join('\n'));
    };
    return { driver, run };
  }

  private async load({ input, options, hash }: Chunk, painter: Painter): Promise<NonNullable<ChunkDrawer['warm']>> {
    const key = JSON.stringify([input, options, hash, painter.environment.driver]);
    if (this.warm?.key === key) return this.warm;
    if (this.refused?.key === key && Date.now() < this.refused.until) throw this.refused.refusal;
    const refuse = (reason: string): never => {
      this.refused = {
        key,
        refusal: new Refusal(`${reason}; check that all machines see the same files at the same paths`),
        until: Date.now() + RECHECK_MS,
      };
      throw this.refused.refusal;
    };
    const job = await loadJob(input, options, this.files.fresh()).catch((error: unknown) => {
      if (!(error instanceof InputError)) throw error;
      return refuse(`it cannot read the job (${error.message.split('\n')[0]})`);
    });
    if (job.hash !== hash) refuse(`its copy of ${input}, the scene or a map differs from the submitter's`);
    this.warm?.painter.forget(this.warm.job.staging().stage);
    return (this.warm = { key, painter, job, frames: new Map(job.selection.map((frame) => [frame.label, frame])) });
  }
}
