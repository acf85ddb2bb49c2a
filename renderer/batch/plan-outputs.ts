import { dirname, join, parse, relative, resolve } from 'node:path';
import { groupBy } from '../common/group-by';
import { checkMovies, DEFAULT_FPS } from '../export/movies/movies';
import { filesOf, type OutputName, type Outputs, parseOutputs, pathsOf, STDOUT } from '../export/outputs';
import { UsageError } from '../formats/failure';
import { InputError } from '../formats/problem';
import { foldName } from '../formats/text';
import { fileOnDisk } from '../input/files/files';
import { listFrames } from '../input/list-frames';
import type { JobOptions } from '../input/options/job-options';
import { settingsOf } from '../input/options/job-settings';
import type { BatchInput } from './batch-input';

export interface OutputOptions extends JobOptions {
  out: string[];
  fps?: number;
}

/** Returns the outputs of each input, or fails if they cannot be made or two are the same. */
export async function planOutputs(inputs: BatchInput[], options: OutputOptions): Promise<Outputs[]> {
  const { out, fps = DEFAULT_FPS } = options;
  const { alpha } = settingsOf(options).picture;
  const outputs = namesOf(inputs).map((name) => parseOutputs(out, name, alpha));
  for (const { sequences, movies } of outputs) {
    for (const sequence of sequences) sequence.folder = await outsideArchives(sequence.folder);
    for (const movie of movies) movie.path = await outsideArchives(movie.path);
  }
  if (out.includes(STDOUT)) checkStream(inputs);
  checkDistinct(inputs, outputs.map(pathsOf));
  await checkNumberedApart(inputs, outputs, options);
  await checkMovies(outputs.at(0)?.movies ?? [], fps * (options.interpolate ?? 1));
  return outputs;
}

function checkStream(inputs: BatchInput[]): void {
  if (inputs.length > 1)
    throw new UsageError(`stdout takes one movie, but there are ${inputs.length} inputs; give one`);
  if (process.stdout.isTTY)
    throw new UsageError('--out - writes a movie to stdout; pipe it to a program, as in: | ffmpeg -i - film.mp4');
}

/** Frames lie side by side in a plain folder only if the inputs were named and have different stems. */
export function namesOf(inputs: BatchInput[]): OutputName[] {
  const stems = inputs.map(({ file }) => parse(file).name);
  const isFlat = inputs.every(({ root }) => root === undefined) && new Set(stems.map(foldName)).size === stems.length;
  return inputs.map(({ path }, at) => ({ name: stems[at], path, inFolder: isFlat ? stems[at] : path }));
}

/** Nothing is written into an archive, so a path that leads into `old.zip` goes to the folder `old_zip` beside it. */
export async function outsideArchives(path: string): Promise<string> {
  const archive = await fileOnDisk(join(path, 'file'));
  if (archive === join(path, 'file')) return path;
  const { name, ext } = parse(archive);
  return join(dirname(archive), `${name}_${ext.slice(1)}`, relative(archive, path));
}

/** Fails if two inputs would be written to one place. `paths` holds the outputs of each input. */
export function checkDistinct(
  inputs: BatchInput[],
  paths: string[][],
  remedy = 'put {path} in --out, which differs for each input',
): void {
  const owners = new Map<string, string>();
  inputs.forEach(({ file, error }, at) => {
    for (const path of error ? [] : paths[at]) {
      const other = owners.get(keyOf(path));
      if (other !== undefined) throw new UsageError(`${other} and ${file} would both be written to ${path}; ${remedy}`);
      owners.set(keyOf(path), file);
    }
  });
}

/** Frame 10 of `walk` and frame 0 of `walk1` can have one name, so the frames of such neighbours are listed. */
async function checkNumberedApart(inputs: BatchInput[], outputs: Outputs[], options: JobOptions): Promise<void> {
  const starts = outputs.flatMap(({ sequences }, at) =>
    sequences.map(({ folder, before, after }) => ({
      at,
      start: keyOf(join(folder, `${before}#`)).slice(0, -1),
      after,
    })),
  );
  const alike = groupBy(starts, ({ start, after }) => foldName(start + after).replace(/[-_\d]/g, ''));
  const suspects = new Set<number>();
  for (const group of alike) {
    group.sort((a, b) => (a.start < b.start ? -1 : 1));
    group.forEach((one, place) => {
      for (let next = place + 1; group.at(next)?.start.startsWith(one.start); next++)
        suspects.add(one.at).add(group[next].at);
    });
  }
  const paths: string[][] = inputs.map(() => []);
  for (const at of suspects) {
    const frames = await listFrames(inputs[at].file, options).catch((error: unknown) => {
      // That input will fail by itself.
      if (error instanceof InputError) return [];
      throw error;
    });
    paths[at] = [...new Set(filesOf(outputs[at], frames))];
  }
  checkDistinct(inputs, paths, 'put a sign between the name and the number, as in "{path}.####.png"');
}

/** Many disks ignore letter case. */
function keyOf(path: string): string {
  return foldName(resolve(path));
}
