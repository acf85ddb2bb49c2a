import { z } from 'zod';
import { SCORES } from '../compare/scores';
import { LABEL, ORIGIN } from '../golden-store/origin';

/** In the order that reports show them. */
export const STATUSES = ['error', 'failed', 'missing', 'updated', 'added', 'passed'] as const;

/** What is stored of one check. Its paths count from the project's root. */
export const RESULT = z.object({
  format: z.literal(1),
  scene: z.string(),
  /** Absent where the scene as a whole could not be read. */
  frame: z.string().regex(LABEL).optional(),
  /** From 2 on, where several checks have one scene name and frame. It is part of the names of their files. */
  slot: z.int().min(2).optional(),
  status: z.enum(STATUSES),
  message: z.string(),
  /** The scenes folder of the run; absent for `toMatchGolden`. */
  suite: z.string().optional(),
  goldens: z.string().optional(),
  /** The backend that was asked for. */
  backend: z.string().optional(),
  /** Set where the frame is held to its scene's reference, and not to its golden. */
  against: z.literal('reference').optional(),
  scores: SCORES.optional(),
  /** The test file, and for `toMatchGolden` its hash and which call in it. */
  test: z.object({ file: z.string(), hash: z.string().optional(), call: z.string().optional() }).optional(),
  /** What is not as it was when the golden was made. */
  changed: z.array(z.enum(['scene', 'environment', 'golden', 'renderer'])).optional(),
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

/** What tells one check of a frame from another. */
export type Source = Pick<Result, 'suite' | 'goldens' | 'backend' | 'test' | 'against'>;

export function isFailure({ status }: Result): boolean {
  return STATUSES.indexOf(status) <= STATUSES.indexOf('missing');
}

/** Whether a result from `now` takes the place of one from `before`. Those of 0.1.0 tell only their scenes folder. */
export function isSameSource(before: Source, now: Source): boolean {
  if (before.suite !== now.suite || before.against !== now.against) return false;
  if (before.goldens === undefined) return true;
  const isSameCall = before.test?.file === now.test?.file && before.test?.call === now.test?.call;
  return before.goldens === now.goldens && (now.suite === undefined ? isSameCall : before.backend === now.backend);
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
