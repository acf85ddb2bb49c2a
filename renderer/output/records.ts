import { createHash } from 'node:crypto';
import { closeSync, createReadStream, openSync, readSync, statSync } from 'node:fs';
import { lstat, readFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';

// The two ways to show that a file is ours: a record beside it, or a mark in it.

/** The folder in which a run keeps a record of each picture and movie that it has written beside it. */
export const RECORDS = '.3dsvue';
export const RECORD_FORMAT = 1;

/** What a picture or movie was made from. docs/export.md describes the fields. */
export interface OutputRecord {
  format: number;
  product: string;
  inputs: string;
  frame?: string;
  frames?: string;
  fps?: number;
  driver: string;
  isNoMap?: boolean;
  sha256: string;
}

const LONGEST_NAME_BYTES = 255;
const HEAD_BYTES = 1024;

/** A record is a file of its own, so that any number of machines can share a folder. */
export function recordPath(path: string): string {
  const name = `${basename(path)}.json`;
  return join(dirname(path), RECORDS, Buffer.byteLength(name) > LONGEST_NAME_BYTES ? `${hashOf(name)}.json` : name);
}

/** A file's record, if the file is still byte for byte as it was recorded. */
export async function provenRecordOf(path: string): Promise<Partial<OutputRecord> | undefined> {
  try {
    // We write no links, and reading a pipe would never end.
    for (const file of [recordPath(path), path]) if (!(await lstat(file)).isFile()) return undefined;
    const record = JSON.parse(await readFile(recordPath(path), 'utf8')) as Partial<OutputRecord>;
    return record.sha256 === (await hashOfFile(path)) ? record : undefined;
  } catch {
    return undefined;
  }
}

/** Whether the start of a file matches `mark`, which all releases have written there. */
export function hasMark(path: string, mark: RegExp): boolean {
  try {
    if (!statSync(path).isFile()) return false;
    const [file, head] = [openSync(path, 'r'), Buffer.alloc(HEAD_BYTES)];
    try {
      return mark.test(head.toString('latin1', 0, readSync(file, head)));
    } finally {
      closeSync(file);
    }
  } catch {
    return false;
  }
}

export function hashOf(content: Uint8Array | string): string {
  return createHash('sha256').update(content).digest('hex');
}

export async function hashOfFile(path: string): Promise<string> {
  const hash = createHash('sha256');
  await pipeline(createReadStream(path), hash);
  return hash.digest('hex');
}
