import { printable } from '../../renderer/common/printable';
import { groupBy } from '../../renderer/common/group-by';
import { countOf } from '../../renderer/common/count-of';
import { earliestFirst, type Result, worstFirst } from './result';

/** The frames of one scene that have the same status for the same reason. */
export interface Cause {
  worst: Result;
  /** In the order of their frames. */
  others: Result[];
}

export function causeKey({ scene, suite, backend, against, status, cause, message, test }: Result): string {
  return JSON.stringify([scene, suite, backend, against, status, cause, test?.file, status === 'error' && message]);
}

/** The worst first. */
export function causesOf(results: Result[]): Cause[] {
  return groupBy(results.toSorted(worstFirst), causeKey).map(([worst, ...others]) => ({
    worst,
    others: others.sort(earliestFirst),
  }));
}

/** The message of the worst frame, and a list of the others. */
export function describeCause({ worst, others }: Cause): string {
  if (others.length === 0) return worst.message;
  if (worst.status === 'passed')
    return printable(
      `${worst.scene}: ${others.length + 1} frames passed${worst.against ? ' against the reference' : ''}`,
    );
  return `${worst.message}\n  likewise ${countOf(others.length, 'more frame')}: ${listFrames(others)}`;
}

/** Such as `0000-0004, 0007`. */
export function listFrames(results: Result[]): string {
  const runs: string[][] = [];
  for (const { frame = '' } of results) {
    const last = runs.at(-1);
    if (last && Number(frame) === Number(last.at(-1)) + 1) last.push(frame);
    else runs.push([frame]);
  }
  return runs.map((run) => (run.length > 2 ? `${run[0]}-${run.at(-1)}` : run.join(', '))).join(', ');
}
