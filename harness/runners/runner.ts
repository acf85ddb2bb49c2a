import { isCI } from 'ci-info';
import { printable } from '../../renderer/common/printable';
import type { Folders, ProjectFolders } from '../common/folders';
import type { Writing } from '../goldens/trial';

/** What the harness needs to know of the test runner that it is in. */
export interface Runner {
  /** Fills in the folders, and makes them count from the project's root. `name` is that of a single golden. */
  folders(given: Partial<Folders>, name?: string): ProjectFolders;
  /** The test file that is running, from the project's root. */
  file(folders: ProjectFolders): string;
  /** The test that is running, if the runner tells. `attempt` grows when the runner retries it. */
  test(): { name: string; attempt: number } | undefined;
  /** Whether the matches of the file can leave their reports until it ends. If not, each writes them. */
  hasEnd(): boolean;
  writing(): Writing;
  /** What the user types to update the goldens. */
  updateCommand: string;
}

/** The renderer keeps its own watch on a hung browser, so a runner's limit only has to be above that. */
export const NO_HURRY = 3_600_000;

const SWITCH_WORDS = { on: /^(1|true|yes|on)$/i, off: /^(|0|false|no|off)$/i };

/** Whether a variable of the environment is switched on. A value that means neither is an error. */
export function isOn(variable: string): boolean {
  const value = (process.env[variable] ?? '').trim();
  if (SWITCH_WORDS.on.test(value) || SWITCH_WORDS.off.test(value)) return SWITCH_WORDS.on.test(value);
  throw plainError(printable(`${variable} is "${value}", which is neither on nor off; set it to 1 or 0`));
}

/** As Jest tells it, from the variables of any service. `CI` itself has the last word. */
export function isCi(): boolean {
  const { CI: value = '' } = process.env;
  return value === '' ? isCI : !SWITCH_WORDS.off.test(value);
}

/** An error without our stack, which would only bury the message. */
export function plainError(message: string): Error {
  return Object.assign(new Error(message), { stack: message });
}
