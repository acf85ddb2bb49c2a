import { isUtf8 } from 'node:buffer';
import type { Dirent } from 'node:fs';
import { lstat, readdir } from 'node:fs/promises';
import { basename, dirname, parse, sep } from 'node:path';
import { decodeDosName } from '../../formats/text';

// A disk that was copied from DOS may hold names that are not UTF-8, which Node's strings cannot spell. Such a name is
// shown as it would be in a zip, and turned back into its bytes whenever the disk is asked.

export type FolderEntry = Pick<Dirent, 'name' | 'isDirectory' | 'isSymbolicLink'>;

/** What is in a folder of the disk. Undefined if it cannot be listed. */
export async function listOnDisk(folder: string): Promise<FolderEntry[] | undefined> {
  const entries = await entriesOf(await onDisk(folder));
  return (
    entries &&
    [...entries].map(([name, entry]) => ({
      name,
      isDirectory: () => entry.isDirectory(),
      isSymbolicLink: () => entry.isSymbolicLink(),
    }))
  );
}

/** A path as the disk spells it. That also finds a name from macOS, whose accents are stored apart from their letters. */
export async function onDisk(path: string): Promise<string | Buffer> {
  if (/^[ -~]*$/.test(path) || dirname(path) === path || (await lstat(path).catch(() => undefined))) return path;
  const [folder, wanted] = [await onDisk(dirname(path)), basename(path).normalize()];
  // A name that is typed reaches us with each of its odd bytes replaced, as `toString` replaces them.
  const found = [...((await entriesOf(folder)) ?? [])].find(
    ([shown, { name }]) => shown.normalize() === wanted || name.toString() === wanted,
  );
  return Buffer.concat([folder, sep, found?.[1].name ?? basename(path)].map((part) => Buffer.from(part)));
}

/** The entries of a folder, by the names that they are shown under, which all differ. */
async function entriesOf(folder: string | Buffer): Promise<Map<string, Dirent<Buffer>> | undefined> {
  const all = await readdir(folder, { withFileTypes: true, encoding: 'buffer' }).catch(() => undefined);
  if (!all) return undefined;
  const entries = new Map(all.filter(({ name }) => isUtf8(name)).map((entry) => [entry.name.toString(), entry]));
  for (const entry of all.filter(({ name }) => !isUtf8(name))) {
    const { name, ext } = parse(decodeDosName(entry.name));
    let shown = name + ext;
    for (let count = 2; entries.has(shown); count++) shown = `${name}~${count}${ext}`;
    entries.set(shown, entry);
  }
  return entries;
}
