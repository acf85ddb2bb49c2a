import { posix } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { crc32 } from 'node:zlib';
import { isGob, readGob } from '../../formats/dark-forces/read-gob';
import { messageOf } from '../../formats/failure';
import { checkLimit, LIMITS } from '../../formats/limits';
import { InputError, inputError } from '../../formats/problem';

interface Member {
  /** As it is spelled, with `/` between folders. */
  path: string;
  read: () => Promise<Buffer>;
}

const [STORED, DEFLATED] = [0, 8];

export function isArchiveName(path: string): boolean {
  return /\.(zip|gob)$/i.test(path);
}

/**
 * A zip or GOB in memory, as a folder in which letter case does not matter. The files of a GOB in a zip are in the
 * GOB, and also beside it unless the zip has one of that name there.
 */
export class Archive {
  private readonly members = new Map<string, Member>();

  static async open(bytes: Buffer, file: string): Promise<Archive> {
    const archive = new Archive();
    const members = isGob(bytes) ? gobMembers(bytes, file) : await zipMembers(bytes, file);
    for (const member of members) archive.add(member);
    for (const { path, read } of members.filter((member) => /\.gob$/i.test(member.path))) {
      const gob = await read();
      for (const member of isGob(gob) ? gobMembers(gob, `${file}/${path}`) : []) {
        for (const folder of [posix.dirname(path), path])
          archive.add({ ...member, path: posix.join(folder, member.path) });
      }
      checkLimit({ file }, archive.members.size, 2 * LIMITS.archiveFiles, 'files');
    }
    return archive;
  }

  /** Undefined if there is no such file. */
  read(path: string): Promise<Buffer> | undefined {
    return this.members.get(path.toLowerCase())?.read();
  }

  /** The names in a folder of it, each with whether it is a folder. A GOB is listed as a file. */
  list(folder: string): Map<string, boolean> | undefined {
    const prefix = folder && `${folder.toLowerCase()}/`;
    const names = new Map<string, boolean>();
    for (const [key, { path }] of this.members) {
      const [name, ...rest] = key.startsWith(prefix) ? path.split('/').slice(prefix.split('/').length - 1) : [];
      if (name && !names.has(name)) names.set(name, rest.length > 0);
    }
    return names.size > 0 || folder === '' ? names : undefined;
  }

  private add(member: Member): void {
    if (!this.members.has(member.path.toLowerCase())) this.members.set(member.path.toLowerCase(), member);
  }
}

function gobMembers(bytes: Buffer, file: string): Member[] {
  return readGob(bytes, file)
    .filter(({ name }) => /^(?!\.*$)[^/\\]+$/.test(name))
    .map((entry) => ({ path: entry.name, read: async () => entry.bytes }));
}

/** The library refuses names that lead outside, and stops a file that unpacks to more than its listed size. */
async function zipMembers(bytes: Buffer, file: string): Promise<Member[]> {
  const { fromBufferPromise } = await import('yauzl');
  const members: Member[] = [];
  let total = 0;
  await asInputError(file, async () => {
    const zip = await fromBufferPromise(bytes);
    checkLimit({ file }, zip.entryCount, LIMITS.archiveFiles, 'files');
    for await (const entry of zip.eachEntry()) {
      const { fileName: path, uncompressedSize: size, compressionMethod: method } = entry;
      checkLimit({ file }, (total += size), LIMITS.archiveBytes, 'unpacked bytes');
      const place = { file: `${file}/${path}` };
      const read = async (): Promise<Buffer> => {
        checkLimit(place, size, LIMITS.fileBytes, 'bytes');
        if (entry.isEncrypted() || (method !== STORED && method !== DEFLATED))
          throw inputError(
            place,
            'it has a password, or is packed in another way than deflate; unpack the zip with unzip or 7-Zip first',
          );
        const content = await buffer(await zip.openReadStreamPromise(entry));
        if (crc32(content) !== entry.crc32) throw new Error('its checksum is wrong');
        return content;
      };
      // macOS adds a file of its own attributes for each real one.
      if (!/\/$|(^|\/)(__MACOSX\/|\._)/.test(path)) members.push({ path, read: () => asInputError(place.file, read) });
    }
  });
  return members;
}

async function asInputError<T>(file: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw inputError({ file }, `it cannot be unpacked (${messageOf(error)}); copy the archive again from its source`);
  }
}
