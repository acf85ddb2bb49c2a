import { createHash } from 'node:crypto';
import { mkdirSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { interruptibly } from '../../renderer/internal';

/** An older lock was left by a process that was killed. */
const STALE_MS = 20_000;
const RETRY_MS = 10;

/** Runs `work` while no other process of this machine does so for `folder`, as Jest runs test files side by side. */
export function withLock<T>(folder: string, work: () => T): T {
  const name = createHash('sha256').update(resolve(folder).toLowerCase()).digest('hex').slice(0, 24);
  const lock = join(tmpdir(), `3dsvue-lock-${process.getuid?.() ?? ''}-${name}`);
  while (!take(lock)) {
    const since = statSync(lock, { throwIfNoEntry: false })?.mtimeMs ?? Date.now();
    if (Math.abs(Date.now() - since) > STALE_MS) break;
    interruptibly(() => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS));
  }
  try {
    return work();
  } finally {
    rmSync(lock, { recursive: true, force: true });
  }
}

/** Where no lock can be made at all, the work goes on without one. */
function take(lock: string): boolean {
  try {
    mkdirSync(lock);
    return true;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== 'EEXIST';
  }
}
