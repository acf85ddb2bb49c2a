import type { Frame } from '../../renderer';
import type { BrowserChoice } from '../browser-choice';
import type { Folders } from '../folders';
import type { Trial, Writing } from '../judge';

// What passes between Jest and its helper process.

/** The helper's one argument, as JSON. `list` and `match` answer on stdout; `serve` answers each Check by message. */
export type Task =
  | { task: 'list'; folders: Folders }
  | { task: 'serve'; folders: Folders; browser: BrowserChoice }
  | { task: 'match'; frame: Omit<Frame, 'pixels'>; trial: Trial };

export type Listing = { name: string; labels: (string | null)[] }[];

export interface Check {
  id: number;
  name: string;
  label?: string;
  writing: Writing;
}

export interface Verdict {
  pass: boolean;
  message: string;
}
