import type { InputError } from '../formats/problem';
import type { PassedOver } from '../input/find-inputs';
import type { InputGuard } from './input-guard';
import type { Survey } from './survey';

/** A file that a run has taken on, before it has a name for its outputs. */
export interface Candidate {
  file: string;
  /** The folder, archive or start of a glob in which it was found. Undefined if the user named the file itself. */
  root?: string;
  /** Why it cannot even be opened, as for a damaged archive. */
  error?: InputError;
  /** The argument leads to nothing, as a mistyped one does. */
  isMistake?: boolean;
}

export interface BatchInput extends Candidate {
  /** What `{path}` stands for, with forward slashes. No two inputs of a run have the same. */
  path: string;
}

/** What the arguments of a command come to. */
export interface Batch {
  inputs: BatchInput[];
  passedOver: PassedOver[];
  /** False only if the user named one file, in which case the run needs no summary. */
  isMany: boolean;
  survey: Survey;
  guard: InputGuard;
}
