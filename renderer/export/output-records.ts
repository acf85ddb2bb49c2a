import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { version } from '#package';
import { recordPath } from '../input/files/records';
import type { Job } from '../input/job';
import { writeAtomically } from './atomic-file';
import type { Movie } from './outputs';

export const RECORD_FORMAT = 1;

/** What a movie was made from. docs/export.md describes it. */
interface MovieRecord {
  format: number;
  product: string;
  inputs: string;
  /** A SHA-256 of the labels of its frames. */
  frames: string;
  fps: number;
  driver: string;
  sha256: string;
}

/** Records a whole movie, which is still at `partialPath`, so that a later run can keep it. */
export async function recordMovie(
  { path }: Movie,
  partialPath: string,
  job: Job,
  fps: number,
  driver: string,
): Promise<void> {
  const record: MovieRecord = { ...recipeOf(job, fps), driver, sha256: await hashOfFile(partialPath) };
  await writeAtomically(recordPath(path), `${JSON.stringify(record)}\n`);
}

/** The movies that are not there yet, whole and made from the same inputs and settings by a driver that `serves`. */
export async function missingMovies(
  movies: Movie[],
  job: Job,
  fps: number,
  serves: (driver: string) => boolean,
): Promise<Movie[]> {
  const recipe = Object.entries(recipeOf(job, fps)) as [keyof MovieRecord, unknown][];
  const missing: Movie[] = [];
  for (const movie of movies) {
    const record = await provenRecordOf(movie.path);
    const isCurrent = recipe.every(([field, value]) => record?.[field] === value);
    if (!isCurrent || !serves(String(record?.driver))) missing.push(movie);
  }
  return missing;
}

/** Whether a picture or movie is, byte for byte, as some run of ours has written it. */
export async function isOurOutput(path: string): Promise<boolean> {
  return (await provenRecordOf(path)) !== undefined;
}

async function provenRecordOf(path: string): Promise<Partial<MovieRecord> | undefined> {
  try {
    const record = JSON.parse(await readFile(recordPath(path), 'utf8')) as Partial<MovieRecord>;
    return (await stat(path)).isFile() && record.sha256 === (await hashOfFile(path)) ? record : undefined;
  } catch {
    return undefined;
  }
}

function recipeOf({ hash, frames }: Job, fps: number): Omit<MovieRecord, 'driver' | 'sha256'> {
  const labels = createHash('sha256').update(frames.map(({ label }) => label).join());
  return { format: RECORD_FORMAT, product: version, inputs: hash, frames: labels.digest('hex'), fps };
}

async function hashOfFile(path: string): Promise<string> {
  const hash = createHash('sha256');
  await pipeline(createReadStream(path), hash);
  return hash.digest('hex');
}
