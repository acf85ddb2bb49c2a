import { randomUUID } from 'node:crypto';
import { readdir, rename, rm, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { codeOf, Failure, messageOf } from '../formats/failure';
import { removeOnExit } from '../system/leaving';
import { makeFolder } from '../system/make-folder';

const REMEDIES: Record<string, string> = {
  ENOSPC: 'the disk is full; make room, then go on with --resume',
  EDQUOT: 'the disk quota is used up; make room, then go on with --resume',
  EACCES: 'permission is denied; choose another --out',
  EPERM: 'permission is denied; choose another --out',
  EROFS: 'the disk is read-only; choose another --out',
  ENOTDIR: 'part of the path is a file, not a folder; choose another --out',
  EEXIST: 'part of the path is a file, not a folder; choose another --out',
  EISDIR: 'a folder has that name; choose another --out',
};

/** On Windows a virus scanner holds each new file for a moment, so a rename is tried for about five seconds. */
const BUSY = ['EPERM', 'EACCES', 'EBUSY'];
const [FIRST_WAIT_MS, LAST_WAIT_MS] = [20, 3000];

/** Matches the name of a PartialFile, with the final name as its group. */
const PARTIAL_NAME = /^\.(.+)\.[0-9a-f]{12}\.partial$/;

/** A file that takes its name only once it is whole. Until then an older file of that name is left as it is. */
export class PartialFile {
  readonly path: string;
  private readonly forget: () => void;
  private isWhole = false;

  constructor(readonly finalPath: string) {
    this.path = join(dirname(finalPath), `.${basename(finalPath)}.${randomUUID().slice(-12)}.partial`);
    this.forget = removeOnExit(this.path);
  }

  /** Makes the folder and the file. */
  async create(bytes: Uint8Array | string = ''): Promise<void> {
    await this.attempt(async () => {
      makeFolder(dirname(this.path));
      await writeFile(this.path, bytes, { flag: 'wx' });
    });
  }

  /** If the file cannot take its name, it stays under its own, and the error says where. */
  async commit(): Promise<void> {
    this.isWhole = true;
    this.forget();
    for (let wait = FIRST_WAIT_MS; ; wait *= 2) {
      try {
        return await rename(this.path, this.finalPath);
      } catch (error) {
        const code = codeOf(error) ?? '';
        if (!BUSY.includes(code) || wait > LAST_WAIT_MS) {
          const cause = BUSY.includes(code)
            ? 'another program holds it, or permission is denied'
            : (REMEDIES[code] ?? messageOf(error));
          throw new Failure(
            `cannot write ${this.finalPath}: ${cause}. It is finished, and kept as ${this.path}; rename that`,
          );
        }
      }
      await sleep(wait);
    }
  }

  /** Does nothing once the file is whole. */
  async discard(): Promise<void> {
    if (!this.isWhole) await rm(this.path, { force: true }).catch(() => undefined);
    this.forget();
  }

  /** Runs a step of writing. If it fails, the file is discarded and the error says what to do. */
  async attempt(step: () => Promise<unknown>): Promise<void> {
    try {
      await step();
    } catch (error) {
      await this.discard();
      throw new Failure(`cannot write ${this.finalPath}: ${REMEDIES[codeOf(error) ?? ''] ?? messageOf(error)}`);
    }
  }
}

/** Removes what a killed run left half-written in a folder, of the files whose final names `isOwn` accepts. */
export async function sweepPartials(folder: string, isOwn: (name: string) => boolean): Promise<void> {
  for (const name of await readdir(folder).catch(() => [])) {
    const final = PARTIAL_NAME.exec(name)?.[1];
    if (final !== undefined && isOwn(final)) await rm(join(folder, name), { force: true });
  }
}

export async function writeAtomically(path: string, bytes: Uint8Array | string): Promise<void> {
  const file = new PartialFile(path);
  await file.create(bytes);
  await file.commit();
}
