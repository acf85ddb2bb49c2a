import { spawnSync } from 'node:child_process';
import { availableParallelism } from 'node:os';

const DEFAULT_THREADS = 4;

/**
 * Runs a command with a thread in Node's pool for each core, since pictures are encoded there. The size has to be in
 * the environment before the pool is first used. On Windows, older libuv sees only the environment that the process
 * was started with, so there the command is started once more.
 */
export function withThreadPool(main: () => void): void {
  const size = availableParallelism() + 2;
  if (process.env.UV_THREADPOOL_SIZE || size <= DEFAULT_THREADS) return main();
  process.env.UV_THREADPOOL_SIZE = String(size);
  if (process.platform !== 'win32') return main();
  // The console gives these to both processes, and the child needs time to tidy up.
  for (const signal of ['SIGINT', 'SIGBREAK']) process.on(signal, () => undefined);
  const { status } = spawnSync(process.execPath, [...process.execArgv, ...process.argv.slice(1)], { stdio: 'inherit' });
  process.exitCode = status ?? 1;
}
