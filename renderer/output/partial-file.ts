import { randomUUID } from 'node:crypto';
import { constants, renameSync, writeFileSync } from 'node:fs';
import { appendFile } from 'node:fs/promises';
import { dirname, extname, join } from 'node:path';
import { codeOf, Failure, messageOf } from '../formats/failure';
import { removeOnExit, removeTemporary, sleepNow } from '../system/leaving';
import { makeFolder } from './make-folder';
import { ownWriterId, WRITER_ID } from './writer-id';

const REMEDIES: Record<string, string> = {
  ENOSPC: 'the disk is full; make room, and run the command again',
  EDQUOT: 'the disk quota is used up; make room, and run the command again',
  EACCES: 'permission is denied; allow it, or choose another folder',
  EPERM: 'permission is denied; allow it, or choose another folder',
  EBUSY: 'another program holds it; close that',
  EROFS: 'the disk is read-only; choose another folder',
  ENOTDIR: 'part of the path is a file, not a folder; choose another path',
  EEXIST: 'part of the path is a file, not a folder; choose another path',
  EISDIR: 'a folder has that name; choose another name',
  ENAMETOOLONG: 'the name is too long; choose a shorter one',
  ENOENT: 'its folder or its unfinished file was removed meanwhile; run the command again',
};

/** On Windows a virus scanner holds each new file for a moment, so a rename is tried for about five seconds. */
const BUSY = ['EPERM', 'EACCES', 'EBUSY'];
const [FIRST_WAIT_MS, LAST_WAIT_MS] = [20, 3000];

/** Matches the name of a temporary file. Its groups are the writer's id and the ending. */
export const TEMPORARY_NAME = new RegExp(`^\\.3dsvue-(${WRITER_ID})-[0-9a-f]{8}\\.(partial|claim)$`);

/** A name that no other file has. It is short whatever the final name is, which may be as long as the disk allows. */
export function temporaryPath(folder: string, ending: 'partial' | 'claim'): string {
  return join(folder, `.3dsvue-${ownWriterId()}-${randomUUID().slice(0, 8)}.${ending}`);
}

/** A file that takes its name only once it is whole. Until then an older file of that name is left as it is. */
export class PartialFile {
  readonly path: string;
  private readonly forget: () => void;
  private isWhole = false;

  /** Makes the file, and its folder. */
  constructor(
    readonly finalPath: string,
    content: Uint8Array | string = '',
  ) {
    this.path = temporaryPath(dirname(finalPath), 'partial');
    this.forget = removeOnExit(this.path);
    try {
      makeFolder(dirname(finalPath));
      writeFileSync(this.path, content, { flag: 'wx' });
    } catch (error) {
      this.fail(error);
    }
  }

  /** Fails if the file is gone, since a new one would lack its start. */
  async append(bytes: Uint8Array): Promise<void> {
    const flag = constants.O_WRONLY | constants.O_APPEND;
    await appendFile(this.path, bytes, { flag }).catch((error: unknown) => this.fail(error));
  }

  /** Gives the file its name. If that is refused, the file is kept under another, and the error says which. */
  commit(): void {
    for (let wait = FIRST_WAIT_MS; !this.isWhole; wait *= 2) {
      try {
        renameSync(this.path, this.finalPath);
        this.isWhole = true;
      } catch (error) {
        if (!BUSY.includes(codeOf(error) ?? '') || wait > LAST_WAIT_MS) this.rescue(error);
        sleepNow(wait);
      }
    }
    this.forget();
  }

  /** Does nothing once the file is whole. */
  discard(): void {
    if (!this.isWhole) removeTemporary(this.path);
    this.forget();
  }

  /** Discards the file, and throws an error that says what to do. */
  fail(error: unknown): never {
    this.discard();
    throw cannotWrite(this.finalPath, error);
  }

  /** The new ending keeps later runs from clearing the finished file away. */
  private rescue(error: unknown): never {
    if (codeOf(error) === 'ENOENT') this.fail(error);
    this.isWhole = true;
    this.forget();
    let kept = this.path.replace(/\.partial$/, extname(this.finalPath));
    try {
      renameSync(this.path, kept);
    } catch {
      kept = this.path;
    }
    throw new Failure(
      `${cannotWrite(this.finalPath, error).message}. It is finished, and kept as ${kept}; rename that`,
    );
  }
}

export function cannotWrite(path: string, error: unknown): Failure {
  return new Failure(`cannot write ${path}: ${REMEDIES[codeOf(error) ?? ''] ?? messageOf(error)}`);
}

/** Writes a file whole or not at all, over whatever has its name. */
export function writeWhole(path: string, content: Uint8Array | string): void {
  new PartialFile(path, content).commit();
}
