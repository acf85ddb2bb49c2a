import { lstatSync, rmdirSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import { keepAside } from './keep-aside';
import { PartialFile, writeWhole } from './partial-file';
import { hashOf, hashOfFile, hasMark, type OutputRecord, provenRecordOf, recordPath } from './records';

/** A file to be written, and how to treat one that has its name already. */
export interface Output {
  path: string;
  /** The user has given this very name, so whatever has it may be replaced. */
  isNamed?: boolean;
  /** Matches the start of a file of this kind that we have made. */
  mark?: RegExp;
  /** The record to write beside it. */
  record?: Omit<OutputRecord, 'sha256'>;
  /** Gets the new path of a file that had this name and was not ours. */
  onKeptAside?: (path: string) => void;
}

export async function writeOutput(output: Output, bytes: Uint8Array): Promise<void> {
  const file = new PartialFile(output.path);
  await file.append(bytes);
  await commitOutput(output, file, hashOf(bytes));
}

/** Gives a whole file its name. Every picture, movie, conversion and script takes its place through here. */
export async function commitOutput(output: Output, file: PartialFile, knownHash?: string): Promise<void> {
  try {
    const sha256 = knownHash ?? (await hashOfFile(file.path).catch((error: unknown) => file.fail(error)));
    await makeWayFor(output, sha256);
    // The record goes first, so that a kill never leaves a new file that we could not show to be ours.
    if (output.record) writeWhole(recordPath(output.path), `${JSON.stringify({ ...output.record, sha256 })}\n`);
    file.commit();
  } finally {
    file.discard();
  }
}

/** Keeps aside the file that has an output's name, unless it is ours, was named, or has the new file's very bytes. */
export async function makeWayFor({ path, isNamed, mark, onKeptAside }: Output, newHash?: string): Promise<void> {
  const there = isNamed ? undefined : statusOf(path);
  if (!there || there.isDirectory() || (mark ? hasMark(path, mark) : await provenRecordOf(path))) return;
  if (there.isFile() && newHash === (await hashOfFile(path).catch(() => ''))) return;
  const aside = keepAside(path);
  onKeptAside?.(aside);
}

/** Removes a picture or movie with its record, if that shows it to be ours. Folders go too, up to `top`, once empty. */
export async function removeOutput(path: string, top: string): Promise<void> {
  if (!(await provenRecordOf(path))) return;
  for (const file of [path, recordPath(path)]) rmSync(file, { force: true });
  try {
    for (let folder = dirname(recordPath(path)); folder !== dirname(top); folder = dirname(folder)) rmdirSync(folder);
  } catch {
    // Something else is in it.
  }
}

/** A path that cannot be looked at cannot be written either, which gives the better message. */
function statusOf(path: string): ReturnType<typeof lstatSync> {
  try {
    return lstatSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}
