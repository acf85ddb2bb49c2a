import { printable } from '../../renderer/common/printable';
import { groupBy } from '../../renderer/common/group-by';
import { countOf } from '../../renderer/common/count-of';
import type { Folders } from '../common/folders';
import { linesForTerminal } from '../common/text';
import { Approval, type Outcome } from '../goldens/approve';
import { type Choice, isChoosing } from '../goldens/choice';
import { tellGitHub } from '../report/github';
import { reportPath } from '../report/report-files';
import { partsIn, runOf } from '../results/run';
import { checkCommand, type CheckFlags, CommandChecker } from './check-command';

// `update` and `approve`. Each returns whether no failure is left among the scenes that it was given.

export async function approveCommand(names: string[], flags: Partial<Folders> & Choice): Promise<boolean> {
  const outcome = await new Approval(flags, flags).take(names);
  return tell(outcome, flags, flags.dryRun ? 'would approve' : 'approved');
}

/** With a choice, an update is a check and then an approval of what that found. */
export async function updateCommand(names: string[], flags: CheckFlags & Choice): Promise<boolean> {
  if (!isChoosing(flags)) return checkCommand(names, flags, 'all');
  const checker = new CommandChecker(names, flags);
  const { folders } = checker;
  const scenes = checker.chosen();
  const results = await checker.check(scenes, 'none').finally(() => checker.close());
  const outcome = await new Approval(folders, flags).take([], results);
  const isClear = tell(outcome, flags, flags.dryRun ? 'would update' : 'updated');
  console.log(printable(`report: ${reportPath(folders.out, 'report.html')}`));
  const now = runOf(partsIn(folders.out)).results.filter((result) => scenes.includes(result.scene));
  for (const line of tellGitHub(now, folders.root)) console.log(line);
  return isClear;
}

function tell({ taken, left, refused, diagnostics }: Outcome, choice: Choice, verb: string): boolean {
  const causes = groupBy(isChoosing(choice) ? taken : [], ({ result }) => result.cause).map(
    (alike) => `${verb} ${countOf(alike.length, 'frame')} because ${alike[0].result.cause ?? 'no golden was there'}`,
  );
  const lines = [...taken.map(({ path }) => `${verb} ${path}`), ...causes, ...left.map((line) => `left ${line}`)];
  for (const line of diagnostics) console.error(linesForTerminal(line));
  for (const line of lines.length + refused.length > 0 ? lines : ['nothing to do']) console.log(printable(line));
  for (const line of refused) console.error(linesForTerminal(`error: ${line}`));
  return left.length + refused.length === 0;
}
