import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { namesIn, parseJson, readIfThere, removeIfEmpty, writeJson, writeWhole } from './disk';
import { LABEL, ORIGIN } from './golden-store';
import { encodePng, type Picture } from './png';

/** In the order that reports show them. */
export const STATUSES = ['error', 'failed', 'missing', 'updated', 'added', 'passed'] as const;
export const PICTURE_ROLES = ['actual', 'expected', 'diff'] as const;
export type PictureRole = (typeof PICTURE_ROLES)[number];

const RESULT = z.object({
  format: z.literal(1),
  scene: z.string(),
  /** Absent where the scene as a whole could not be read. */
  frame: z.string().regex(LABEL).optional(),
  status: z.enum(STATUSES),
  message: z.string(),
  /** The scenes folder of the run; absent for `toMatchGolden`. */
  suite: z.string().optional(),
  /** What is not as it was when the golden was made. */
  changed: z.array(z.enum(['scene', 'environment', 'renderer'])).optional(),
  difference: z
    .object({ changed: z.number(), total: z.number(), largest: z.number(), x: z.number(), y: z.number() })
    .optional(),
  tolerance: z.object({ name: z.string(), channel: z.number(), share: z.number() }).optional(),
  origin: ORIGIN.extend({ kind: z.string() }).optional(),
});

export type Result = z.infer<typeof RESULT>;

export function isFailure({ status }: Result): boolean {
  return STATUSES.indexOf(status) <= STATUSES.indexOf('missing');
}

/** The results of the last run, and the pictures of those that did not pass. It deletes only what it wrote. */
export class RunStore {
  constructor(private readonly out: string) {}

  picturePath(result: Pick<Result, 'scene' | 'frame'>, role: PictureRole): string {
    return `${this.stemOf(result)}.${role}.png`;
  }

  save(result: Result, pictures: Partial<Record<PictureRole, Picture>> = {}): Result {
    for (const role of PICTURE_ROLES) {
      const picture = pictures[role];
      if (picture) writeWhole(this.picturePath(result, role), encodePng(picture));
      else rmSync(this.picturePath(result, role), { force: true });
    }
    return this.amend(result);
  }

  /** Replaces a result, and keeps its pictures. */
  amend(result: Result): Result {
    writeJson(`${this.stemOf(result)}.result.json`, result);
    return result;
  }

  /** The folder may be a downloaded artifact, so a scene's name comes from the listing and never from a file. */
  results(): Result[] {
    const results = namesIn(this.out, 'folders').flatMap((scene) =>
      namesIn(join(this.out, scene), 'files').flatMap((file) => {
        const bytes = file.endsWith('.result.json') ? readIfThere(join(this.out, scene, file)) : undefined;
        const { data } = RESULT.safeParse(bytes && parseJson(bytes));
        return data ? [{ ...data, scene }] : [];
      }),
    );
    return results.sort((a, b) => STATUSES.indexOf(a.status) - STATUSES.indexOf(b.status));
  }

  /** Forgets the earlier run of a scenes folder, so that none of its pictures can be approved by mistake. */
  clear(suite: string): void {
    for (const result of this.results().filter((earlier) => earlier.suite === suite)) {
      for (const path of [
        ...PICTURE_ROLES.map((role) => this.picturePath(result, role)),
        `${this.stemOf(result)}.result.json`,
      ])
        rmSync(path, { force: true });
      removeIfEmpty(join(this.out, result.scene));
    }
  }

  private stemOf({ scene, frame }: Pick<Result, 'scene' | 'frame'>): string {
    return join(this.out, scene, frame ?? 'scene');
  }
}
