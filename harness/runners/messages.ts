import type { Frame } from '../../renderer';
import type { ProjectFolders } from '../common/folders';
import type { Trial, Writing } from '../goldens/trial';
import type { TestFile } from '../results/stale-results';
import type { Defaults } from '../scene-folders/scene-folder';

// What passes between a test runner and its two helpers. Jest's sandbox slows pixel loops several times over, and in its default
// set-up cannot load pixelmatch, which is an ES module; so the work is done outside it.

/** To the thread, for what the runner must have at once. */
export interface Questions {
  scenes: (question: { folders: ProjectFolders; defaults: Defaults; shard?: string }) => {
    names: string[];
    lines: string[];
  };
  frames: (question: { folders: ProjectFolders; defaults: Defaults; names: string[]; shard?: string }) => {
    scenes: Listed[];
    lines: string[];
  };
  match: (question: { picture: Frame | Png; trial: Omit<Trial, 'source'>; file: string; call: string }) => Answer;
  report: (question: { folders: ProjectFolders; running: TestFile }) => { lines: string[] };
}

/** A picture from another renderer. */
export interface Png extends Pick<Frame, 'number' | 'label'> {
  png: Uint8Array;
}

export interface Listed {
  name: string;
  /** Empty where the scene cannot be read. */
  labels: string[];
  hasReference?: boolean;
}

/** To the process that holds the browser. */
export interface Check {
  id: number;
  name: string;
  label?: string;
  writing: Writing;
  against?: 'reference';
}

export interface Answer {
  pass: boolean;
  message: string;
  /** Warnings and notes that have not been told yet. */
  lines: string[];
}
