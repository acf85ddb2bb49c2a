import { afterAll, describe, test } from '@jest/globals';
import { NO_HURRY } from '../runners/runner';
import { type SceneTestOptions, sceneTests } from '../runners/scene-tests';
import { JEST } from './jest-state';

/** Registers one test for each selected frame of each folder in `scenes`. They share one browser. */
export function testScenes(options: SceneTestOptions = {}): void {
  const { scenes, close } = sceneTests(options, JEST);
  // Jest fails a file without tests, and there may be more shards than scenes.
  if (scenes.length === 0) test.todo('no scene falls to this shard');
  afterAll(close, NO_HURRY);
  for (const { name, tests } of scenes) {
    describe(name, () => {
      for (const { title, run } of tests) test(title, run, NO_HURRY);
    });
  }
}
