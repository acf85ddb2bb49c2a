import { linesOf } from './dark-forces/lines';
import { packedFormatOf, unpackAdvice } from './packed-formats';
import { inputError } from './problem';
import { toUtf8 } from './text';
import { asBuffer } from './values';

export type FileKind = 'script' | 'scene' | 'ascii-scene' | 'model' | 'object-list';

/** Tells a file's kind from its content, and names the other formats that share our extensions. */
export function identify(bytes: Uint8Array, file: string): FileKind {
  const buffer = asBuffer(bytes);
  const cause = foreignBinary(buffer) ?? namesakeFormatOf(buffer);
  if (cause) throw inputError({ file }, cause);
  if (isChunked(buffer)) return 'scene';

  const text = textAtStart(buffer);
  const textCause = foreignText(text, buffer.length);
  if (textCause) throw inputError({ file }, textCause);
  const [first] = linesOf(Buffer.from(text), file);
  if (first?.key === '3DO') return 'model';
  if (first?.key === 'O' && /^\d/.test(first.words.at(1) ?? '')) return 'object-list';
  return /^\s*(Ambient light color:|Named object:)/im.test(text) ? 'ascii-scene' : 'script';
}

/** Says which other program a file belongs to, if it has one of our extensions by chance. */
export function namesakeFormatOf(buffer: Buffer): string | undefined {
  const head = buffer.toString('latin1', 0, 512);
  if (['NCSD', 'NCCH'].includes(head.slice(0x100, 0x104)) || head.startsWith('3DSX'))
    return 'this is a Nintendo 3DS game image, which only shares its extension with 3D Studio; give a 3D Studio scene or script';
  if (isChunked(buffer)) return undefined;
  if (
    /^.{0,32}(Vue ?(d.Esprit|\d|Infinite|xStream|Esprit)|e-on software)/is.test(head) &&
    /\0\0/.test(head.replace(/\0+$/, ''))
  )
    return 'this is an e-on Vue landscape scene, which only shares its extension with 3D Studio scripts; export a .3DS from Vue';
  if (/^\s*<(template|script|style)[\s>]/im.test(textAtStart(buffer)))
    return 'this is a Vue.js component, which only shares its extension with 3D Studio scripts; give a 3D Studio script';
  return undefined;
}

function isChunked(buffer: Buffer): boolean {
  const hasMagic = buffer.length >= 2 && [0x4d4d, 0xc23d].includes(buffer.readUInt16LE(0));
  return hasMagic && !/^[\t-\r -~]{8}/.test(buffer.toString('latin1', 0, 8));
}

function textAtStart(buffer: Buffer): string {
  return toUtf8(buffer.subarray(0, 8192)).toString();
}

function foreignBinary(buffer: Buffer): string | undefined {
  const head = buffer.toString('latin1', 0, 512);
  if (head.startsWith('{\\rtf')) return 'this is a Rich Text document; save it as plain text';
  if (head.startsWith('\xaa\x3d'))
    return 'this is a 3D Studio material library (.MLI), which has no objects; give the .3DS scene';
  if (head.startsWith('\xd0\xcf\x11\xe0')) {
    return 'this is a 3ds Max scene or an Office document; export a .3DS from 3ds Max, or save a script as plain text';
  }
  if (/^(PK\x03\x04|GOB\n)/.test(head))
    return 'this is an archive, which counts as a folder; name a file in it, such as mod.zip/TIE.VUE (inspect lists them)';
  const packed = packedFormatOf(head);
  return packed && unpackAdvice(packed);
}

function foreignText(text: string, size: number): string | undefined {
  if (text.trim() === '' && size <= 8192) return 'the file is empty; copy it again from its source';
  if (text.startsWith('version https://git-lfs'))
    return 'this is a Git LFS pointer, not the file itself; run "git lfs pull"';
  if (/^\s*<(!doctype|html)/i.test(text)) return 'this is a web page; download the raw file instead';
  if (text.includes('\0')) {
    return 'this is a binary file, but no 3D Studio scene (a binary .vue is usually an e-on Vue landscape); give a .VUE script, .3DS, .PRJ or .ASC';
  }
  return undefined;
}
