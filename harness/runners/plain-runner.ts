import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { foldersOf, pathFrom } from '../common/folders';
import { endMatches } from './match';
import { isCi, isOn, type Runner } from './runner';

/** What Vitest knows but has no public way to tell. Each look-up has a harmless answer should that field go away. */
const { __vitest_worker__: vitest } = globalThis as {
  __vitest_worker__?: {
    config?: { snapshotOptions?: { updateSnapshot?: string } };
    current?: { name: string; result?: { retryCount?: number } };
    onCleanup?: (listener: () => void) => void;
  };
};
const endsWithCleanup = vitest?.onCleanup !== undefined;
vitest?.onCleanup?.(endMatches);

/** A runner of which nothing is known. `entry` is the function of ours that the test file has called. */
export function plainRunner(entry: (...args: never[]) => unknown, update = wantsUpdate()): Runner {
  const file = callerOf(entry);
  return {
    folders: (given) => foldersOf(given),
    file: ({ root }) => pathFrom(root, file),
    test: () => vitest?.current && { name: vitest.current.name, attempt: vitest.current.result?.retryCount ?? 0 },
    // The reports are written when the process exits, but Vitest ends its workers without that.
    hasEnd: () => !vitest || endsWithCleanup,
    writing: () => (update ? 'all' : isCi() ? 'none' : 'missing'),
    updateCommand: 'run the tests with VUE3DS_UPDATE=1',
  };
}

/** Besides our own variable, the runners' flags for updating snapshots count. */
function wantsUpdate(): boolean {
  return (
    isOn('VUE3DS_UPDATE') ||
    process.execArgv.includes('--test-update-snapshots') ||
    vitest?.config?.snapshotOptions?.updateSnapshot === 'all'
  );
}

/** The file that called a function. If the stack does not tell, it is the script that Node was started with. */
function callerOf(entry: (...args: never[]) => unknown): string {
  const { prepareStackTrace } = Error;
  const holder: { stack?: NodeJS.CallSite[] } = {};
  try {
    Error.prepareStackTrace = (_, sites) => sites;
    Error.captureStackTrace(holder, entry);
    const names = (holder.stack ?? []).map((site) => site.getFileName() ?? '');
    const paths = names.map((name) => (name.startsWith('file:') ? fileURLToPath(name) : name));
    return paths.find((path) => existsSync(path)) ?? process.argv[1] ?? '';
  } finally {
    Error.prepareStackTrace = prepareStackTrace;
  }
}
