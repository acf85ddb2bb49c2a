import type { Frame } from '../../renderer';
import { readIfThere } from '../common/disk';
import { decodePng, type Picture } from '../common/png';
import { compare, type Difference, pixelHash } from '../compare/diff-pixels';
import { type NamedTolerance, toleranceFor } from '../compare/tolerance';
import type { Origin } from '../golden-store/origin';
import { originOf, type Trial } from './trial';

/** What a frame and its golden show, before anything is decided. */
export interface Evidence {
  frame: Frame;
  path: string;
  /** Why there is no golden picture, if there is none. */
  lack?: 'missing' | 'corrupt' | 'lfs-pointer';
  expected?: Picture;
  /** Only where the two pictures have one size. */
  difference?: Difference;
  passes: boolean;
  tolerance: NamedTolerance;
  origin: Origin;
  recorded?: Origin;
  /** The hash of the golden's pixels as they are now. */
  pixels?: string;
  /** The record with conflict marks, if the frame's is in one. */
  conflict?: string;
}

/** Reads a golden and compares a frame with it. Nothing is written. */
export function examine(frame: Frame, trial: Trial): Evidence {
  const goldens = trial.former ?? trial.goldens;
  const { label, environment } = frame;
  const path = goldens.pathOf(label);
  const bytes = readIfThere(path);
  const golden = bytes ? decodePng(bytes) : 'missing';
  const tolerance = toleranceFor(environment.kind, trial);
  const known = {
    frame,
    path,
    tolerance,
    origin: originOf(frame, trial),
    recorded: goldens.originOf(label),
    conflict: goldens.conflictOf(label),
  };
  if (typeof golden === 'string') return { ...known, lack: golden, passes: false };
  const read = { ...known, expected: golden, pixels: pixelHash(golden) };
  if (golden.width !== frame.width || golden.height !== frame.height) return { ...read, passes: false };
  const { passes, ...difference } = compare(golden, frame, tolerance);
  return { ...read, passes, difference };
}
