import { rmSync } from 'node:fs';
import { onExit } from 'signal-exit';
import { codeOf } from '../formats/failure';

// What has to happen however the process ends. Each function that registers something returns one that takes it back.

/** Windows gives these for a file that a process which has just been killed still holds. Newer Node does not retry EPERM. */
const HELD = ['EPERM', 'EBUSY', 'EACCES', 'ENOTEMPTY'];
const [FIRST_WAIT_MS, LAST_WAIT_MS] = [10, 700];

/** Ends a child process on exit. That comes before any file is removed, as the child may hold one open. */
export function killOnExit(kill: () => unknown): () => void {
  return onExit(() => void kill());
}

export function removeOnExit(path: string): () => void {
  return onExit(() => removeTemporary(path), { alwaysLast: true });
}

/** Removes a file or folder of our own. It never throws: one that stays behind is no reason to fail finished work. */
export function removeTemporary(path: string): void {
  for (let wait = FIRST_WAIT_MS; ; wait *= 2) {
    try {
      return rmSync(path, { recursive: true, force: true });
    } catch (error) {
      if (!HELD.includes(codeOf(error) ?? '') || wait > LAST_WAIT_MS) return;
    }
    sleepNow(wait);
  }
}

/** Holds up the thread. An exit handler cannot wait in any other way. */
export function sleepNow(ms: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
}
