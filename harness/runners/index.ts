import type { Frame } from '../../renderer';
import { isFailure } from '../results/result';
import { type GoldenOptions, match } from './match';
import { plainRunner } from './plain-runner';
import { NO_HURRY, plainError } from './runner';
import { type SceneTestOptions, sceneTests } from './scene-tests';

// All that `3dsvue/goldens` exports. Each name here is a promise to every later release.

interface Updating {
  /** Write the goldens that fail. By default this is so where `VUE3DS_UPDATE` is set, or the runner updates its snapshots. */
  update?: boolean;
}

export interface TestScenesOptions extends SceneTestOptions, Updating {
  /** The runner's own function, such as that of `node:test` or Vitest. */
  test: (title: string, run: () => Promise<void>, timeout?: number) => unknown;
  /** The runner's hook for the end of the file. Without it, a run of only some tests writes its reports as its process exits. */
  after?: (run: () => Promise<void>) => unknown;
}

export interface MatchGoldenOptions extends GoldenOptions, Updating {}

/** Registers one test for each selected frame of each folder in `scenes`. They share one browser. */
export function testScenes(given: TestScenesOptions): void {
  const { test, after, update, ...options } = given ?? {};
  if (typeof test !== 'function')
    throw new Error("testScenes needs the runner's test function, as in testScenes({ test })");
  const { scenes, close } = sceneTests(options, plainRunner(testScenes, update));
  const tests = scenes.flatMap(({ name, tests: own }) =>
    own.map(({ title, run }) => ({ title: `${name} ${title}`, run })),
  );
  let left = tests.length;
  for (const { title, run } of tests)
    test(title, () => run().finally(() => (--left <= 0 ? close() : undefined)), NO_HURRY);
  // Some runners fail a file that has no test.
  if (tests.length === 0) test('no scene falls to this shard', close, NO_HURRY);
  after?.(close);
}

/** Compares a frame, or the bytes of a PNG file, with `goldens/<name>/<frame>.png`, and throws if they differ. */
export function matchGolden(
  picture: Frame | Uint8Array,
  name: string,
  { update, ...options }: MatchGoldenOptions = {},
): void {
  const result = match('matchGolden', picture, name, options, plainRunner(matchGolden, update));
  if (isFailure(result)) throw plainError(result.message);
}
