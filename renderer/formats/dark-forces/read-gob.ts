import { checkLimit, LIMITS } from '../limits';
import { inputError } from '../problem';
import { decodeName } from '../text';

const ENTRY_BYTES = 21;

export function isGob(bytes: Buffer): boolean {
  return bytes.toString('latin1', 0, 4) === 'GOB\n';
}

/** The files of a GOB, which share its memory. */
export function readGob(bytes: Buffer, file: string): { name: string; bytes: Buffer }[] {
  const need = (end: number, offset: number): void => {
    if (end > bytes.length)
      throw inputError({ file, offset }, 'this GOB is cut off or damaged; copy it again from its source');
  };
  need(8, 0);
  const index = bytes.readUInt32LE(4);
  need(index + 4, 4);
  const count = bytes.readUInt32LE(index);
  need(index + 4 + count * ENTRY_BYTES, index);
  checkLimit({ file }, count, LIMITS.archiveFiles, 'files');
  return Array.from({ length: count }, (_, entry) => {
    const at = index + 4 + entry * ENTRY_BYTES;
    const [start, size] = [bytes.readUInt32LE(at), bytes.readUInt32LE(at + 4)];
    need(start + size, at);
    const name = bytes.subarray(at + 8, at + ENTRY_BYTES);
    return {
      name: decodeName(name.subarray(0, name.includes(0) ? name.indexOf(0) : undefined)),
      bytes: bytes.subarray(start, start + size),
    };
  });
}
