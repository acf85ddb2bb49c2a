import { resolve } from 'node:path';
import { printable } from '../../renderer/internal';
import type { Folders } from '../common/folders';
import { tellGitHub } from '../report/github';
import { reportPath } from '../report/report-files';
import { summaryOf } from '../report/summary';
import { writeReports } from '../report/write-reports';
import { isFailure } from '../results/result';
import { RunStore } from '../results/run-store';
import { plansIn, savePlan, shardFaults } from '../results/shards';

/** Joins the runs of shards. Returns whether all shards are there, and all their frames passed. */
export function mergeCommand(runs: string[], folders: Folders): boolean {
  const merged = new RunStore(folders.out);
  const shards = runs.map((folder) => ({ folder, plans: plansIn(folder), results: new RunStore(folder).results() }));
  const plans = shards.flatMap((shard) => shard.plans);
  const faults = [
    ...shards
      .filter((shard) => shard.plans.length + shard.results.length === 0)
      .map(({ folder }) => `${folder} holds no run; give the --out folder of a shard`),
    ...shardFaults(
      plans,
      shards.flatMap((shard) => shard.results),
    ),
  ];
  for (const folder of runs.filter((one) => resolve(one) !== resolve(folders.out))) merged.merge(new RunStore(folder));
  for (const plan of plans) savePlan(folders.out, plan);

  const results = merged.results();
  for (const line of writeReports(folders)) console.error(line);
  for (const line of tellGitHub(results, '.')) console.log(line);
  console.log(printable(`${summaryOf(results)}; report: ${reportPath(folders.out, 'report.html')}`));
  for (const fault of faults) console.error(printable(`error: ${fault}`));
  return faults.length === 0 && !results.some(isFailure);
}
