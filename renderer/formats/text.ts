import { isAscii, isUtf8 } from 'node:buffer';
import type Iconv from 'iconv-lite';
import { asBuffer } from './values';

/** Western DOS and Windows first, then Central European and Cyrillic, then Chinese, Japanese and Korean. */
const CODE_PAGES = [
  'cp437',
  'cp1252',
  'cp850',
  'cp852',
  'cp1250',
  'cp866',
  'cp1251',
  'utf8',
  'gbk',
  'cp932',
  'cp949',
  'cp950',
] as const;
const CTRL_Z = 0x1a;
const WRITE_HEADER_BYTES = 128;

/** A text file as UTF-8, whatever it was saved as, without its mark, Ctrl-Z and padding. */
export function toUtf8(bytes: Uint8Array): Buffer {
  let buffer = withoutWriteWrapper(asBuffer(bytes));
  const wide = wideEncoding(buffer);
  if (wide) buffer = Buffer.from(iconv().decode(buffer, wide));

  let end = buffer.indexOf(CTRL_Z);
  if (end < 0) end = buffer.length;
  while (end > 0 && buffer[end - 1] === 0) end--;
  buffer = buffer.subarray(0, end);
  if (isAscii(buffer)) return buffer;

  // What word processors put in place of plain characters; one for one, so that columns stay right.
  const plain = decodeName(buffer)
    .replace(/^\ufeff/, '')
    .replace(/[\u201c-\u201f]/g, '"')
    .replace(/[\u00a0\u2000-\u200b\u202f\u3000\ufeff]/g, ' ')
    .replace(/[\u2212\u2013](?=[\d.,])/g, '-');
  return Buffer.from(plain);
}

/** Bytes in UTF-8, or in whichever of the Western DOS and Windows code pages makes more letters of them. */
export function decodeName(buffer: Buffer): string {
  if (isUtf8(buffer)) return buffer.toString();
  // Windows curly quotes are letters in DOS, so a pair around a word counts for Windows twice over.
  let windows = 4 * (buffer.toString('latin1').match(/\s\x93[^\r\n\x94]*\x94\s/g)?.length ?? 0);
  let dos = 0;
  for (const byte of buffer) {
    if (byte >= 0xc0 || byte === 0xa0) windows++;
    if ((byte >= 0x80 && byte <= 0xa5) || byte === 0xe1) dos++;
  }
  const text = iconv().decode(buffer, windows >= dos ? 'cp1252' : 'cp437');
  return text.includes('\ufffd') ? iconv().decode(buffer, 'cp437') : text;
}

/** As a zip reads a name that is not UTF-8. */
export function decodeDosName(buffer: Buffer): string {
  return iconv().decode(buffer, 'cp437');
}

/**
 * What `name` would read as if its code page was guessed wrongly. Neither a script nor a scene says which page it
 * uses, so names are matched under every reading instead of trusting the guess.
 */
export function otherReadings(name: string): string[] {
  if (/^[ -~]*$/.test(name)) return [];
  const readings = new Set<string>([name.normalize()]);
  for (const guessed of ['cp437', 'cp1252'] as const) {
    const bytes = iconv().encode(name, guessed);
    if (iconv().decode(bytes, guessed) !== name) continue;
    for (const page of CODE_PAGES) readings.add(iconv().decode(bytes, page));
  }
  return [...readings].filter((reading) => !reading.includes('\ufffd'));
}

/** A file's name without what disks and archives disagree on: letter case, and how accents are stored. */
export function foldName(name: string): string {
  return name.normalize().toLowerCase();
}

/** Windows Write keeps plain text between a header and its formatting, and left-over lines may follow it. */
function withoutWriteWrapper(buffer: Buffer): Buffer {
  const isWrite = buffer.length >= WRITE_HEADER_BYTES && /^[12]\xbe\0\0/.test(buffer.toString('latin1', 0, 4));
  return isWrite ? buffer.subarray(WRITE_HEADER_BYTES, buffer.readUInt32LE(14)) : buffer;
}

function wideEncoding(buffer: Buffer): 'utf16-le' | 'utf16-be' | 'utf32-le' | 'utf32-be' | undefined {
  if (buffer.length < 4) return undefined;
  const mark = buffer.readUInt32BE(0);
  if (mark === 0xfffe0000) return 'utf32-le';
  if (mark === 0x0000feff) return 'utf32-be';
  // Without a mark, UTF-16 shows as a zero beside each of the first two characters.
  const [a, b, c, d] = buffer;
  if (mark >>> 16 === 0xfffe || (a && !b && c && !d)) return 'utf16-le';
  if (mark >>> 16 === 0xfeff || (!a && b && !c && d)) return 'utf16-be';
  return undefined;
}

/** Loaded on first use: most files are plain ASCII. */
function iconv(): typeof Iconv {
  return require('iconv-lite') as typeof Iconv;
}
