import type { Folders, ProjectFolders } from '../common/folders';
import type { Writing } from '../goldens/trial';

/** What the harness needs to know of the test runner that it is in. */
export interface Runner {
  /** Fills in the folders, and makes them count from the project's root. `name` is that of a single golden. */
  folders(given: Partial<Folders>, name?: string): ProjectFolders;
  /** The test file that is running, from the project's root. */
  file(folders: ProjectFolders): string;
  writing(): Writing;
  /** What the user types to update the goldens. */
  updateCommand: string;
}

/** The renderer keeps its own watch on a hung browser, so a runner's limit only has to be above that. */
export const NO_HURRY = 3_600_000;

/** Whether a variable of the environment is switched on. */
export function isOn(variable: string): boolean {
  return !/^(|false|0)$/.test(process.env[variable] ?? '');
}

export function isCi(): boolean {
  return isOn('CI');
}

/** An error without our stack, which would only bury the message. */
export function plainError(message: string): Error {
  return Object.assign(new Error(message), { stack: message });
}
