import { createHash } from 'node:crypto';
import { basename } from 'node:path';
import { NameCounter } from '../common/name-counter';
import type { LoadedJob } from './job';
import { type JobOptions, optionsIn } from './options/job-options';

/** What a frame was drawn from, as plain data. With it the golden harness can say what has changed. */
export interface Provenance {
  /** The job can be loaded again from these two. */
  input: string;
  options: JobOptions;
  files: { name: string; path: string; hash: string; isMap: boolean }[];
  /** The options that were given, of those that change the picture. */
  settings: JobOptions;
}

/** The key of a frame's provenance. It is a shared symbol, as the package's bundles share no variables. */
export const PROVENANCE = Symbol.for('3dsvue.provenance');

export function provenanceOf({ input, sources }: LoadedJob, options: JobOptions): Provenance {
  const given = (...groups: Parameters<typeof optionsIn>): JobOptions =>
    Object.fromEntries(
      optionsIn(...groups).flatMap(([name]) => (options[name] === undefined ? [] : [[name, options[name]]])),
    );
  const names = new NameCounter();
  const byPath = new Map([...sources.inputs, ...sources.maps].map((source) => [source.file, source]));
  const files = [...byPath.values()].map((source) => ({
    name: names.distinct(basename(source.file)),
    path: source.file,
    hash: createHash('sha256').update(source.bytes).digest('hex').slice(0, 16),
    isMap: !sources.inputs.includes(source),
  }));
  return { input, options: given('source', 'view', 'picture', 'run'), files, settings: given('view', 'picture') };
}
