import { afterAll, expect } from '@jest/globals';
import { stopThread } from '../runners/ask-thread';
import { type GoldenOptions, match, reportMatches } from '../runners/match';
import { NO_HURRY } from '../runners/runner';
import { JEST, mayAddHooks } from './jest-state';

/** Without a hook at the end of the file, every call writes the reports itself. */
let hasHook = false;

export function addMatcher(): void {
  expect.extend({ toMatchGolden });
  hasHook = mayAddHooks();
  if (!hasHook) return;
  afterAll(async () => {
    hasHook = false;
    reportMatches();
    await stopThread();
  }, NO_HURRY);
}

function toMatchGolden(
  this: { isNot?: boolean; currentTestName?: string },
  picture: unknown,
  name: string,
  options: GoldenOptions = {},
): { pass: boolean; message: () => string } {
  if (this.isNot) throw new Error('toMatchGolden cannot follow .not, since a missing golden would pass too');
  const { pass, message } = match(
    { caller: 'toMatchGolden', test: this.currentTestName ?? '', picture, name, options },
    JEST,
  );
  if (!hasHook) reportMatches();
  return { pass, message: () => message };
}
