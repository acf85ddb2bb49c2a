import { version } from '#package';
import { type OutputRecord, provenRecordOf, RECORD_FORMAT } from '../output/records';
import type { Output } from '../output/write-output';
import type { SinkContext } from './frame-sink';
import type { Movie } from './outputs';

/** What a picture or movie is made from. A run that resumes keeps a file whose record has the same. */
export type Recipe = Pick<OutputRecord, 'inputs' | 'frame' | 'frames' | 'fps'>;

/** The GL driver that drew a file, if the file is whole and this release made it by `recipe`. */
export async function driverOfCurrent(path: string, recipe: Recipe): Promise<string | undefined> {
  const record = await provenRecordOf(path);
  const wanted = Object.entries({ format: RECORD_FORMAT, product: version, ...recipe });
  return wanted.every(([field, value]) => record?.[field as keyof OutputRecord] === value) ? record?.driver : undefined;
}

/** A file to be written with the record of its recipe. */
export function recorded(
  { path, isNamed, isNoMap }: Omit<Movie, 'format'>,
  recipe: Recipe,
  { driver, onKeptAside }: SinkContext,
): Output {
  const record = { format: RECORD_FORMAT, product: version, ...recipe, driver, isNoMap: isNoMap || undefined };
  return { path, isNamed, record, onKeptAside };
}
