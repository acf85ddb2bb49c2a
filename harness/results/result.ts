import { basename } from 'node:path';
import { z } from 'zod';
import { printable } from '../../renderer/common/printable';
import { SCORES } from '../compare/scores';
import { LABEL, ORIGIN } from '../golden-store/origin';

/** In the order that reports show them. */
export const STATUSES = ['error', 'failed', 'missing', 'updated', 'added', 'passed'] as const;

export const CAUSES = ['scene', 'golden', 'environment', 'renderer'] as const;
export const PICTURE_ROLES = ['actual', 'expected', 'diff'] as const;
export type PictureRole = (typeof PICTURE_ROLES)[number];

/** A run may be a download, so no name in it may lead out of its folder. */
export const NAME = z.string().refine((name) => name === basename(name) && /^[^.]/.test(name));

/** A test file, its hash, and for `toMatchGolden` which call in it. */
export const TEST = z.object({ file: z.string(), hash: z.string().optional(), call: z.string().optional() });

/** Who asks for a check. */
export const SOURCE = z.object({
  /** The scenes folder; absent for `toMatchGolden`. */
  suite: z.string().optional(),
  goldens: z.string().optional(),
  /** The backend that was asked for. */
  backend: z.string().optional(),
  test: TEST.optional(),
});

/** What is stored of one check. Its paths count from the project's root. */
export const RESULT = SOURCE.extend({
  format: z.literal(1),
  scene: NAME,
  /** Absent where the scene as a whole could not be read. */
  frame: z.string().regex(LABEL).optional(),
  /** From 2 on, where a run has several checks of one scene name and frame. */
  slot: z.int().min(2).optional(),
  status: z.enum(STATUSES),
  message: z.string(),
  /** Set where the frame is held to its scene's reference, and not to its golden. */
  against: z.literal('reference').optional(),
  /** It passed before and nothing has changed, so it was not drawn. */
  cached: z.literal(true).optional(),
  /** The name that its golden still has, if the scene seems to have been renamed. */
  former: NAME.optional(),
  seconds: z.number().optional(),
  /** These paths count from the run's folder. */
  pictures: z.partialRecord(z.enum(PICTURE_ROLES), z.string().regex(/^(?!.*(^|[/\\])\.\.[/\\]).*\.png$/s)).optional(),
  scores: SCORES.optional(),
  /** What is not as it was when the golden was made. */
  changed: z.array(z.enum(CAUSES)).optional(),
  /** The same in words. */
  cause: z.string().optional(),
  /** The files that are at fault. */
  culprits: z.array(z.string()).optional(),
  /** What the changed pixels lie on, with each one's share of them. The background has no name. */
  objects: z.array(z.object({ name: z.string().optional(), share: z.number() })).optional(),
  /** For a picture that a test gave: whether anything stood against its becoming the golden. */
  approvable: z.boolean().optional(),
  difference: z
    .object({ changed: z.number(), total: z.number(), largest: z.number(), x: z.number(), y: z.number() })
    .optional(),
  tolerance: z.object({ name: z.string(), channel: z.number(), share: z.number() }).optional(),
  origin: ORIGIN.extend({ kind: z.string() }).optional(),
  warnings: z.array(z.string()).optional(),
  notes: z.array(z.string()).optional(),
});

export type Result = z.infer<typeof RESULT>;

export type Source = z.infer<typeof SOURCE>;
export type Check = Source & Pick<Result, 'scene' | 'frame' | 'against'>;

export function isFailure({ status }: Result): boolean {
  return STATUSES.indexOf(status) <= STATUSES.indexOf('missing');
}

export function errorOf(check: Check, message: string): Result {
  return { format: 1, ...check, status: 'error', message };
}

const UNCHECKED = 'it was not checked, as its run did not get to it; run that again';

export function notChecked(check: Check): Result {
  return errorOf(check, printable(`${check.scene}: ${UNCHECKED}`));
}

export function isUnchecked({ message }: Result): boolean {
  return message.endsWith(UNCHECKED);
}

/** By the numbers of their frames. */
export function earliestFirst(a: Result, b: Result): number {
  return parseInt(a.frame ?? '') - parseInt(b.frame ?? '');
}

/** By status, then by how much of the picture changed, then by how strongly. */
export function worstFirst(a: Result, b: Result): number {
  const share = ({ difference, status }: Result): number =>
    status === 'passed' ? 0 : difference ? difference.changed / difference.total : 1;
  const largest = ({ difference, status }: Result): number => (status === 'passed' ? 0 : (difference?.largest ?? 0));
  return (
    STATUSES.indexOf(a.status) - STATUSES.indexOf(b.status) ||
    share(b) - share(a) ||
    largest(b) - largest(a) ||
    (a.scores?.ssim ?? 1) - (b.scores?.ssim ?? 1)
  );
}
