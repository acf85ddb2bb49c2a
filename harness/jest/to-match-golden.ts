import { afterAll, expect } from '@jest/globals';
import { isFailure } from '../results/result';
import { endMatches, type GoldenOptions, match } from '../runners/match';
import { NO_HURRY } from '../runners/runner';
import { JEST, mayAddHooks } from './jest-state';

/** A file that loads this module after its tests have started can get no hook for its end. */
let hasHook = false;

export function addMatcher(): void {
  expect.extend({ toMatchGolden });
  hasHook = mayAddHooks();
  if (!hasHook) return;
  afterAll(() => {
    hasHook = false;
    endMatches();
  }, NO_HURRY);
}

function toMatchGolden(
  this: { isNot?: boolean },
  picture: unknown,
  name: string,
  options: GoldenOptions = {},
): { pass: boolean; message: () => string } {
  if (this.isNot) throw new Error('toMatchGolden cannot follow .not, since a missing golden would pass too');
  const result = match('toMatchGolden', picture, name, options, { ...JEST, hasEnd: () => hasHook });
  return { pass: !isFailure(result), message: () => result.message };
}
