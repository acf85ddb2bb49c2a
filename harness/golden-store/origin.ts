import { z } from 'zod';

export const LABEL = /^-?\d{4,}(_\d+)?$/;

export const ORIGIN = z.object({
  /** The hash of the job. It is empty for a picture from another renderer. */
  inputs: z.string(),
  browser: z.string(),
  driver: z.string(),
  /** Set where a test gave the picture itself, and no scene folder is behind it. */
  matcher: z.literal(true).optional(),
  /** The scenes folder that it belongs to, as a path from the goldens folder. 0.1.0 recorded none of the rest. */
  suite: z.string().optional(),
  /** The settings that `testScenes` gave every scene. */
  defaults: z.record(z.string(), z.unknown()).optional(),
  /** The version of 3dsvue. */
  version: z.string().optional(),
  /** The maps that were not found. */
  lostMaps: z.array(z.string()).optional(),
  /** A hash of each file that was read, by its name. 0.2.0 recorded neither these nor the settings. */
  files: z.record(z.string(), z.string()).optional(),
  /** The options that were given, of those that change the picture. */
  settings: z.record(z.string(), z.unknown()).optional(),
  /** The hash of the golden's own pixels. */
  pixels: z.string().optional(),
});

/** What a picture was drawn from, and by. */
export type Origin = z.infer<typeof ORIGIN>;
