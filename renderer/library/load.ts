import type { Problem } from '../formats/problem';
import { type Job, type LoadedJob, loadJob as loadFile } from '../input/job';
import type { JobOptions } from '../input/options/job-options';
import { type Input, sourceOf } from './given-input';
import { checkOptions, type GivenOptions } from './given-options';
import { publicJobOf } from './job-details';

/** Reads and checks a script or scene with its maps. Starts no browser. Throws an InputError that lists every problem. */
export async function loadJob(input: Input, options: GivenOptions = {}): Promise<Job> {
  return publicJobOf(...(await load(input, options)));
}

export interface Conversion {
  /** The bytes of a .glb file. */
  glb: Uint8Array;
  warnings: readonly Problem[];
  /** What was chosen for the job, and what glTF cannot carry of it. */
  notes: readonly string[];
}

/** Converts a script or scene to an animation in glTF 2.0. Starts no browser. `fps` is by default 30, or a mod's own rate. */
export async function convertToGltf(input: Input, options: GivenOptions & { fps?: number } = {}): Promise<Conversion> {
  const fps = checkOptions(options).options.fps;
  const [job] = await load(input, options);
  const { glb, note } = await (await import('../export/gltf/to-glb.js')).toGlb(job, fps);
  return { glb, warnings: job.warnings, notes: note ? [...job.notes, note] : job.notes };
}

async function load(input: Input, given: GivenOptions): Promise<[LoadedJob, JobOptions]> {
  const checked = checkOptions(given);
  const { file, files, options } = sourceOf(input, checked.options);
  const job = await loadFile(file, options, files);
  return [{ ...job, notes: [...checked.notes, ...job.notes] }, options];
}
