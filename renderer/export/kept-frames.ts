import { readFile } from 'node:fs/promises';
import { basename, dirname } from 'node:path';
import { decodeOwnPng } from '../formats/images/png';
import { sweepPartials } from './atomic-file';
import { FrameStore } from './frame-store';
import type { LoadedJob } from './job';
import { writeMovies } from './movies';
import { type Outputs, pathOfFrame, pngSequence } from './outputs';

/**
 * An export whose frames can outlast the process that drew them: one that resumes, or one on a farm. A movie cannot
 * be continued, so it is joined at the end from PNG frames, which are kept beside it if no output has them.
 */
export class KeptFrames {
  readonly stores: FrameStore[];
  private readonly pngs: FrameStore | undefined;
  private readonly scratch: FrameStore | undefined;

  constructor(
    private readonly job: LoadedJob,
    private readonly outputs: Outputs,
  ) {
    this.stores = outputs.sequences.map((sequence) => new FrameStore(sequence, job));
    this.pngs = this.stores.find(({ sequence }) => sequence.format === 'png');
    if (this.pngs || outputs.movies.length === 0) return;
    this.pngs = this.scratch = new FrameStore(pngSequence(`${outputs.movies[0].path}.frames`, ''), job);
    this.stores.push(this.scratch);
  }

  /** Checks that the folders can be written to, and clears away what a killed run left of a movie. */
  async prepare(): Promise<void> {
    for (const store of this.stores) await store.checkWritable();
    for (const { path } of this.outputs.movies) await sweepPartials(dirname(path), (name) => name === basename(path));
  }

  /** Once every frame is there: makes the movies, and tidies up. */
  async finish(fps: number): Promise<void> {
    const { job, outputs, pngs, scratch } = this;
    if (pngs && outputs.movies.length > 0) {
      await writeMovies(outputs.movies, job, fps, async (add) => {
        for (const frame of job.selection)
          await add(await decodeOwnPng(await readFile(pathOfFrame(pngs.sequence, frame))));
      });
    }
    for (const store of this.stores) await store.sweep();
    await scratch?.remove();
  }
}
