import { basename, dirname, extname } from 'node:path';
import { sweepPartials, writeAtomically } from '../export/atomic-file';
import { toGlb } from '../export/gltf/to-glb';
import { InputGuard } from '../export/input-guard';
import { fillIn } from '../export/outputs';
import { UsageError } from '../formats/failure';
import type { Files } from '../input/files/files';
import { type LoadedJob, loadJob } from '../input/job';
import type { JobOptions } from '../input/options/job-options';
import type { Batch } from './batch-input';
import { checkDistinct, namesOf } from './plan-outputs';
import type { Task } from './run-batch';

export type ConvertFlags = JobOptions & { out: string; fps?: number };

/** Writes each input as a .glb file. An older file is replaced only by a whole new one. */
export function convertTask(
  { inputs }: Batch,
  options: ConvertFlags,
  files: Files,
): Task<{ job: LoadedJob; path: string }> {
  if (extname(options.out).toLowerCase() !== '.glb')
    throw new UsageError(`cannot write ${options.out}; the name ends in .glb, as in walk.glb or "models/{path}.glb"`);
  const paths = namesOf(inputs).map((names) => fillIn(options.out, names));
  checkDistinct(
    inputs,
    paths.map((path) => [path]),
  );
  const guard = new InputGuard(
    inputs.map(({ file }) => file),
    options,
  );
  return {
    window: 1,
    mayOverlap: () => false,
    async load({ file }, at, tell) {
      const job = await loadJob(file, options, files);
      await guard.check([paths[at]]);
      tell({ kind: 'loaded', job });
      return { job, path: paths[at] };
    },
    async work({ job, path }, tell) {
      tell({ kind: 'start', frames: job.frames.length, kept: 0 });
      const { glb, note } = await toGlb(job, options.fps);
      await sweepPartials(dirname(path), (name) => name === basename(path));
      await writeAtomically(path, glb);
      if (note) tell({ kind: 'note', message: note });
      return { paths: [path], isKept: false };
    },
  };
}
