import { Failure } from '../../renderer';
import { linesForTerminal } from '../common/text';
import { Suite, type SuiteOptions } from '../goldens/suite';
import { causeKey } from '../results/causes';
import { isFailure, type Result } from '../results/result';
import type { Check, Answer } from './messages';

// The entry point of the process that helper.ts starts. What it has to say after the last check goes to stdout.

const lines: string[] = [];
const suite = new Suite(JSON.parse(process.argv[2]) as SuiteOptions, (line) => lines.push(line));
/** The first frame that failed for each cause. */
const firstFrames = new Map<string, string | undefined>();
let last = Promise.resolve();

process.on('message', ({ id, name, label, writing, against }: Check) =>
  queue(async () => {
    const result = await suite.check(name, label, writing, against);
    const answer: Answer = { pass: !isFailure(result), message: messageOf(result), lines: lines.splice(0) };
    if (process.connected) process.send?.({ id, ...answer });
  }),
);
process.on('disconnect', () =>
  queue(async () => {
    await suite.close();
    const annotations = await suite.report();
    for (const line of [...lines, ...annotations]) console.log(line);
  }),
);

/** A cause is spelled out for its first frame only. */
function messageOf(result: Result): string {
  const key = causeKey(result);
  if (!firstFrames.has(key)) firstFrames.set(key, result.frame);
  const first = firstFrames.get(key);
  return first === result.frame ? result.message : `${result.message.split('\n')[0]}; see frame ${first} for the cause`;
}

/** Does one piece of work at a time, also when the runner has given up waiting for the one before. */
function queue(work: () => Promise<void>): void {
  last = last.then(work).catch((error: unknown) => {
    console.error(error instanceof Failure ? linesForTerminal(error.message) : error);
    process.exit(1);
  });
}
