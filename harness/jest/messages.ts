import type { Frame } from '../../renderer';
import type { ProjectFolders } from '../common/folders';
import type { Trial, Writing } from '../goldens/judge';
import type { TestFile } from '../results/stale-results';
import type { Defaults } from '../scene-folders/scene-folder';

// What passes between Jest and its two helpers. Jest's sandbox slows pixel loops several times over, and in its default
// set-up cannot load pixelmatch, which is an ES module; so the work is done outside it.

/** To the thread, for what Jest must have at once. */
export interface Questions {
  scenes: (question: { folders: ProjectFolders; defaults: Defaults; shard?: string }) => {
    names: string[];
    lines: string[];
  };
  frames: (question: { folders: ProjectFolders; defaults: Defaults; names: string[] }) => {
    scenes: Listed[];
    lines: string[];
  };
  match: (question: { frame: Frame; trial: Omit<Trial, 'source'>; file: string; call: string }) => Verdict;
  report: (question: { folders: ProjectFolders; running: TestFile }) => { lines: string[] };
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

export interface Verdict {
  pass: boolean;
  message: string;
  /** Warnings and notes that have not been told yet. */
  lines: string[];
}
