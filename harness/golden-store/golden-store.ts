import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { Failure } from '../../renderer';
import { keepAside } from '../../renderer/internal';
import { namesIn, parseJson, readIfThere, removeIfEmpty, writeJson, writeWhole } from '../common/disk';
import { decodePng, encodePng, type Picture } from '../common/png';
import { pixelHash } from '../compare/diff-pixels';

const FORMAT = 1;

export const LABEL = /^-?\d{4,}(_\d+)?$/;

export const ORIGIN = z.object({
  /** The hash of the job. */
  inputs: z.string(),
  browser: z.string(),
  driver: z.string(),
  /** Set where `toMatchGolden` made it, and no scene folder is behind it. */
  matcher: z.literal(true).optional(),
  /** The scenes folder that it belongs to, as a path from the goldens folder. 0.1.0 recorded none of the rest. */
  suite: z.string().optional(),
  /** The settings that `testScenes` gave every scene. */
  defaults: z.record(z.string(), z.unknown()).optional(),
  /** Of 3dsvue. */
  version: z.string().optional(),
  /** The maps that were not found. */
  lostMaps: z.array(z.string()).optional(),
  /** The hash of the golden's own pixels. */
  pixels: z.string().optional(),
});

/** What a picture was drawn from, and by. */
export type Origin = z.infer<typeof ORIGIN>;

const RECORD = z.object({ format: z.literal(FORMAT), frames: z.record(z.string(), ORIGIN) });

/** The goldens of one scene: `<label>.png` for each frame, and their origins in `record.json`. */
export class GoldenStore {
  private readonly folder: string;
  private readonly recordPath: string;

  constructor(goldens: string, name: string) {
    this.folder = join(goldens, name);
    this.recordPath = join(this.folder, 'record.json');
  }

  pathOf(label: string): string {
    return join(this.folder, `${label}.png`);
  }

  /** Whether a file has this golden's name though the record does not list it. Such a file is never touched. */
  isStranger(label: string): boolean {
    return !(label in this.origins()) && Boolean(readIfThere(this.pathOf(label))?.length);
  }

  /** Whether the picture is no longer the one that its record describes, and so may be the user's own work. */
  isAltered(label: string): boolean {
    const [bytes, recorded] = [readIfThere(this.pathOf(label)), this.origins()[label]?.pixels];
    const picture = bytes && recorded ? decodePng(bytes) : undefined;
    return typeof picture === 'object' && pixelHash(picture) !== recorded;
  }

  /** Of the pictures and of the record's entries. */
  labels(): string[] {
    const pictures = namesIn(this.folder, 'files').flatMap((file) =>
      file.endsWith('.png') ? [file.slice(0, -4)] : [],
    );
    return [...new Set([...pictures, ...Object.keys(this.origins())])].filter((label) => LABEL.test(label)).sort();
  }

  /** Returns a note if the picture that it replaces was altered, and is kept under another name. */
  write(label: string, picture: Picture, origin: Origin): string | undefined {
    const path = this.pathOf(label);
    const kept = this.isAltered(label) ? keepAside(path) : undefined;
    const today = { ...origin, pixels: pixelHash(picture) };
    // A new golden is listed first, so that a kill never leaves a picture of ours that no record lists.
    if (!existsSync(path)) this.setOrigin(label, today);
    writeWhole(path, encodePng(picture));
    this.setOrigin(label, today);
    return kept && `${path} had been edited since it was recorded, and is kept as ${kept}`;
  }

  setOrigin(label: string, origin: Origin): void {
    this.save({ ...this.origins(), [label]: origin });
  }

  remove(label: string): void {
    const frames = Object.entries(this.origins()).filter(([other]) => other !== label);
    rmSync(this.pathOf(label), { force: true });
    if (frames.length > 0) this.save(Object.fromEntries(frames));
    else rmSync(this.recordPath, { force: true });
    removeIfEmpty(this.folder);
  }

  origins(): Record<string, Origin> {
    const bytes = readIfThere(this.recordPath);
    if (!bytes) return {};
    const json = parseJson(bytes);
    const record = RECORD.safeParse(json);
    if (record.success) return record.data.frames;
    const isNewer = z.object({ format: z.number().gt(FORMAT) }).safeParse(json).success;
    throw new Failure(
      `${this.recordPath} ${isNewer ? 'was written by a newer 3dsvue; upgrade' : 'is damaged, perhaps by a merge; restore it, or delete it and update the goldens'}`,
    );
  }

  private save(frames: Record<string, Origin>): void {
    writeJson(this.recordPath, {
      format: FORMAT,
      frames: Object.fromEntries(Object.entries(frames).sort(([a], [b]) => (a < b ? -1 : 1))),
    });
  }
}
