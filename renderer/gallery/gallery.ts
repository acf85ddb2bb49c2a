import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { BatchListener, Outcome, Summary } from '../batch/batch-events';
import type { Batch, BatchInput } from '../batch/batch-input';
import { runBatch, type Task, type Tell } from '../batch/run-batch';
import type { Painter } from '../browser/painter';
import { exportJob } from '../export/export-job';
import type { WrittenFrame } from '../export/frame-sink';
import { checkFfmpeg } from '../export/movies/ffmpeg';
import { checkMovies, DEFAULT_FPS, isMovieCurrent } from '../export/movies/movies';
import type { Movie, Sequence } from '../export/outputs';
import { Failure } from '../formats/failure';
import { inputError } from '../formats/problem';
import type { JobOptions } from '../input/options/job-options';
import { emptyEntry, factsOf, factsOfFailure } from './entries';
import { GalleryFolder, MEDIA } from './gallery-folder';
import { type Entry, INDEX_FORMAT } from './gallery-index';
import { type Previews, previewsOf } from './previews';

export interface GalleryOptions extends JobOptions {
  out: string;
  fps?: number;
}

interface Loaded extends Previews {
  entry: Entry;
  /** From the gallery's folder. */
  media: { poster: string; movie: string };
  outputs: { poster: Sequence; movie: Movie };
}

/** While one input is drawn, ffmpeg finishes the movie of the last and Node reads the next. */
const WINDOW = 3;
/** Pictures of more pixels than this keep the browser busy by themselves. */
const SMALL_PICTURE = 2 ** 20;

/** Makes the posters, the movies and the page of a batch. What an earlier run has left is kept if it is still right. */
export class Gallery {
  private readonly entries: Map<string, Entry>;

  private constructor(
    private readonly batch: Batch,
    private readonly options: GalleryOptions,
    readonly folder: GalleryFolder,
    private readonly format: 'webm' | 'gif',
  ) {
    this.entries = new Map(batch.inputs.map((input) => [input.file, emptyEntry(input)]));
  }

  /** Fails on all that can be known before anything is drawn. */
  static async open(batch: Batch, options: GalleryOptions): Promise<Gallery> {
    // A gallery of the other arguments would drop all that the mistyped one stands for.
    const mistake = batch.inputs.find(({ isMistake }) => isMistake);
    if (mistake) throw mistake.error ?? inputError({ file: mistake.file }, 'there is no such file; check the path');
    const format = await checkFfmpeg('webm').then(
      () => 'webm' as const,
      () => 'gif' as const,
    );
    await checkMovies([{ path: options.out, format }], options.fps ?? DEFAULT_FPS);
    return new Gallery(batch, options, new GalleryFolder(options.out), format);
  }

  make(painter: () => Promise<Painter>, listener: BatchListener): Promise<Summary> {
    return this.folder.claim(async () => {
      const summary = await this.drawAll(painter, listener);
      if (summary.done.length + summary.kept.length === 0 && existsSync(this.folder.page))
        throw new Failure(`no input could be drawn, so ${this.folder.page} is left as it is`);
      const [entries, { passedOver }] = [[...this.entries.values()], this.batch];
      await this.folder.write({ format: INDEX_FORMAT, generator: '3dsvue', entries, passedOver });
      return summary;
    });
  }

  private drawAll(painter: () => Promise<Painter>, listener: BatchListener): Promise<Summary> {
    const task: Task<Loaded> = {
      window: WINDOW,
      load: (input, _, tell) => this.load(input, tell),
      mayOverlap: ({ poster }) => poster.width * poster.height <= SMALL_PICTURE,
      work: async (loaded, tell) => this.draw(await painter(), loaded, tell),
    };
    // Even a single input that fails has its entry.
    return runBatch({ ...this.batch, isMany: true }, task, (input, event) => {
      const entry = this.entries.get(input);
      if (entry && event.kind === 'failed') Object.assign(entry, factsOfFailure(entry, event.error));
      listener(input, event);
    });
  }

  private async load(input: BatchInput, tell: Tell): Promise<Loaded> {
    const previews = await previewsOf(input.file, this.options, this.batch.survey);
    const entry = { ...emptyEntry(input), ...factsOf(input, previews, this.options) };
    this.entries.set(input.file, entry);
    const media = { poster: `${MEDIA}/${input.path}.png`, movie: `${MEDIA}/${input.path}.${this.format}` };
    const [poster, movie] = [media.poster, media.movie].map((path) => join(this.options.out, path));
    const outputs = { poster: pictureAt(poster), movie: { path: movie, format: this.format } };
    await this.batch.guard.protect({ sequences: [outputs.poster], movies: [outputs.movie] }, previews.poster.frames);
    tell({ kind: 'loaded', job: previews.whole });
    return { ...previews, entry, media, outputs };
  }

  private async draw(painter: Painter, loaded: Loaded, tell: Tell): Promise<Outcome> {
    const { poster, movie, fps, entry, media, outputs } = loaded;
    const hasMovie = await isMovieCurrent(outputs.movie, movie, fps, (driver) => driver === painter.environment.driver);
    const frames = 1 + movie.frames.length;
    const common = {
      fps,
      onFrame: (frame: WrittenFrame) => tell({ kind: 'frame', frame }),
      onKeptAside: (path: string) => tell({ kind: 'keptAside', path }),
    };

    const hasPoster = await exportJob(
      painter,
      poster,
      { sequences: [outputs.poster], movies: [] },
      {
        ...common,
        resume: true,
        onStart: (kept) => tell({ kind: 'start', frames, kept: kept + (hasMovie ? frames - 1 : 0) }),
        onRemark: (message) => tell({ kind: 'remark', message: (entry.emptiness = message) }),
      },
    );
    entry.poster = media.poster;
    // The movie is so short that it is not worth resuming within. Only the poster's emptiness is reported.
    const silent = { onStart: () => undefined, onRemark: () => undefined };
    if (!hasMovie)
      await exportJob(
        painter,
        movie,
        { sequences: [], movies: [outputs.movie] },
        { ...common, ...silent, resume: false },
      );
    entry.movie = media.movie;
    return {
      paths: [media.poster, media.movie].map((path) => join(this.options.out, path)),
      isKept: hasPoster && hasMovie,
    };
  }
}

function pictureAt(path: string): Sequence {
  return { folder: dirname(path), before: basename(path), digits: 0, after: '', format: 'png' };
}
