import { printable } from '../../renderer/common/printable';
import { groupBy } from '../../renderer/common/group-by';
import type { ProjectFolders } from '../common/folders';
import { endPart, startPart } from '../goldens/own-part';
import { tellGitHub } from '../report/github';
import { reportPath } from '../report/report-files';
import { summaryOf } from '../report/summary';
import { listFrames } from '../results/causes';
import { earliestFirst, errorOf, isFailure, isUnchecked } from '../results/result';
import { partsIn, runOf } from '../results/run';
import { missingShards } from '../results/shards';

/** Joins the runs of shards as one part. Returns whether all shards are there, and all that they listed has passed. */
export function mergeCommand(sources: string[], folders: ProjectFolders): boolean {
  const runs = [...new Set(sources)].map((folder) => ({ folder, ...runOf(partsIn(folder)) }));
  const shards = [...new Set(runs.flatMap((run) => run.shards))];
  const faults = [
    ...runs
      .filter((run) => run.shards.length + run.results.length === 0)
      .map(({ folder }) => `${folder} holds no run; give the --out folder of a shard`),
    ...missingShards(shards).map(
      (shard) => `the shard ${shard} is missing; give its --out folder too, or run it again`,
    ),
  ];
  const part = startPart(folders, { shards, isMerge: true }, 'foreign');
  for (const result of runs.flatMap(({ leftOut }) => leftOut)) part.add(result);
  for (const { folder, results } of runs) for (const result of results) part.addFrom(folder, result);
  if (faults.length > 0) part.add(errorOf({ scene: 'merge' }, faults.map(printable).join('\n  ')));
  const notes = endPart(part, folders);

  const { results } = runOf(partsIn(folders.out));
  const unchecked = groupBy(results.filter(isUnchecked).sort(earliestFirst), ({ scene }) => scene).map(
    (own) => `${own[0].scene} was not checked${own[0].frame ? ` at ${listFrames(own)}` : ''}; run its shard again`,
  );
  for (const line of notes) console.error(line);
  for (const line of tellGitHub(results, '.')) console.log(line);
  console.log(printable(`${summaryOf(results)}; report: ${reportPath(folders.out, 'report.html')}`));
  for (const fault of [...faults, ...unchecked]) console.error(printable(`error: ${fault}`));
  return !results.some(isFailure);
}
