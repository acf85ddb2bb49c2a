import { type ChildProcess, spawn } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll } from '@jest/globals';

export const ROOT = join(__dirname, '../..');
export const VUE = join(ROOT, 'dist/renderer/cli/main.js');

export interface Running {
  child: ChildProcess;
  stdout: string;
  stderr: string;
  /** The exit status, or the signal that ended it. */
  status?: number | string | null;
  ended: Promise<Running>;
  /** Resolves once stdout or stderr has matched. */
  says: (pattern: RegExp) => Promise<void>;
}

const started: Running[] = [];
afterAll(async () => {
  for (const { child } of started) child.kill();
  await Promise.all(started.map(({ ended }) => ended));
});

export function start(
  program: string,
  args: string[],
  options: { cwd?: string; env?: NodeJS.ProcessEnv } = {},
): Running {
  const child = spawn(program, args, {
    cwd: options.cwd,
    env: { ...process.env, ...options.env },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const running: Running = {
    child,
    stdout: '',
    stderr: '',
    ended: new Promise((resolve) =>
      child.on('close', (status, signal) => resolve(Object.assign(running, { status: status ?? signal }))),
    ),
    says: (pattern) =>
      until(() => {
        const output = running.stdout + running.stderr;
        if (running.status !== undefined && !pattern.test(output))
          throw new Error(`it ended without saying ${pattern}:\n${output}`);
        return pattern.test(output);
      }),
  };
  child.stdout.on('data', (text: Buffer) => (running.stdout += text.toString()));
  child.stderr.on('data', (text: Buffer) => (running.stderr += text.toString()));
  started.push(running);
  return running;
}

/** Starts the built `3dsvue` command. */
export function vue(args: string[], options?: Parameters<typeof start>[2]): Running {
  return start(process.execPath, [VUE, ...args], options);
}

export async function until(condition: () => boolean): Promise<void> {
  for (let waited = 0; !condition(); waited += 10) {
    if (waited > 100_000) throw new Error(`gave up waiting for ${String(condition)}`);
    await sleep(10);
  }
}

/** The living processes that descend from `pid`, parents first. Linux only. */
export function descendantsOf(pid: number | undefined): { pid: number; command: string }[] {
  const all = readdirSync('/proc')
    .filter((name) => /^\d+$/.test(name))
    .map((name) => ({ pid: Number(name), parent: Number(statusOf(Number(name))?.[1]) }));
  const below = (parent: number | undefined): number[] =>
    all.filter((one) => one.parent === parent).flatMap((one) => [one.pid, ...below(one.pid)]);
  return below(pid)
    .filter(isAlive)
    .map((found) => ({ pid: found, command: readProc(found, 'cmdline') ?? '' }));
}

export function isAlive(pid: number): boolean {
  return (statusOf(pid)?.[0] ?? 'Z') !== 'Z';
}

/** The state, the parent's id, and so on. */
function statusOf(pid: number): string[] | undefined {
  return readProc(pid, 'stat')?.replace(/.*\) /s, '').split(' ');
}

function readProc(pid: number, file: string): string | undefined {
  try {
    return readFileSync(`/proc/${pid}/${file}`, 'utf8');
  } catch {
    return undefined;
  }
}
