import { afterAll, expect } from '@jest/globals';
import type { Frame } from '../../renderer';
import type { Folders, ProjectFolders } from '../common/folders';
import type { ToleranceSettings } from '../compare/tolerance';
import { askNow, stopThread } from './ask-thread';
import { mayAddHooks, projectFolders, testFile, writing } from './jest-state';
import { say, warnOfUnknown } from './output';
import { NO_HURRY, suites } from './test-scenes';

export interface GoldenOptions extends Partial<Pick<Folders, 'goldens' | 'out'>>, ToleranceSettings {
  /** The frame is meant to be of one colour. */
  blank?: boolean;
}

const OPTIONS = ['goldens', 'out', 'tolerance', 'otherDriverTolerance', 'blank'];

/** The folders whose reports are still to be written, by their `out`. */
const unreported = new Map<string, ProjectFolders>();
/** How often each test has matched each golden. */
const calls = new Map<string, number>();
/** Without a hook at the end of the file, every call writes the reports itself. */
let hasHook = false;

export function addMatcher(): void {
  expect.extend({ toMatchGolden });
  hasHook = mayAddHooks();
  if (!hasHook) return;
  afterAll(async () => {
    hasHook = false;
    report();
    await stopThread();
  }, NO_HURRY);
}

function toMatchGolden(
  this: { isNot?: boolean; currentTestName?: string },
  received: Partial<Frame> | null | undefined,
  name: string,
  options: GoldenOptions = {},
): { pass: boolean; message: () => string } {
  if (this.isNot) throw new Error('toMatchGolden cannot follow .not, since a missing golden would pass too');
  if (
    !received?.pixels ||
    !received.environment ||
    received.pixels.length !== 4 * Number(received.width) * Number(received.height)
  )
    throw new Error('toMatchGolden takes a frame from renderFrames() or render()');
  if (typeof name !== 'string' || !/^[^./\\][^/\\]*$/.test(name))
    throw new Error("a golden's name is a folder's name: no slash, and no dot at the start");
  warnOfUnknown('toMatchGolden', options, OPTIONS);

  // Only what can be sent to a thread, whatever else a test has hung on the frame.
  const { number, label, width, height, pixels, environment, inputs, warnings = [], notes = [] } = received as Frame;
  const frame = { number, label, width, height, pixels: new Uint8Array(pixels), environment, inputs, warnings, notes };
  const { tolerance, otherDriverTolerance, blank } = options;
  const folders = projectFolders(options, name);
  const { currentTestName: test = '' } = this;
  const key = JSON.stringify([test, folders.goldens, name, label]);
  const count = (calls.get(key) ?? 0) + 1;
  calls.set(key, count);

  const { pass, message, lines } = askNow('match', {
    frame,
    trial: { tolerance, otherDriverTolerance, blank, name, folders, writing: writing() },
    file: testFile(folders),
    call: count > 1 ? `${test} (${count})` : test,
  });
  say(lines);
  unreported.set(folders.out, folders);
  if (!hasHook) report();
  return { pass, message: () => message };
}

function report(): void {
  for (const folders of unreported.values())
    say(askNow('report', { folders, running: { file: testFile(folders), suites } }).lines);
  unreported.clear();
}
