import { Failure } from '../../renderer';
import { linesForTerminal } from '../common/text';
import { Suite, type SuiteOptions } from '../goldens/suite';
import { isFailure } from '../results/result';
import type { Check, Verdict } from './messages';

// The entry point of the process that helper.ts starts. What it has to say after the last check goes to stdout.

const lines: string[] = [];
const suite = new Suite(JSON.parse(process.argv[2]) as SuiteOptions, (line) => lines.push(line));
let last = Promise.resolve();

process.on('message', ({ id, name, label, writing, against }: Check) =>
  queue(async () => {
    const result = await suite.check(name, label, writing, against);
    const verdict: Verdict = { pass: !isFailure(result), message: result.message, lines: lines.splice(0) };
    if (process.connected) process.send?.({ id, ...verdict });
  }),
);
process.on('disconnect', () =>
  queue(async () => {
    await suite.close();
    await suite.report();
    for (const line of lines) console.log(line);
  }),
);

/** One at a time, also when Jest has given up waiting for the one before. */
function queue(work: () => Promise<void>): void {
  last = last.then(work).catch((error: unknown) => {
    console.error(error instanceof Failure ? linesForTerminal(error.message) : error);
    process.exit(1);
  });
}
