import type { WrittenFrame } from '../export/frame-sink';
import type { Outputs } from '../export/outputs';
import type { Failure } from '../formats/failure';
import type { Job } from '../input/job';

/** What becomes of one input. The events of a run come input by input, however its work overlaps. */
export type InputEvent =
  | { kind: 'loaded'; job: Job }
  /** `kept` of the frames are there from an earlier run. */
  | { kind: 'start'; frames: number; kept: number; outputs?: Outputs }
  | { kind: 'frame'; frame: WrittenFrame }
  /** An important note says that something may be wrong with the result, such as that the picture is empty. */
  | { kind: 'note'; message: string; isImportant?: boolean }
  /** A file that was in the way of an output, and not ours, now has this path. */
  | { kind: 'keptAside'; path: string }
  | ({ kind: 'done'; seconds: number } & Outcome)
  | { kind: 'failed'; error: Failure };

export interface Outcome {
  /** The files, or patterns of files, that the input has now. */
  paths: string[];
  /** All of them were there from an earlier run. */
  isKept: boolean;
}

export type BatchListener = (input: string, event: InputEvent) => void;

/** The inputs of a run, by how each has ended. */
export interface Summary {
  done: string[];
  kept: string[];
  failed: string[];
}
