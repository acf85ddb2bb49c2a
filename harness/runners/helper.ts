import { type ChildProcess, fork } from 'node:child_process';
import type { Socket } from 'node:net';
import type { Readable } from 'node:stream';
import type { SuiteOptions } from '../goldens/suite';
import type { Check, Answer } from './messages';

const NOT_STARTED = Promise.resolve({ said: '', complaints: '' });

/** The process that holds the browser for all the tests of a folder. It starts with the first test that runs. */
export class Helper {
  private child?: ChildProcess;
  private ended = NOT_STARTED;
  private count = 0;
  private waiting = 0;

  constructor(private readonly options: SuiteOptions) {}

  check(check: Omit<Check, 'id'>): Promise<Answer> {
    const child = (this.child ??= this.start());
    const id = this.count++;
    this.countWait(1);
    return new Promise((resolve) => {
      const listen = (answer: Answer & { id: number }): void => {
        if (answer.id !== id) return;
        child.off('message', listen);
        this.countWait(-1);
        resolve(answer);
      };
      // A message to a dead helper fails quietly; its end gives the reason.
      child.on('message', listen).send({ id, ...check }, () => undefined);
      void this.ended.then(({ complaints }) =>
        resolve({ pass: false, message: complaints || 'the golden helper was stopped', lines: [] }),
      );
    });
  }

  /** Returns its closing lines. */
  async close(): Promise<string[]> {
    this.countWait(1);
    if (this.child?.connected) this.child.disconnect();
    const { said, complaints } = await this.ended;
    [this.child, this.ended, this.waiting] = [undefined, NOT_STARTED, 0];
    if (complaints) throw new Error(complaints);
    return said ? [said] : [];
  }

  /** An idle helper does not keep the runner alive. If the runner ends without closing it, it writes the reports and ends too. */
  private countWait(change: 1 | -1): void {
    const { child } = this;
    const verb = (this.waiting += change) > 0 ? 'ref' : 'unref';
    for (const handle of [child, child?.channel, child?.stdout as Socket, child?.stderr as Socket]) handle?.[verb]();
  }

  private start(): ChildProcess {
    const child = fork(require.resolve('#golden-worker'), [JSON.stringify(this.options)], {
      execArgv: [],
      env: process.env,
      stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
    });
    // No timer or tick is waited for, as a test may have faked them.
    const status = new Promise((resolve) => child.on('exit', resolve));
    this.ended = Promise.all([status, textOf(child.stdout), textOf(child.stderr)]).then(([code, said, complaints]) => ({
      said,
      complaints: code === 0 ? '' : complaints,
    }));
    return child;
  }
}

function textOf(stream: Readable | null): Promise<string> {
  let text = '';
  stream?.setEncoding('utf8').on('data', (more: string) => (text += more));
  return new Promise((resolve) => stream?.on('close', () => resolve(text.trim())));
}
