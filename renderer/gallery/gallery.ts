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
import { type PaintedFrame, paintFrames } from '../export/paint-frames';
import { driverOfFrame, readFrame } from '../export/sequence-files';
import { Failure } from '../formats/failure';
import { inputError } from '../formats/problem';
import type { Image } from '../formats/values';
import type { LoadedJob } from '../input/job';
import type { JobOptions } from '../input/options/job-options';
import { emptyEntry, factsOf, factsOfFailure, factsOfPoster } from './entries';
import { GalleryFolder, MEDIA } from './gallery-folder';
import { indexOf, type Listed, pageOf } from './listing';
import { movieOf, posterOf, SIZE } from './previews';
import { visiblePoster } from './visible-poster';

export interface GalleryOptions extends JobOptions {
  out: string;
  fps?: number;
  title?: string;
}

interface Loaded {
  listed: Listed;
  whole: LoadedJob;
  poster: LoadedJob;
  /** The paths of the poster and the movie, from the gallery's folder. */
  media: { poster: string; movie: string };
  outputs: { poster: Sequence; movie: Movie };
}

/**
 * So many inputs are in work at a time. While one is drawn, ffmpeg finishes the movie of the last and Node reads the
 * next.
 */
const WINDOW = 3;
/** Pictures of more pixels than this keep the browser busy by themselves. */
const SMALL_PICTURE = 2 ** 20;

/** Makes the posters, the movies and the page of a batch. What an earlier run has left is kept if it is still right. */
export class Gallery {
  private readonly listed: Map<string, Listed>;
  /** For each job's hash, the first input that has it and the drawing of that input. */
  private readonly originals = new Map<string, { listed: Listed; outcome: Promise<Outcome> }>();

  private constructor(
    private readonly batch: Batch,
    private readonly options: GalleryOptions,
    readonly folder: GalleryFolder,
    /** The format of the gallery's own movies, and of those that its commands make. */
    private readonly formats: { own: 'webm' | 'gif'; full: string },
  ) {
    this.listed = new Map(batch.inputs.map((input) => [input.file, { entry: emptyEntry(input) }]));
  }

  /** Fails on all that can be known before anything is drawn. */
  static async open(batch: Batch, options: GalleryOptions): Promise<Gallery> {
    // A gallery of the other arguments would drop all that the mistyped one stands for.
    const mistake = batch.inputs.find(({ isMistake }) => isMistake);
    if (mistake) throw mistake.error ?? inputError({ file: mistake.file }, 'there is no such file; check the path');
    const [own, full] = await Promise.all([formatOrGif('webm'), formatOrGif(options.alpha ? 'webm' : 'mp4')]);
    await checkMovies([{ path: options.out, format: own }], options.fps ?? DEFAULT_FPS);
    return new Gallery(batch, options, new GalleryFolder(options.out), { own, full });
  }

  make(painter: () => Promise<Painter>, listener: BatchListener): Promise<Summary> {
    return this.folder.claim(async () => {
      const summary = await this.drawAll(painter, listener);
      if (summary.done.length + summary.kept.length === 0 && existsSync(this.folder.page))
        throw new Failure(`no input could be drawn, so ${this.folder.page} is left as it is`);
      const listed = [...this.listed.values()];
      await this.folder.write(indexOf(listed, this.batch), await pageOf(listed, this.batch, this.options));
      return summary;
    });
  }

  private drawAll(painter: () => Promise<Painter>, listener: BatchListener): Promise<Summary> {
    const task: Task<Loaded> = {
      window: WINDOW,
      load: (input, _, tell) => this.load(input, tell),
      mayOverlap: ({ poster }) => poster.width * poster.height <= SMALL_PICTURE,
      work: async (loaded, tell) => this.drawOnce(await painter(), loaded, tell),
    };
    // Even a single input that fails has its entry.
    return runBatch({ ...this.batch, isMany: true }, task, (input, event) => {
      const entry = this.listed.get(input)?.entry;
      if (entry && event.kind === 'failed') Object.assign(entry, factsOfFailure(entry, event.error));
      listener(input, event);
    });
  }

  private loadJob(file: string, changes: JobOptions = {}): Promise<LoadedJob> {
    return this.batch.survey.loadJob(file, { size: this.options.size ?? SIZE, ...changes });
  }

  private async load(input: BatchInput, tell: Tell): Promise<Loaded> {
    const whole = await this.loadJob(input.file);
    const [listed, poster] = [{ entry: { ...emptyEntry(input), ...factsOf(whole) } }, posterOf(whole)];
    this.listed.set(input.file, listed);
    const media = { poster: `${MEDIA}/${input.path}.png`, movie: `${MEDIA}/${input.path}.${this.formats.own}` };
    const [posterPath, path] = [media.poster, media.movie].map((one) => join(this.options.out, one));
    const outputs = { poster: pictureAt(posterPath), movie: { path, format: this.formats.own } };
    await this.batch.guard.protect({ sequences: [outputs.poster], movies: [outputs.movie] }, poster.frames);
    tell({ kind: 'loaded', job: whole });
    return { listed, whole, poster, media, outputs };
  }

  /** An input whose files are the same as those of an earlier one gets that one's poster and movie. */
  private async drawOnce(painter: Painter, loaded: Loaded, tell: Tell): Promise<Outcome> {
    const { listed, whole } = loaded;
    const original = this.originals.get(whole.hash) ?? { listed, outcome: this.draw(painter, loaded, tell) };
    this.originals.set(whole.hash, original);
    const outcome = await original.outcome;
    if (original.listed === listed) return outcome;
    const { name: sameAs, poster, movie, posterFrame, emptiness, adjusted } = original.listed.entry;
    Object.assign(listed.entry, { sameAs, poster, movie, posterFrame, emptiness, adjusted });
    listed.full = original.listed.full;
    return { ...outcome, isKept: true };
  }

  private async draw(painter: Painter, loaded: Loaded, tell: Tell): Promise<Outcome> {
    const { listed, media, outputs } = loaded;
    const [{ entry }, { options }] = [listed, this];
    const visible = await visiblePoster(loaded.whole, loaded.poster, {
      given: options,
      load: (changes) => this.loadJob(entry.input, changes),
      pictureOf: (poster) => posterPicture(painter, poster, outputs.poster),
    });
    const { whole, poster, changes } = visible;
    Object.assign(entry, factsOfPoster(visible));
    if (entry.adjusted) tell({ kind: 'note', message: entry.adjusted });
    // The size was chosen for the gallery, and not for a full export.
    const extension = whole.frames.length === 1 ? 'png' : this.formats.full;
    listed.full = { options: { ...options, ...changes, size: undefined }, extension };

    const load = (more: JobOptions): Promise<LoadedJob> => this.loadJob(entry.input, { ...changes, ...more });
    const { movie, fps } = await movieOf(whole, poster.selection[0].index, options.fps, load);
    const hasMovie = await isMovieCurrent(outputs.movie, movie, fps, (driver) => driver === painter.environment.driver);
    const frames = 1 + movie.frames.length;
    const common = {
      fps,
      onFrame: (frame: WrittenFrame) => tell({ kind: 'frame', frame }),
      onKeptAside: (path: string) => tell({ kind: 'keptAside', path }),
      // Only the poster's emptiness is reported, and that is known already.
      onImportantNote: () => undefined,
    };
    const onStart = (kept: number): void => tell({ kind: 'start', frames, kept: kept + (hasMovie ? frames - 1 : 0) });
    const hasPoster = await exportJob(
      painter,
      poster,
      { sequences: [outputs.poster], movies: [] },
      { ...common, resume: true, onStart },
    );
    if (entry.emptiness) tell({ kind: 'note', message: entry.emptiness, isImportant: true });
    entry.poster = media.poster;
    // The movie is so short that it is not worth resuming within.
    const asMovie = { sequences: [], movies: [outputs.movie] };
    if (!hasMovie) await exportJob(painter, movie, asMovie, { ...common, resume: false, onStart: () => undefined });
    entry.movie = media.movie;
    return { paths: [media.poster, media.movie].map((path) => join(options.out, path)), isKept: hasPoster && hasMovie };
  }
}

/** The picture of a poster's job: the file of an earlier run if that is still right, else drawn without being written. */
async function posterPicture(painter: Painter, job: LoadedJob, file: Sequence): Promise<Image> {
  const [frame] = job.selection;
  if ((await driverOfFrame([file], job.hash, frame)) === painter.environment.driver) return readFrame(file, frame);
  const painted = paintFrames(painter, job, [frame], {});
  try {
    return ((await painted.next()).value as PaintedFrame).image;
  } finally {
    painter.forget(job.staging().stage);
  }
}

function formatOrGif<Format extends 'webm' | 'mp4'>(format: Format): Promise<Format | 'gif'> {
  return checkFfmpeg(format).then(
    () => format,
    () => 'gif',
  );
}

function pictureAt(path: string): Sequence {
  return { folder: dirname(path), before: basename(path), digits: 0, after: '', format: 'png' };
}
