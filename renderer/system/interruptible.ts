import { Script } from 'node:vm';
import { codeOf } from '../formats/failure';

const WORK = Symbol.for('3dsvue.work');

/** Set only in our own commands, since the library must leave its host's signals alone. */
let runner: Script | undefined;
let isRunning = false;

/** Lets Ctrl-C break into the work that is given to `interruptibly`. A command calls this once, when it starts. */
export function allowInterruptions(): void {
  runner = new Script(`globalThis[Symbol.for('${WORK.description}')]()`);
  // Left to itself, Windows' Ctrl-Break would end the process without any tidying up.
  process.on('SIGBREAK', interrupt);
}

/** Does what Ctrl-C does. */
function interrupt(): void {
  if (!process.emit('SIGINT', 'SIGINT')) process.kill(process.pid, 'SIGINT');
}

/**
 * Runs a long computation. A signal's handlers wait until the thread is free, so Ctrl-C would otherwise be ignored
 * meanwhile. The work is cut off without running its `finally` blocks, so it must not hold a file or a lock.
 */
export function interruptibly<T>(work: () => T): T {
  if (!runner || isRunning) return work();
  Reflect.set(globalThis, WORK, work);
  isRunning = true;
  try {
    return runner.runInThisContext({ breakOnSigint: true, displayErrors: false }) as T;
  } catch (error) {
    if (codeOf(error) === 'ERR_SCRIPT_EXECUTION_INTERRUPTED') interrupt();
    throw error;
  } finally {
    isRunning = false;
    Reflect.deleteProperty(globalThis, WORK);
  }
}
