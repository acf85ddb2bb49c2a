import { appendFileSync } from 'node:fs';
import { posix, resolve } from 'node:path';
import { printable } from '../../renderer/common/printable';
import { pathFrom } from '../common/folders';
import { type Cause, causesOf, describeCause } from '../results/causes';
import { diagnosticsByScene } from '../results/diagnostics';
import { isFailure, type Result } from '../results/result';
import { markdownOf } from './summary';

/**
 * Under GitHub Actions, adds the summary of `results` to the job's page, and returns the lines that annotate the files
 * at fault. Anywhere else it does nothing. `root` is where the results' paths count from.
 */
export function tellGitHub(results: Result[], root: string): string[] {
  const { GITHUB_ACTIONS, GITHUB_STEP_SUMMARY: summaryFile, GITHUB_WORKSPACE: workspace = '.' } = process.env;
  if (GITHUB_ACTIONS !== 'true' || results.length === 0) return [];
  const lines = causesOf(results.filter(isFailure)).flatMap((cause) =>
    filesAtFault(cause.worst).map((file) => annotation(cause, file && pathFrom(workspace, resolve(root, file)))),
  );
  try {
    if (summaryFile) appendFileSync(summaryFile, `${markdownOf(results, diagnosticsByScene(results))}\n`);
  } catch (error) {
    lines.push(printable(`note: the summary was not added to the job's page (${(error as Error).message})`));
  }
  return lines;
}

/** Where no edit explains a failure, it is put on the golden, or else on the test. */
function filesAtFault({ culprits, goldens, scene, frame, status, test }: Result): (string | undefined)[] {
  if (culprits) return culprits;
  return [goldens !== undefined && status === 'failed' ? posix.join(goldens, scene, `${frame}.png`) : test?.file];
}

function annotation(cause: Cause, file: string | undefined): string {
  const data = (text: string): string => text.replace(/[%\r\n]/g, encodeURIComponent);
  const property = (text: string): string => data(printable(text)).replace(/[:,]/g, encodeURIComponent);
  const place = file === undefined ? '' : `file=${property(file)},`;
  return `::error ${place}title=${property(`Golden ${cause.worst.scene}`)}::${data(describeCause(cause))}`;
}
