import { isUtf8 } from 'node:buffer';
import { buffer } from 'node:stream/consumers';
import { crc32 } from 'node:zlib';
import type * as Yauzl from 'yauzl';
import { messageOf } from '../../formats/failure';
import { checkLimit, LIMITS } from '../../formats/limits';
import { InputError, inputError } from '../../formats/problem';

export interface Member {
  /** As it is spelled, with `/` between folders. */
  path: string;
  read: () => Promise<Buffer>;
}

/** What an archive on the disk unpacks to, with the archives in it that have been opened. */
export interface Unpacked {
  bytes: number;
}

const [STORED, DEFLATED] = [0, 8];
const UTF8_NAME = 0x800;
const [END_MARK, ENTRY_MARK, WIDE_END_MARK] = ['PK\x05\x06', 'PK\x01\x02', 'PK\x06\x07'];
const [END_BYTES, WIDE_END_BYTES] = [22, 20];

/** The files of a zip. The library stops a file that unpacks to more than its listed size. */
export async function zipMembers(bytes: Buffer, file: string, unpacked: Unpacked): Promise<Member[]> {
  const yauzl = await import('yauzl');
  const members: Member[] = [];
  await asInputError(file, async () => {
    const zip = await yauzl.fromBufferPromise(withoutWrapping(bytes), { decodeStrings: false });
    checkLimit({ file }, zip.entryCount, LIMITS.archiveFiles, 'files');
    for await (const entry of zip.eachEntry()) {
      checkLimit({ file }, (unpacked.bytes += entry.uncompressedSize), LIMITS.archiveBytes, 'unpacked bytes');
      const path = pathOf(entry, yauzl);
      if (path === undefined) continue;
      const name = `${file}/${path}`;
      members.push({ path, read: () => asInputError(name, () => unpack(zip, entry, name)) });
    }
  });
  return members;
}

/**
 * Without the program that makes it self-extracting, and without the padding that XMODEM adds. Its own offsets tell
 * how long the program is.
 */
function withoutWrapping(bytes: Buffer): Buffer {
  const holds = (mark: string, at: number): boolean => at >= 0 && bytes.toString('latin1', at, at + 4) === mark;
  const endBefore = (at: number): number => (at < 0 ? -1 : bytes.lastIndexOf(END_MARK, at, 'latin1'));
  for (let end = endBefore(bytes.length - END_BYTES); end >= 0; end = endBefore(end - 1)) {
    const list = end - bytes.readUInt32LE(end + 12);
    const isWide = holds(WIDE_END_MARK, end - WIDE_END_BYTES);
    if (!isWide && list < end && !holds(ENTRY_MARK, list)) continue;
    const start = isWide ? 0 : Math.max(list - bytes.readUInt32LE(end + 16), 0);
    return bytes.subarray(start, end + END_BYTES + bytes.readUInt16LE(end + 20));
  }
  return bytes;
}

/** As `unzip` would write it: without a drive, a leading slash or `./`. Undefined for what is no file of the user's. */
function pathOf(
  { fileNameRaw: raw, generalPurposeBitFlag, extraFields }: Yauzl.Entry,
  yauzl: typeof Yauzl,
): string | undefined {
  // macOS stores UTF-8 without saying so.
  const flags = generalPurposeBitFlag | (isUtf8(raw) ? UTF8_NAME : 0);
  const name = yauzl.getFileNameLowLevel(flags, raw, extraFields, false).normalize();
  const parts = name.replace(/^[a-z]:/i, '').split('/');
  if (parts.includes('..')) throw new Error(`the name ${name} leads out of it`);
  // macOS also adds a file of its own attributes for each real one.
  if (/(^|\/)(\.?$|__MACOSX\/|\._)/.test(name)) return undefined;
  return parts.filter((part) => part !== '' && part !== '.').join('/');
}

async function unpack(zip: Yauzl.ZipFile, entry: Yauzl.Entry, file: string): Promise<Buffer> {
  checkLimit({ file }, entry.uncompressedSize, LIMITS.fileBytes, 'bytes');
  if (entry.isEncrypted() || ![STORED, DEFLATED].includes(entry.compressionMethod))
    throw inputError(
      { file },
      'it has a password, or is packed in another way than deflate; unpack the zip with unzip or 7-Zip first',
    );
  const content = await buffer(await zip.openReadStreamPromise(entry));
  if (crc32(content) !== entry.crc32) throw new Error('its checksum is wrong');
  return content;
}

async function asInputError<T>(file: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw inputError({ file }, `it cannot be unpacked (${messageOf(error)}); copy the archive again from its source`);
  }
}
