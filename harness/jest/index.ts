import { afterAll, describe, expect, test } from '@jest/globals';
import type { Frame } from '../../renderer';
import type { BrowserChoice } from '../browser-choice';
import { type Folders, foldersOf } from '../folders';
import type { Writing } from '../judge';
import { forTerminal } from '../text';
import type { ToleranceSettings } from '../tolerance';
import { askNow, Helper } from './helper';
import type { Listing, Verdict } from './messages';

export type SceneTestOptions = Partial<Folders> & BrowserChoice;

export interface GoldenOptions extends Partial<Pick<Folders, 'goldens' | 'out'>>, ToleranceSettings {
  /** The frame is meant to be of one colour. */
  blank?: boolean;
}

interface GoldenMatchers<R> {
  /** Compares a frame with `goldens/<name>/<its label>.png`. `jest -u` updates that. */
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

/** The renderer keeps its own watch on a hung browser, so Jest's limit only has to be above that. */
const NO_HURRY = 3_600_000;

/** Registers one test for each selected frame of each folder in `scenes`. They share one browser. */
export function testScenes(options: SceneTestOptions = {}): void {
  const folders = foldersOf(options);
  const helper = new Helper({ task: 'serve', folders, browser: options });
  afterAll(() => helper.close(), NO_HURRY);
  for (const { name, labels } of askNow({ task: 'list', folders }) as Listing) {
    describe(forTerminal(name), () => {
      for (const label of labels) {
        const run = async (): Promise<void> => {
          const { pass, message } = await helper.check({ name, label: label ?? undefined, writing: writing() });
          // Our stack would only bury the message.
          if (!pass) throw Object.assign(new Error(message), { stack: message });
        };
        test(label === null ? 'can be read' : `frame ${label}`, run, NO_HURRY);
      }
    });
  }
}

expect.extend({
  toMatchGolden(received: Partial<Frame> | null | undefined, name: string, options: GoldenOptions = {}) {
    if (this.isNot) throw new Error('toMatchGolden cannot follow .not, since a missing golden would pass too');
    if (
      !received?.pixels ||
      !received.environment ||
      received.pixels.length !== 4 * Number(received.width) * Number(received.height)
    ) {
      throw new Error('toMatchGolden takes a frame from renderFrames() or render()');
    }
    if (typeof name !== 'string' || !/^[^./\\][^/\\]*$/.test(name))
      throw new Error("a golden's name is a folder's name: no slash, and no dot at the start");
    const { pixels, ...frame } = received as Frame;
    const trial = { ...options, name, folders: foldersOf(options), writing: writing(), matcher: true } as const;
    const { pass, message } = askNow({ task: 'match', frame, trial }, pixels) as Verdict;
    return { pass, message: () => message };
  },
});

/** As Jest treats snapshots: all with `-u`, none under `--ci` or in CI, else the missing ones. */
function writing(): Writing {
  const { snapshotState } = expect.getState() as { snapshotState?: { _updateSnapshot?: string } };
  if (snapshotState?._updateSnapshot === 'all') return 'all';
  return snapshotState?._updateSnapshot === 'new' && /^(|false|0)$/.test(process.env.CI ?? '') ? 'missing' : 'none';
}
