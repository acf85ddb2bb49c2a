// Brings in the module whose matchers are extended below.
import type {} from '@jest/globals';
import type { GoldenOptions } from '../runners/match';
import { addMatcher } from './to-match-golden';

export type { SceneTestOptions } from '../runners/scene-tests';
export { testScenes } from './test-scenes';
export type { GoldenOptions };

interface GoldenMatchers<R> {
  /** Compares a frame, or the bytes of a PNG file, with `goldens/<name>/<its label>.png`. `jest -u` updates that. */
  toMatchGolden(name: string, options?: GoldenOptions): R;
}

/* eslint-disable @typescript-eslint/no-empty-object-type, @typescript-eslint/no-namespace -- Jest's types are extended by merging. */
declare module 'expect' {
  interface Matchers<R> extends GoldenMatchers<R> {}
}
declare global {
  namespace jest {
    interface Matchers<R> extends GoldenMatchers<R> {}
  }
}
/* eslint-enable */

addMatcher();
