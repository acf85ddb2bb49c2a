import { basename, dirname, join } from 'node:path';
import type { BatchListener, Outcome, Summary } from '../batch/batch-events';
import type { Batch, BatchInput } from '../batch/batch-input';
import { runBatch, type Task, type Tell } from '../batch/run-batch';
import type { Painter } from '../browser/painter';
import { exportJob } from '../export/export-job';
import { InputGuard } from '../export/input-guard';
import { checkFfmpeg } from '../export/movies/ffmpeg';
import { checkMovies, DEFAULT_FPS } from '../export/movies/movies';
import { missingMovies } from '../export/output-records';
import type { Movie, Outputs } from '../export/outputs';
import type { WrittenFrame } from '../export/write-frames';
import type { Files } from '../input/files/files';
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
}

/** While one input is drawn, ffmpeg finishes the movie of the last and Node reads the next. */
const WINDOW = 3;
/** Pictures of more pixels than this keep the browser busy by themselves. */
const SMALL_PICTURE = 2 ** 20;

/** Makes the posters, the movies and the page of a batch. What an earlier run has left is kept if it is still right. */
export class Gallery {
  private readonly entries: Map<string, Entry>;
  private readonly guard: InputGuard;

  private constructor(
    private readonly batch: Batch,
    private readonly options: GalleryOptions,
    private readonly files: Files,
    readonly folder: GalleryFolder,
    private readonly format: 'webm' | 'gif',
  ) {
    this.entries = new Map(batch.inputs.map((input) => [input.file, emptyEntry(input)]));
    this.guard = new InputGuard([...this.entries.keys()], options);
  }

  /** Fails on all that can be known before anything is drawn. */
  static async open(batch: Batch, options: GalleryOptions, files: Files): Promise<Gallery> {
    const format = await checkFfmpeg('webm').then(
      () => 'webm' as const,
      () => 'gif' as const,
    );
    await checkMovies([{ path: options.out, format }], options.fps ?? DEFAULT_FPS);
    return new Gallery(batch, options, files, await GalleryFolder.open(options.out), format);
  }

  async make(painter: () => Promise<Painter>, listener: BatchListener): Promise<Summary> {
    const task: Task<Loaded> = {
      window: WINDOW,
      load: (input, _, tell) => this.load(input, tell),
      mayOverlap: ({ poster }) => poster.width * poster.height <= SMALL_PICTURE,
      work: async (loaded, tell) => this.draw(await painter(), loaded, tell),
    };
    // Even a single input that fails has its entry.
    const summary = await runBatch({ ...this.batch, isMany: true }, task, (input, event) => {
      const entry = this.entries.get(input);
      if (entry && event.kind === 'failed') Object.assign(entry, factsOfFailure(entry, event.error));
      listener(input, event);
    });
    const [entries, { passedOver }] = [[...this.entries.values()], this.batch];
    await this.folder.write({ format: INDEX_FORMAT, generator: '3dsvue', entries, passedOver });
    return summary;
  }

  private async load(input: BatchInput, tell: Tell): Promise<Loaded> {
    const previews = await previewsOf(input.file, this.options, this.files);
    const entry = { ...emptyEntry(input), ...factsOf(input, previews, this.options) };
    this.entries.set(input.file, entry);
    const media = { poster: `${MEDIA}/${input.path}.png`, movie: `${MEDIA}/${input.path}.${this.format}` };
    const paths = Object.values(media).map((path) => join(this.options.out, path));
    await this.guard.check(paths);
    tell({ kind: 'loaded', job: previews.whole });
    for (const path of paths) {
      const message = await this.folder.makeWayFor(path);
      if (message) tell({ kind: 'remark', message });
    }
    return { ...previews, entry, media };
  }

  private async draw(painter: Painter, { poster, movie, fps, entry, media }: Loaded, tell: Tell): Promise<Outcome> {
    const paths = [media.poster, media.movie].map((path) => join(this.options.out, path));
    const film: Movie = { path: paths[1], format: this.format };
    const movies = await missingMovies([film], movie, fps, (driver) => driver === painter.environment.driver);
    const frames = 1 + movie.frames.length;
    const common = { fps, profile: false, onFrame: (frame: WrittenFrame) => tell({ kind: 'frame', frame }) };

    const isPosterKept = await exportJob(painter, poster, pictureAt(paths[0]), {
      ...common,
      resume: true,
      onStart: (kept) => tell({ kind: 'start', frames, kept: kept + (movies.length > 0 ? 0 : frames - 1) }),
      onRemark: (message) => tell({ kind: 'remark', message: (entry.emptiness = message) }),
    });
    entry.poster = media.poster;
    // The movie is so short that it is not worth resuming within. Only the poster's emptiness is reported.
    const silent = { onStart: () => undefined, onRemark: () => undefined };
    if (movies.length > 0)
      await exportJob(painter, movie, { sequences: [], movies }, { ...common, ...silent, resume: false });
    entry.movie = media.movie;
    return { paths, isKept: isPosterKept && movies.length === 0 };
  }
}

function pictureAt(path: string): Outputs {
  return {
    sequences: [{ folder: dirname(path), before: basename(path), digits: 0, after: '', format: 'png' }],
    movies: [],
  };
}
