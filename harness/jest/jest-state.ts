import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@jest/globals';
import { type Folders, foldersOf, pathFrom, type ProjectFolders } from '../common/folders';
import type { Writing } from '../goldens/trial';
import { isCi, type Runner } from '../runners/runner';

export const JEST: Runner = {
  folders: projectFolders,
  file: testFile,
  test,
  hasEnd: () => true,
  writing,
  updateCommand: 'npx jest -u',
};

// What Jest knows but has no public way to tell. Each look-up has a harmless answer should that field go away.

function snapshotState(): { _updateSnapshot?: string; _rootDir?: string } {
  return (expect.getState() as { snapshotState?: object }).snapshotState ?? {};
}

/** As Jest treats snapshots: all with `-u`, none under `--ci` or in CI, else the missing ones. */
function writing(): Writing {
  const { _updateSnapshot: mode } = snapshotState();
  if (mode === 'all') return 'all';
  return mode === 'new' && !isCi() ? 'missing' : 'none';
}

function circusState(): { hasStarted?: boolean; currentlyRunningTest?: { invocations?: number } } {
  const key = Object.getOwnPropertySymbols(globalThis).find(({ description }) => description === 'JEST_STATE_SYMBOL');
  return key === undefined ? {} : (Reflect.get(globalThis, key) as object);
}

/** Once tests run, adding a hook fails the whole file. */
export function mayAddHooks(): boolean {
  return circusState().hasStarted === false;
}

function test(): ReturnType<Runner['test']> {
  return {
    name: expect.getState().currentTestName ?? '',
    attempt: circusState().currentlyRunningTest?.invocations ?? 1,
  };
}

function testFile({ root }: ProjectFolders): string {
  return pathFrom(root, expect.getState().testPath ?? '');
}

/**
 * Paths count from Jest's `rootDir`. A suite whose files are under the working folder instead, where 0.1.0 looked,
 * keeps that. `name` is the golden of a `toMatchGolden` call.
 */
function projectFolders(given: Partial<Folders>, name?: string): ProjectFolders {
  const rootDir = snapshotState()._rootDir ?? '.';
  const roles = (['scenes', 'goldens', 'out'] as const).map((role) => [
    role,
    given[role]?.replace(/^<rootDir>/, () => rootDir),
  ]);
  const [underRoot, underCwd] = [rootDir, '.'].map((root) =>
    foldersOf(Object.fromEntries(roles) as Partial<Folders>, root),
  );
  const evidence = ({ scenes, goldens }: Folders): number =>
    name === undefined
      ? Number(existsSync(scenes)) * (1 + Number(existsSync(goldens)))
      : Number(existsSync(join(goldens, name)));
  return evidence(underCwd) > evidence(underRoot) ? underCwd : underRoot;
}
