import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { readIfThere } from '../common/disk';
import type { ProjectFolders } from '../common/folders';
import { isSameSource, type Result, type Source } from './result';
import { RunStore } from './run-store';

/** The test file that is running, and what it has asked of `testScenes`. */
export interface TestFile {
  file: string;
  suites: Source[];
}

export function hashOfTest(root: string, file: string): string | undefined {
  const bytes = readIfThere(join(root, file));
  return bytes && createHash('sha256').update(bytes).digest('hex').slice(0, 16);
}

/**
 * Forgets the results that no test would renew, and keeps those that this run merely left out. A runner does not tell which
 * tests a file has, so those of `toMatchGolden` go as soon as their file is edited.
 */
export function forgetOrphans({ out, root }: ProjectFolders, running?: TestFile): void {
  const hashes = new Map<string, string | undefined>();
  const hashOf = (file: string): string | undefined => {
    if (!hashes.has(file)) hashes.set(file, hashOfTest(root, file));
    return hashes.get(file);
  };
  new RunStore(out).forget((result: Result) => {
    const { suite, test, scene } = result;
    if (suite === undefined) return !test || test.hash !== hashOf(test.file);
    if (!existsSync(join(root, suite, scene))) return true;
    if (!test) return false;
    return test.file === running?.file
      ? !running.suites.some((source) => isSameSource(result, { ...source, against: result.against }))
      : hashOf(test.file) === undefined;
  });
}
