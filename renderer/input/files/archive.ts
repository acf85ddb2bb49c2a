import { posix } from 'node:path';
import { isGob, readGob } from '../../formats/dark-forces/read-gob';
import { checkLimit, LIMITS } from '../../formats/limits';
import { packedFormatOf, unpackAdvice } from '../../formats/packed-formats';
import { inputError } from '../../formats/problem';
import { foldName, otherReadings } from '../../formats/text';
import { type Member, type Unpacked, zipMembers } from './zip';

export function isArchiveName(path: string): boolean {
  return /\.(zip|gob)$/i.test(path);
}

/**
 * A zip or GOB in memory, as a folder in which neither letter case nor the way that accents are stored matters, unless
 * two files differ in nothing else. The files of a GOB in a zip are in the GOB, and also beside it unless the zip has one of that name there.
 */
export class Archive {
  /** By folded path: the first file that has it, and those that differ from it only in their names' letter case. */
  private readonly members = new Map<string, Member[]>();
  /** By each folder's folded path: the names in it, each with whether it is a folder. */
  private readonly folders = new Map([['', new Map<string, boolean>()]]);
  private readonly inner = new Map<Member, Promise<Archive>>();

  private constructor(
    private readonly file: string,
    private readonly unpacked: Unpacked,
    private readonly depth: number,
  ) {}

  static async open(bytes: Buffer, file: string, unpacked = { bytes: 0 }, depth = 1): Promise<Archive> {
    checkLimit({ file }, depth, LIMITS.archiveDepth, 'zips in one another');
    const misnamed = packedFormatOf(bytes.toString('latin1', 0, 512));
    if (misnamed) throw inputError({ file }, unpackAdvice(misnamed));
    const members = isGob(bytes) ? gobMembers(bytes, file) : await zipMembers(bytes, file, unpacked);
    return Archive.of(members, file, unpacked, depth);
  }

  static async of(members: Member[], file: string, unpacked = { bytes: 0 }, depth = 1): Promise<Archive> {
    const archive = new Archive(file, unpacked, depth);
    for (const member of members) archive.add(member);
    for (const { path, read } of members.filter((member) => /\.gob$/i.test(member.path))) {
      const gob = await read();
      for (const member of isGob(gob) ? gobMembers(gob, `${file}/${path}`) : []) {
        for (const inner of [posix.dirname(path), path].map((folder) => posix.join(folder, member.path)))
          if (!archive.members.has(foldName(inner))) archive.add({ ...member, path: inner });
      }
      checkLimit({ file }, archive.members.size, 2 * LIMITS.archiveFiles, 'files');
    }
    return archive;
  }

  /** Undefined if there is no such file. */
  async read(path: string): Promise<Buffer | undefined> {
    const [archive, rest] = await this.enter(posix.dirname(path));
    const name = foldName(posix.join(rest, posix.basename(path)));
    // A zip does not say which code page its names are in.
    const misread = (): Member[] | undefined =>
      [...archive.members.values()].find(([member]) => otherReadings(member.path).map(foldName).includes(name));
    return spelledAs(archive.members.get(name) ?? misread(), path)?.read();
  }

  /** The names in a folder of it, each with whether it is a folder. A GOB or a zip is listed as a file. */
  async list(folder: string): Promise<ReadonlyMap<string, boolean> | undefined> {
    const [archive, rest] = await this.enter(folder);
    return archive.folders.get(foldName(rest));
  }

  /** The innermost zip that `folder` is or leads into, and the rest of the path. */
  private async enter(folder: string): Promise<[Archive, string]> {
    const parts = folder.split('/').filter((part) => part !== '' && part !== '.');
    for (let count = 1; count <= parts.length; count++) {
      const path = parts.slice(0, count).join('/');
      const zip = spelledAs(this.members.get(foldName(path)), path);
      if (!zip || !/\.zip$/i.test(zip.path)) continue;
      const opening =
        this.inner.get(zip) ??
        zip.read().then((bytes) => Archive.open(bytes, `${this.file}/${zip.path}`, this.unpacked, this.depth + 1));
      this.inner.set(zip, opening);
      return (await opening).enter(parts.slice(count).join('/'));
    }
    return [this, parts.join('/')];
  }

  private add(member: Member): void {
    this.members.set(foldName(member.path), [...(this.members.get(foldName(member.path)) ?? []), member]);
    const parts = member.path.split('/');
    let folder = '';
    for (const [at, name] of parts.entries()) {
      const [names, path] = [this.folders.get(folder), foldName(posix.join(folder, name))];
      const isFolder = at < parts.length - 1;
      if (!this.folders.has(path) && !names?.has(name)) names?.set(name, isFolder);
      if (isFolder && !this.folders.has(path)) this.folders.set(path, new Map());
      folder = path;
    }
  }
}

/** The one whose name is spelled as that of `path`, or else the first. */
function spelledAs(namesakes: Member[] | undefined, path: string): Member | undefined {
  return namesakes?.find((member) => posix.basename(member.path) === posix.basename(path)) ?? namesakes?.[0];
}

function gobMembers(bytes: Buffer, file: string): Member[] {
  return readGob(bytes, file)
    .filter(({ name }) => /^(?!\.*$)[^/\\]+$/.test(name))
    .map((entry) => ({ path: entry.name, read: async () => entry.bytes }));
}
