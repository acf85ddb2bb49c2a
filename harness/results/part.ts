import { randomUUID } from 'node:crypto';
import { appendFileSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { z } from 'zod';
import { writeWhole } from '../../renderer/output/partial-file';
import { ownWriterId } from '../../renderer/output/writer-id';
import { namesIn, parseJson, readIfThere, removeIfEmpty } from '../common/disk';
import { encodePng, type Picture } from '../common/png';
import { LABEL, ORIGIN } from '../golden-store/origin';
import { NAME, PICTURE_ROLES, type PictureRole, RESULT, type Result, SOURCE, TEST } from './result';

// A part is a folder of a run that one suite, test file or command owns. Its journal has a line that says what it
// means to check, a line for each result, and a last line if it came to its end. Nobody else changes a part.

const JOURNAL = 'part.jsonl';

const PLANNED = z.object({
  scene: NAME,
  /** Empty if the scene cannot be read. */
  frames: z.array(z.string().regex(LABEL)),
  hasReference: z.boolean().optional(),
  defaults: ORIGIN.shape.defaults,
  /** The test file whose `testScenes` gave those defaults, or gave none. */
  givenBy: TEST.optional(),
});

const HEAD = z.object({
  format: z.literal(1),
  /** The time of its start, or more if that is needed to put it after every earlier part. */
  order: z.number(),
  writer: z.string(),
  /** `names` has every scene of the folder, and `plan` those that this part is to check. */
  suite: z.object({ source: SOURCE, names: z.array(z.string()), plan: z.array(PLANNED) }).optional(),
  /** Such as `2/5`. A merge has those of all that it joins. */
  shards: z.array(z.string().regex(/^\d+\/\d{1,6}$/)).optional(),
  /** It takes the place of all parts before it. */
  isMerge: z.boolean().optional(),
  /** The test files of earlier results that have changed since: each one's new hash, or null if it is gone. */
  changedTests: z.record(z.string(), z.string().nullable()).optional(),
});

const END = z.object({ obsolete: z.array(z.object({ name: z.string(), labels: z.array(z.string()) })) });

export type Planned = z.infer<typeof PLANNED>;
export type Head = z.infer<typeof HEAD>;
export type Obsolete = z.infer<typeof END>['obsolete'];

export interface Part extends Head {
  results: Result[];
  /** Absent while its owner is at work, and after that was killed. */
  end?: z.infer<typeof END>;
  /** All of its files besides its pictures, from the run's folder. */
  files: string[];
}

/** A picture may be a PNG file's bytes. */
export type Pictures = Partial<Record<PictureRole, Picture | Buffer>>;

/** Makes a new part, and adds to it. */
export class PartWriter {
  readonly results: Result[] = [];
  readonly id = `part-${randomUUID().slice(0, 8)}`;
  private readonly stems = new Set<string>();

  constructor(
    readonly out: string,
    head: Omit<Head, 'format' | 'writer'>,
  ) {
    writeWhole(join(out, this.id, JOURNAL), `${JSON.stringify({ format: 1, writer: ownWriterId(), ...head })}\n`);
  }

  /** Stores a result with its pictures. `messageOf` words it, if the message is to say where the new picture is. */
  add(given: Result, pictures: Pictures = {}, messageOf?: (actualPath: string) => string): Result {
    const plain = `${this.id}/${given.scene}/${given.frame}`;
    const stem = this.stems.has(plain) ? `${plain}-${this.results.length}` : plain;
    const files = PICTURE_ROLES.flatMap((role) => (pictures[role] ? [[role, `${stem}.${role}.png`] as const] : []));
    const result = {
      ...given,
      message: messageOf?.(join(this.out, `${stem}.actual.png`)) ?? given.message,
      pictures: files.length > 0 ? Object.fromEntries(files) : undefined,
    };
    // The line goes first, so that a kill leaves no picture that nothing accounts for.
    this.append(result);
    this.results.push(result);
    for (const [role, path] of files) {
      const picture = pictures[role] as Picture | Buffer;
      writeWhole(join(this.out, path), 'width' in picture ? encodePng(picture) : picture);
      this.stems.add(plain);
    }
    return result;
  }

  /** Stores a result of the run in `from`, or an amended one, with copies of its pictures. */
  addFrom(from: string, result: Result): Result {
    const pictures = PICTURE_ROLES.map((role) => [role, pictureOf(from, result, role)] as const);
    return this.add({ ...result, slot: undefined }, Object.fromEntries(pictures));
  }

  end(obsolete: Obsolete): void {
    this.append({ obsolete });
  }

  private append(line: object): void {
    appendFileSync(join(this.out, this.id, JOURNAL), `${JSON.stringify(line)}\n`);
  }
}

export function pictureOf(out: string, { pictures }: Pick<Result, 'pictures'>, role: PictureRole): Buffer | undefined {
  return pictures?.[role] === undefined ? undefined : readIfThere(join(out, pictures[role]));
}

/** A line that a kill has cut off is passed over. */
export function journalsIn(out: string, skippedId?: string): Part[] {
  return namesIn(out, 'folders')
    .filter((id) => id !== skippedId)
    .flatMap((id) => {
      const [first, ...lines] = (
        readIfThere(join(out, id, JOURNAL))
          ?.toString()
          .split('\n') ?? []
      ).map(parseJson);
      const { data: head } = HEAD.safeParse(first);
      if (!head) return [];
      const results = lines.flatMap((line) => RESULT.safeParse(line).data ?? []);
      return [{ ...head, results, end: END.safeParse(lines.at(-2)).data, files: [`${id}/${JOURNAL}`] }];
    });
}

/** Any file of the user's that lies in the part's folders stays. */
export function removePart(out: string, { results, files }: Part): void {
  for (const file of [...results.flatMap(({ pictures = {} }) => Object.values(pictures)), ...files]) {
    rmSync(join(out, file), { force: true });
    if (dirname(file) !== '.') removeIfEmpty(join(out, dirname(file)));
  }
}
