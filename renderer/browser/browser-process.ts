import { type ChildProcess, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Readable, Writable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { onExit } from 'signal-exit';
import { PipeTransport } from './pipe-transport';

/** How a browser is started. */
export interface LaunchCommand {
  executable: string;
  args: string[];
  env: Record<string, string>;
}

const KEPT_LOG_LENGTH = 2000;
/** A helper that has left the browser's process group may hold its standard error open for good. */
const LAST_WORDS_MS = 200;

/** A headless browser with a temporary folder. Neither outlives this process, unless that is killed outright. */
export class BrowserProcess {
  private readonly folder = mkdtempSync(join(tmpdir(), '3dsvue-'));
  readonly profile = join(this.folder, 'profile');
  private readonly forget = onExit(() => {
    this.kill();
    this.removeFiles();
  });
  private child?: ChildProcess;
  /** Unset as soon as the browser has ended, since another process may then get its id. */
  private pid?: number;
  private exited?: Promise<unknown>;

  /** `ended` rejects with the reason when the browser ends. */
  async start({ executable, args, env }: LaunchCommand, url: string): Promise<[PipeTransport, ended: Promise<never>]> {
    const own = ['--headless', '--remote-debugging-pipe', `--user-data-dir=${this.profile}`];
    const child = (this.child = spawn(executable, [...own, ...args, url], {
      env: { ...process.env, ...env, TMPDIR: this.folder },
      stdio: ['ignore', 'ignore', 'pipe', 'pipe', 'pipe'],
      // In a group of its own, all of its processes can be killed at once.
      detached: process.platform !== 'win32',
    }));
    this.pid = child.pid;
    await once(child, 'spawn');

    const [, , stderr, toBrowser, fromBrowser] = child.stdio as [null, null, Readable, Writable, Readable];
    let log = '';
    stderr.setEncoding('utf8').on('data', (text: string) => (log = (log + text).slice(-KEPT_LOG_LENGTH)));
    const closed = new Promise((resolve) => stderr.on('close', resolve));
    this.exited = once(child, 'exit').then(() => this.kill());
    const ended = this.exited.then(async (): Promise<never> => {
      await Promise.race([closed, sleep(LAST_WORDS_MS, undefined, { ref: false })]);
      const cause = child.signalCode ?? `status ${child.exitCode}`;
      throw new Error([`it ended with ${cause}`, log.trim().split('\n').pop()].filter(Boolean).join(': '));
    });
    return [new PipeTransport(toBrowser, fromBrowser), ended];
  }

  /** Ends every process of the browser and removes its files. */
  async stop(): Promise<void> {
    this.kill();
    await this.exited;
    for (const stream of this.child?.stdio ?? []) stream?.destroy();
    this.removeFiles();
    this.forget();
  }

  private kill(): void {
    const { pid } = this;
    this.pid = undefined;
    if (pid === undefined) return;
    try {
      if (process.platform === 'win32') spawnSync('taskkill', ['/pid', String(pid), '/T', '/F']);
      else process.kill(-pid, 'SIGKILL');
    } catch {
      // Nothing is left of the group.
    }
  }

  private removeFiles(): void {
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 5 });
  }
}
