import { UsageError } from '../../formats/failure';
import { FLC_LIMITS } from '../../formats/images/flic/write-flc';
import type { Job, LoadedJob } from '../../input/job';
import { PartialFile } from '../../output/partial-file';
import { hashOf } from '../../output/records';
import { commitOutput } from '../../output/write-output';
import type { FrameSink, SinkContext } from '../frame-sink';
import type { Movie } from '../outputs';
import { driverOfCurrent, type Recipe, recorded } from '../recipe';
import { checkFfmpeg, ffmpegWriter } from './ffmpeg';
import { flcWriter } from './flc-writer';
import { gifWriter, MOST_GIF_FPS } from './gif-writer';
import type { MovieSettings, MovieWriter } from './movie-writer';

/** The rate of 3D Studio's keyframer. */
export const DEFAULT_FPS = 30;

/** The pictures a second of a job's movies. With in-betweens they play faster, and so keep their length. */
export function rateOf(job: LoadedJob, fps = job.fps ?? DEFAULT_FPS): number {
  return fps * job.animated.pictures.rate;
}

/** Fails before anything is drawn if a movie could not be made afterwards. */
export async function checkMovies(movies: Movie[], fps: number): Promise<void> {
  if (!(fps >= 0.01 && fps <= 1000)) throw new UsageError('--fps must be a number from 0.01 to 1000');
  for (const { format } of movies) {
    if (format === 'flc') {
      if (fps < FLC_LIMITS.leastFps)
        throw new UsageError(`an .flc plays at least ${FLC_LIMITS.leastFps} frames a second; raise --fps`);
    } else if (format !== 'gif') await checkFfmpeg(format);
    else if (fps > MOST_GIF_FPS)
      throw new UsageError(
        `a .gif plays at most ${MOST_GIF_FPS} frames a second; lower --fps or --interpolate, or write an .mp4`,
      );
  }
}

/** Whether a movie is there, whole, and made from the same inputs and settings by a driver that `serves`. */
export async function isMovieCurrent(
  { path }: Movie,
  job: Job,
  fps: number,
  serves: (driver: string) => boolean,
): Promise<boolean> {
  const driver = await driverOfCurrent(path, recipeOf(job, fps));
  return driver !== undefined && serves(driver);
}

/** Makes a movie of the frames. It appears, and replaces an older one, only when it is whole. */
export function movieSink(movie: Movie, job: LoadedJob, fps: number, context: SinkContext): FrameSink {
  const settings = { ...job.settings.picture, pixelAspect: job.settings.pixelAspect, fps, frames: job.frames.length };
  let file: PartialFile | undefined;
  let writer: MovieWriter | undefined;
  return {
    add: ({ image }) => (writer ??= writerOf(movie, (file = new PartialFile(movie.path)), settings)).add(image),
    async finish() {
      await writer?.finish();
      if (file) await commitOutput(recorded(movie, recipeOf(job, fps), context), file);
    },
    async close() {
      await writer?.close();
      file?.discard();
    },
  };
}

function writerOf({ format }: Movie, file: PartialFile, settings: MovieSettings): MovieWriter {
  if (format === 'gif') return gifWriter(file, settings);
  return format === 'flc' ? flcWriter(file, settings) : ffmpegWriter(format, file, settings);
}

function recipeOf({ hash, frames }: Job, fps: number): Recipe {
  return { inputs: hash, frames: hashOf(frames.map(({ label }) => label).join()), fps };
}
