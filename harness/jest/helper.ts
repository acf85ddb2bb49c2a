import { type ChildProcess, fork, spawnSync } from 'node:child_process';
import type { Check, Task, Verdict } from './messages';

const WORKER = require.resolve('#golden-worker');

/** Jest needs its tests before any can run, and a matcher that returned a promise would pass when not awaited. */
export function askNow(task: Task, input?: Uint8Array): unknown {
  const { status, stdout, stderr } = spawnSync(process.execPath, [WORKER, JSON.stringify(task)], {
    input,
    encoding: 'utf8',
    maxBuffer: Infinity,
    env: process.env,
  });
  if (status !== 0) throw new Error(stderr.trim() || 'the golden helper was stopped');
  return JSON.parse(stdout);
}

/** The process that holds the browser for all the tests of a folder. It starts with the first test that runs. */
export class Helper {
  private child?: ChildProcess;
  private ended = Promise.resolve('');
  private count = 0;

  constructor(private readonly task: Task) {}

  check(check: Omit<Check, 'id'>): Promise<Verdict> {
    const child = (this.child ??= this.start());
    const id = this.count++;
    return new Promise((resolve) => {
      const listen = (verdict: Verdict & { id: number }): void => {
        if (verdict.id !== id) return;
        child.off('message', listen);
        resolve(verdict);
      };
      // A message to a dead helper fails quietly; its end gives the reason.
      child.on('message', listen).send({ id, ...check }, () => undefined);
      void this.ended.then((complaints) =>
        resolve({ pass: false, message: complaints || 'the golden helper was stopped' }),
      );
    });
  }

  async close(): Promise<void> {
    if (this.child?.connected) this.child.disconnect();
    const complaints = await this.ended;
    if (complaints) throw new Error(complaints);
  }

  private start(): ChildProcess {
    const child = fork(WORKER, [JSON.stringify(this.task)], {
      execArgv: [],
      env: process.env,
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
    });
    let complaints = '';
    child.stderr?.on('data', (text: Buffer) => (complaints += text.toString()));
    this.ended = new Promise((resolve) =>
      child.on('exit', (status) => setImmediate(() => resolve(status === 0 ? '' : complaints.trim()))),
    );
    return child;
  }
}
