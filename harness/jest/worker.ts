import { buffer } from 'node:stream/consumers';
import { Failure } from '../../renderer';
import { judge } from '../judge';
import { writeReports } from '../report/write-reports';
import { isFailure, type Result } from '../run-store';
import { sceneNames } from '../scene-folder';
import { labelsOf, Suite } from '../suite';
import { linesForTerminal } from '../text';
import type { Check, Listing, Task, Verdict } from './messages';

// The browser and all pixel loops live in this process: Jest's sandbox slows such loops several times over, and in
// its default set-up cannot load pixelmatch, which is an ES module.

perform(JSON.parse(process.argv[2]) as Task).catch(crash);

async function perform(task: Task): Promise<void> {
  if (task.task === 'list') {
    const listing: Listing = [];
    for (const name of sceneNames(task.folders.scenes))
      listing.push({ name, labels: (await labelsOf(task.folders.scenes, name)).map((label) => label ?? null) });
    process.stdout.write(JSON.stringify(listing));
  } else if (task.task === 'match') {
    const result = judge({ ...task.frame, pixels: new Uint8Array(await buffer(process.stdin)) }, task.trial);
    writeReports(task.trial.folders);
    process.stdout.write(JSON.stringify(verdictOf(result)));
  } else {
    const suite = new Suite(task.folders, task.browser);
    // One at a time, also when Jest has given up waiting for the one before.
    let last = Promise.resolve();
    const queue = (work: () => Promise<void>): void => void (last = last.then(work).catch(crash));
    process.on('message', ({ id, name, label, writing }: Check) =>
      queue(async () => {
        const verdict = verdictOf(await suite.check(name, label, writing));
        if (process.connected) process.send?.({ id, ...verdict });
      }),
    );
    process.on('disconnect', () => queue(() => suite.close()));
  }
}

function verdictOf(result: Result): Verdict {
  return { pass: !isFailure(result), message: result.message };
}

function crash(error: unknown): void {
  console.error(error instanceof Failure ? linesForTerminal(error.message) : error);
  process.exit(1);
}
