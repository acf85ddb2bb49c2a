import { parse, resolve } from 'node:path';
import { checkMovies, DEFAULT_FPS } from '../export/movies/movies';
import { type OutputName, type Outputs, parseOutputs, pathsOf } from '../export/outputs';
import { UsageError } from '../formats/failure';
import { foldName } from '../formats/text';
import type { JobOptions } from '../input/options/job-options';
import { settingsOf } from '../input/options/job-settings';
import type { BatchInput } from './batch-input';

export interface OutputOptions extends JobOptions {
  out: string[];
  fps?: number;
}

/** Checks all that can be checked before a file is read, and returns the outputs of each input. */
export async function planOutputs(inputs: BatchInput[], options: OutputOptions): Promise<Outputs[]> {
  const { out, fps = DEFAULT_FPS } = options;
  const { alpha } = settingsOf(options).picture;
  const outputs = namesOf(inputs).map((name) => parseOutputs(out, name, alpha));
  checkDistinct(inputs, outputs.map(pathsOf));
  await checkMovies(outputs.at(0)?.movies ?? [], fps);
  return outputs;
}

/** Frames lie side by side in a plain folder only if the inputs were named and have different stems. */
export function namesOf(inputs: BatchInput[]): OutputName[] {
  const stems = inputs.map(({ file }) => parse(file).name);
  const isFlat = inputs.every(({ root }) => root === undefined) && new Set(stems.map(foldName)).size === stems.length;
  return inputs.map(({ path }, at) => ({ name: stems[at], path, inFolder: isFlat ? stems[at] : path }));
}

/** Fails if two inputs would be written to one place. `paths` holds the outputs of each input. */
export function checkDistinct(inputs: BatchInput[], paths: string[][]): void {
  const owners = new Map<string, string>();
  inputs.forEach(({ file, error }, at) => {
    for (const path of error ? [] : paths[at]) {
      // Many disks ignore letter case.
      const key = foldName(resolve(path));
      const other = owners.get(key);
      if (other !== undefined)
        throw new UsageError(
          `${other} and ${file} would both be written to ${path}; put {path} in --out, which differs for each input`,
        );
      owners.set(key, file);
    }
  });
}
