import { extname } from 'node:path';
import { toGlb } from '../export/gltf/to-glb';
import { fillIn, isNamedOutright } from '../export/outputs';
import { UsageError } from '../formats/failure';
import type { LoadedJob } from '../input/job';
import type { JobOptions } from '../input/options/job-options';
import { withClaim } from '../output/claim';
import { writeOutput } from '../output/write-output';
import type { Batch } from './batch-input';
import { checkDistinct, namesOf, outsideArchives } from './plan-outputs';
import type { Task } from './run-batch';

export type ConvertFlags = JobOptions & { out: string; fps?: number };

/** A program that saves one of our files again puts its own name there. */
const GLB_MARK = /^glTF[^]{12}JSON\{"asset":\{"generator":"3dsvue /;

/** Writes each input as a .glb file. An older file is replaced only by a whole new one. */
export async function convertTask(
  { inputs, survey, guard }: Batch,
  { out, fps }: ConvertFlags,
): Promise<Task<{ job: LoadedJob; path: string }>> {
  if (extname(out).toLowerCase() !== '.glb')
    throw new UsageError(`cannot write ${out}; the name ends in .glb, as in walk.glb or "models/{path}.glb"`);
  const paths = await Promise.all(namesOf(inputs).map((names) => outsideArchives(fillIn(out, names))));
  checkDistinct(
    inputs,
    paths.map((path) => [path]),
  );
  return {
    window: 1,
    mayOverlap: () => false,
    async load({ file }, at, tell) {
      const job = await survey.loadJob(file);
      await guard.check([paths[at]]);
      tell({ kind: 'loaded', job });
      return { job, path: paths[at] };
    },
    work: ({ job, path }, tell) =>
      withClaim([path], async () => {
        tell({ kind: 'start', frames: job.frames.length, kept: 0 });
        const { glb, note } = await toGlb(job, fps);
        const onKeptAside = (aside: string): void => tell({ kind: 'keptAside', path: aside });
        await writeOutput({ path, isNamed: isNamedOutright(out), mark: GLB_MARK, onKeptAside }, glb);
        if (note) tell({ kind: 'note', message: note });
        return { paths: [path], isKept: false };
      }),
  };
}
