import type { ChildProcess } from 'node:child_process';
import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { setTimeout as sleep } from 'node:timers/promises';

const KEPT_LOG_LENGTH = 8000;
/** The pipe breaks a moment before the exit is known, and the last of standard error comes a moment after. */
const LAST_WORDS_MS = 200;

/**
 * Learns why a browser has ended. Over a pipe, Puppeteer says only "Target closed" and does not hand out a process
 * that failed to start, so this takes it from Node's notice of each new child.
 */
export class ExitWatch {
  /** The end of the browser's standard error. */
  log = '';
  /** Rejects when the browser has ended. */
  readonly ended: Promise<never>;
  private onEnd?: (error: Error) => void;
  private child?: ChildProcess;
  private how?: string;

  /** The browser is the child that has `mark` in an argument. */
  constructor(private readonly mark: string) {
    this.ended = new Promise((_, reject) => (this.onEnd = reject));
    this.ended.catch(() => undefined);
    subscribe('child_process', this.notice);
  }

  /** Why the browser has ended. It is undefined while the browser runs. */
  async cause(): Promise<string | undefined> {
    await sleep(LAST_WORDS_MS);
    return this.how && [this.how, this.log.trim().split('\n').pop()].filter(Boolean).join(': ');
  }

  /** Waits until the browser has ended. It does not end the browser itself. */
  async close(): Promise<void> {
    unsubscribe('child_process', this.notice);
    if (this.child) await this.ended.catch(() => undefined);
    // A helper process that has left the process group could hold these pipes open for good.
    for (const stream of this.child?.stdio ?? []) stream?.destroy();
  }

  // The notice comes before the child has its arguments.
  private readonly notice = (message: unknown): void =>
    void Promise.resolve().then(() => this.adopt((message as { process: ChildProcess }).process));

  private adopt(child: ChildProcess): void {
    if (!child.spawnargs?.some((argument) => argument.includes(this.mark))) return;
    this.child = child;
    const end = (how: string): void => this.onEnd?.(new Error((this.how ??= how)));
    child.stderr?.on('data', (text: Buffer) => (this.log = (this.log + text.toString()).slice(-KEPT_LOG_LENGTH)));
    child.on('error', (error) => end(error.message));
    child.on('exit', (status, signal) => {
      try {
        // Puppeteer ends the group only while its leader lives.
        if (child.pid && process.platform !== 'win32') process.kill(-child.pid, 'SIGKILL');
      } catch {
        // The process group has ended already.
      }
      end(`it ended with ${signal ?? `status ${status}`}`);
    });
  }
}
