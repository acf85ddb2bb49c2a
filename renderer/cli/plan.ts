import { resolve } from 'node:path';
import { checkMovies, DEFAULT_FPS } from '../export/movies/movies';
import { type Outputs, parseOutputs, pathsOf } from '../export/outputs';
import { UsageError } from '../formats/failure';
import type { LoadedJob } from '../input/job';
import { settingsOf } from '../input/options/job-settings';
import { DEFAULT_OUT, type RenderFlags } from './options';

/** Checks all that can be checked before a file is read, and returns the outputs of each input. */
export async function planOutputs(inputs: string[], flags: RenderFlags): Promise<Outputs[]> {
  const { out = [DEFAULT_OUT], fps = DEFAULT_FPS } = flags;
  const { alpha } = settingsOf(flags).picture;
  const outputs = inputs.map((input) => parseOutputs(out, input, alpha));
  const owners = new Map<string, string>();
  outputs.forEach((own, at) => {
    for (const path of pathsOf(own)) {
      // Without letter case, since many disks ignore it.
      const key = resolve(path).toLowerCase();
      const other = owners.get(key);
      if (other !== undefined)
        throw new UsageError(
          `${other} and ${inputs[at]} would both be written to ${path}; put {name} in --out, or render them one by one`,
        );
      owners.set(key, inputs[at]);
    }
  });
  await checkMovies(outputs[0].movies, fps);
  return outputs;
}

export function fpsOf(job: LoadedJob, flags: RenderFlags): number {
  return flags.fps ?? job.fps ?? DEFAULT_FPS;
}
