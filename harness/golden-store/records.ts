import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { Failure } from '../../renderer';
import { namesIn, parseJson, readIfThere, writeJson } from '../common/disk';
import { LABEL, type Origin, ORIGIN } from './origin';

const FORMAT = 2;
const [JOINT_NAME, OWN_ENDING] = ['record.json', '.record.json'];
const OWN = ORIGIN.extend({ format: z.literal(FORMAT) }).transform((record): Origin => ORIGIN.parse(record));
const JOINT = z
  .object({ format: z.literal(1), frames: z.record(z.string(), ORIGIN) })
  .transform(({ frames }) => frames);

/** All that is left of a record that a merge has torn apart: that its picture is ours. */
const UNKNOWN: Origin = { inputs: '', browser: '', driver: '' };

/** From one mark of a Git conflict to the last: our side, perhaps the common base, and their side. */
const CONFLICT = /^<{7}.*\r?\n([^]*?)(?:^\|{7}[^]*?)?^={7}\r?\n([^]*?)^>{7}.*\r?\n?/gm;

/**
 * The origins of one folder's goldens. Each frame has a file of its own, `<label>.record.json`, so that branches which
 * update different frames touch different files. Earlier releases kept all in one `record.json`. That file is read for
 * the frames that have none of their own, and is left unchanged until no frame needs it, since edits to it would conflict.
 */
export class Records {
  private readonly jointPath: string;
  private joint?: Record<string, Origin>[];

  constructor(private readonly folder: string) {
    this.jointPath = join(folder, JOINT_NAME);
  }

  labels(): string[] {
    const own = namesIn(this.folder, 'files').flatMap((file) =>
      file.endsWith(OWN_ENDING) ? [file.slice(0, -OWN_ENDING.length)] : [],
    );
    const all = new Set([...own, ...this.jointSides().flatMap((frames) => Object.keys(frames))]);
    return [...all].filter((label) => LABEL.test(label)).sort();
  }

  /** What is recorded of a frame: nothing, one origin, or one for each side of a conflict. */
  sidesOf(label: string): Origin[] {
    const own = readOwn(this.pathOf(label));
    return own.length > 0 ? own : this.jointSides().flatMap((frames) => frames[label] ?? []);
  }

  /** The file with conflict marks that a frame's record is in, if it is in one. */
  conflictOf(label: string): string | undefined {
    if (readOwn(this.pathOf(label)).length > 1) return this.pathOf(label);
    return this.jointSides().length > 1 ? this.jointPath : undefined;
  }

  set(label: string, origin: Origin): void {
    writeJson(this.pathOf(label), { format: FORMAT, ...origin });
    if (this.jointSides().length > 0 && this.labels().every((one) => existsSync(this.pathOf(one)))) this.dropJoint();
  }

  remove(label: string): void {
    if (this.jointSides().some((frames) => label in frames)) this.split();
    rmSync(this.pathOf(label), { force: true });
  }

  /** Gives each frame of the joint record a file of its own. `choose` picks among the sides of a conflict. */
  split(choose: (label: string, sides: Origin[]) => Origin = (_, [first]) => first): void {
    for (const label of this.labels().filter((one) => !existsSync(this.pathOf(one))))
      writeJson(this.pathOf(label), { format: FORMAT, ...choose(label, this.sidesOf(label)) });
    this.dropJoint();
  }

  private dropJoint(): void {
    rmSync(this.jointPath, { force: true });
    this.joint = [];
  }

  private jointSides(): Record<string, Origin>[] {
    const salvage = (text: string): Record<string, Origin> =>
      Object.fromEntries([...text.matchAll(/"([-\d_]+)": \{/g)].map(([, label]) => [label, UNKNOWN]));
    return (this.joint ??= readSides(this.jointPath, JOINT, salvage));
  }

  private pathOf(label: string): string {
    return join(this.folder, label + OWN_ENDING);
  }
}

function readOwn(path: string): Origin[] {
  return readSides(path, OWN, () => UNKNOWN);
}

/**
 * What a file holds: nothing if it is not there, and both sides if it has conflict marks. `salvage` stands in for sides
 * of which neither can be read.
 */
function readSides<T>(path: string, schema: z.ZodType<T>, salvage: (text: string) => T): T[] {
  const text = readIfThere(path)?.toString();
  if (text === undefined) return [];
  const isConflict = /^(<{7}|={7}|>{7})/m.test(text);
  const texts = isConflict ? ['$1', '$2'].map((side) => text.replace(CONFLICT, side)) : [text];
  const values = texts.map((side) => parseJson(side));
  const sides = values.flatMap((value) => schema.safeParse(value).data ?? []);
  if (isConflict) return [sides.at(0), sides.at(-1)].map((side) => side ?? salvage(text));
  if (sides.length > 0) return sides;
  const isNewer = values.some(
    (value) =>
      z.object({ format: z.number().min(path.endsWith(OWN_ENDING) ? FORMAT + 1 : FORMAT) }).safeParse(value).success,
  );
  throw new Failure(
    `${path} ${isNewer ? 'was written by a newer 3dsvue; upgrade' : 'is damaged; restore it with Git, or delete it with its pictures and update the goldens'}`,
  );
}
