import { isAbsolute } from 'node:path';
import { z } from 'zod';
import { BACKENDS } from '../browser/routes';
import { optionSchemas } from '../input/options/option-schemas';
import { MOST_CHUNK_FRAMES, SENT_OPTIONS } from './queue';

const digest = z.string().regex(/^[0-9a-f]{64}$/);
const path = z
  .string()
  .max(4096)
  .refine((text) => isAbsolute(text) && !text.includes('\0'), 'expected an absolute path');
const namePart = z
  .string()
  .max(255)
  .refine((text) => !/[/\\\0]/.test(text), 'expected no folder in a name');

/** These fields are read first, so that a chunk of another version is handed back instead of being called malformed. */
export const CHUNK_HEAD = z.object({ version: z.string().max(64), job: digest });

/** Some frames of a job. Strict throughout: a worker takes nothing from the queue that is not named here. */
export const CHUNK = z.strictObject({
  ...CHUNK_HEAD.shape,
  input: path,
  /** The hash of the submitter's inputs and settings. */
  hash: digest,
  backend: z.enum(BACKENDS),
  options: z.strictObject(optionSchemas(SENT_OPTIONS, path)).partial(),
  sequences: z
    .array(
      z
        .strictObject({
          folder: path,
          before: namePart,
          digits: z.int().min(0).max(32),
          after: namePart,
          format: z.enum(['png', 'jpeg', 'tga']),
          isNamed: z.boolean().optional(),
          isNoMap: z.boolean().optional(),
        })
        .refine(
          ({ before, digits, after }) => /\.(png|jpe?g|tga)$/i.test(digits > 0 ? after : before + after),
          "expected a picture's name",
        ),
    )
    .min(1)
    .max(16),
  labels: z.array(z.string().max(32)).min(1).max(MOST_CHUNK_FRAMES),
});

export type Chunk = z.infer<typeof CHUNK>;
