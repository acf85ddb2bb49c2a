import { type ChildProcess, fork } from 'node:child_process';
import type { Readable } from 'node:stream';
import type { SuiteOptions } from '../goldens/suite';
import type { Check, Verdict } from './messages';

/** The process that holds the browser for all the tests of a folder. It starts with the first test that runs. */
export class Helper {
  private child?: ChildProcess;
  private ended = Promise.resolve({ said: '', complaints: '' });
  private count = 0;

  constructor(private readonly options: SuiteOptions) {}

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
      void this.ended.then(({ complaints }) =>
        resolve({ pass: false, message: complaints || 'the golden helper was stopped', lines: [] }),
      );
    });
  }

  /** Returns its closing lines. */
  async close(): Promise<string[]> {
    if (this.child?.connected) this.child.disconnect();
    const { said, complaints } = await this.ended;
    if (complaints) throw new Error(complaints);
    return said ? [said] : [];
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
