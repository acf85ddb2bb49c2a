import { readFile } from 'node:fs/promises';
import { basename, dirname } from 'node:path';
import { Failure } from '../formats/failure';
import { decodeImage } from '../formats/images/decode-image';
import { decodeOwnPng } from '../formats/images/png';
import { LIMITS } from '../formats/limits';
import type { LoadedJob } from '../input/job';
import { sweepPartials } from './atomic-file';
import { EmptinessCheck } from './emptiness-check';
import { FrameStore } from './frame-store';
import { writeMovies } from './movies/movies';
import { type Movie, type Outputs, pathOfFrame, pngSequence } from './outputs';

/**
 * An export whose frames can outlast the process that drew them: one that resumes, or one on a farm. A movie cannot
 * be continued, so it is joined at the end from PNG frames, which are kept beside it if no output has them.
 */
export class KeptFrames {
  readonly stores: FrameStore[];
  private readonly pngs: FrameStore | undefined;
  private readonly scratch: FrameStore | undefined;

  /** `movies` are those of the outputs' movies that are still to be made. */
  constructor(
    private readonly job: LoadedJob,
    private readonly outputs: Outputs,
    private readonly movies: Movie[],
  ) {
    this.stores = outputs.sequences.map((sequence) => new FrameStore(sequence, job));
    this.pngs = this.stores.find(({ sequence }) => sequence.format === 'png');
    if (this.pngs || outputs.movies.length === 0) return;
    this.pngs = this.scratch = new FrameStore(pngSequence(`${outputs.movies[0].path}.frames`, ''), job);
    if (movies.length > 0) this.stores.push(this.scratch);
  }

  /** Checks that the folders can be written to, and clears away what a killed run left of a movie. */
  async prepare(): Promise<void> {
    const stranger = this.scratch?.findStranger();
    if (stranger)
      throw new Failure(
        `the movie's frames are kept in that folder for a while, but ${stranger} is not ours; move it away`,
      );
    for (const store of this.stores) await store.checkWritable();
    for (const { path } of this.outputs.movies) await sweepPartials(dirname(path), (name) => name === basename(path));
  }

  /** Once every frame is there: makes the movies, says if the pictures are empty, and tidies up. */
  async finish(made: { fps: number; driver: string }, onNote: (message: string) => void): Promise<void> {
    const { job, movies, pngs, scratch } = this;
    if (pngs && movies.length > 0) {
      await writeMovies(movies, job, made, async (add) => {
        for (const frame of job.selection)
          await add?.(await decodeOwnPng(await readFile(pathOfFrame(pngs.sequence, frame))));
      });
    }
    await this.checkEmptiness(onNote);
    for (const store of this.stores) await store.sweep();
    await scratch?.remove();
  }

  /** Some frames may be from an earlier run or another machine, so a few are read back. */
  private async checkEmptiness(onNote: (message: string) => void): Promise<void> {
    const { selection, width, height } = this.job;
    if (this.stores.length === 0 || Math.max(width, height) > LIMITS.mapSide) return;
    const check = new EmptinessCheck(this.job);
    for (const frame of new Set([1, 3, 5].map((sixths) => selection[Math.floor((sixths * selection.length) / 6)]))) {
      const path = pathOfFrame(this.stores[0].sequence, frame);
      check.see(frame, await decodeImage(await readFile(path), path));
    }
    const note = check.note();
    if (note) onNote(note);
  }
}
