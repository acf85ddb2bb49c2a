import { UsageError } from '../../formats/failure';
import { FLC_LIMITS } from '../../formats/images/flic/write-flc';
import type { Image } from '../../formats/values';
import type { LoadedJob } from '../../input/job';
import { PartialFile } from '../atomic-file';
import { recordMovie } from '../output-records';
import type { Movie } from '../outputs';
import { checkFfmpeg, ffmpegWriter } from './ffmpeg';
import { flcWriter } from './flc-writer';
import { gifWriter, MOST_GIF_FPS } from './gif-writer';
import type { MovieWriter } from './movie-writer';

/** The rate of 3D Studio's keyframer. */
export const DEFAULT_FPS = 30;

/** Fails before anything is drawn if a movie could not be made afterwards. */
export async function checkMovies(movies: Movie[], fps: number): Promise<void> {
  if (!(fps >= 0.01 && fps <= 1000)) throw new UsageError('--fps must be a number from 0.01 to 1000');
  for (const { format } of movies) {
    if (format === 'flc') {
      if (fps < FLC_LIMITS.leastFps)
        throw new UsageError(`an .flc plays at least ${FLC_LIMITS.leastFps} frames a second; raise --fps`);
    } else if (format !== 'gif') await checkFfmpeg(format);
    else if (fps > MOST_GIF_FPS)
      throw new UsageError(`a .gif plays at most ${MOST_GIF_FPS} frames a second; lower --fps, or write an .mp4`);
  }
}

/** Makes movies of the frames that `feed` adds, if any. Each appears, and replaces an older one, only when whole. */
export async function writeMovies(
  movies: Movie[],
  job: LoadedJob,
  { fps, driver }: { fps: number; driver: string },
  feed: (add?: (image: Image) => Promise<unknown>) => Promise<void>,
): Promise<void> {
  if (movies.length === 0) return feed();
  const settings = { ...job.settings.picture, pixelAspect: job.settings.pixelAspect, fps, frames: job.frames.length };
  const files = movies.map(({ path }) => new PartialFile(path));
  const writers: MovieWriter[] = [];
  try {
    for (const [at, { format }] of movies.entries()) {
      await files[at].create();
      if (format === 'gif') writers.push(gifWriter(files[at], settings));
      else if (format === 'flc') writers.push(flcWriter(files[at], settings));
      else writers.push(ffmpegWriter(format, files[at], settings));
    }
    await feed((image) => Promise.all(writers.map((writer) => writer.add(image))));
    // A movie that is finished is kept, whatever becomes of the others.
    const endings = writers.map(async (writer, at) => {
      await writer.finish();
      // Without its record a movie is only made again, which is better than losing it now.
      await recordMovie(movies[at], files[at].path, job, fps, driver).catch(() => undefined);
      await files[at].commit();
    });
    await Promise.allSettled(endings);
    await Promise.all(endings);
  } finally {
    await Promise.all(writers.map((writer) => writer.cancel()));
    await Promise.all(files.map((file) => file.discard()));
  }
}
