import { Id, NODE_IDS } from './chunk-ids';

export const HEADER_BYTES = 6;

type IdRange = [first: number, last: number];

/** The ids of a parent's own children. Its grandchildren have others, which is what tells where a child ends. */
const CHILD_IDS = new Map<number, IdRange[]>([
  [
    Id.file,
    [
      [Id.fileVersion, Id.fileVersion],
      [Id.editor, Id.editor],
      [Id.keyframer, Id.keyframer],
    ],
  ],
  [
    Id.project,
    [
      [Id.editor, Id.editor],
      [Id.keyframer, Id.keyframer],
      [0xc000, 0xcfff],
    ],
  ],
  [
    Id.editor,
    [
      [0x0100, Id.defaultView],
      [Id.editorVersion, Id.object],
      [Id.material, Id.material],
    ],
  ],
  [
    Id.object,
    [
      [Id.hidden, Id.mesh],
      [Id.light, Id.light],
      [Id.camera, Id.camera],
    ],
  ],
  [
    Id.mesh,
    [
      [Id.vertices, Id.faces],
      [Id.uvs, Id.uvs],
      [Id.meshMatrix, Id.procedure],
    ],
  ],
  [
    Id.material,
    [
      [Id.materialName, Id.useReflectionBlur],
      [Id.autoReflection, 0xa34c],
    ],
  ],
  [Id.keyframer, [[NODE_IDS.ambient, Id.keyframerHeader]]],
]);
const ANY_ID: IdRange[] = [[1, 0xffff]];
/** So many headers in a row are not there by chance. */
const CONVINCING = 4;

/** Where a chunk whose length was left at 0 ends: at the next of its siblings, else with its parent. */
export function endOfUnsized(bytes: Buffer, start: number, parent: { id: number; end: number }): number {
  const ranges = CHILD_IDS.get(parent.id) ?? ANY_ID;
  for (let at = start + HEADER_BYTES; at + HEADER_BYTES <= parent.end; at++) {
    const id = bytes.readUInt16LE(at);
    if (ranges.some(([first, last]) => id >= first && id <= last) && startsChain(bytes, at, parent.end)) return at;
  }
  return parent.end;
}

/**
 * Where a file's first chunk really ends, if its stored length is wrong although its children are whole. Undefined if
 * the length is right, or if the children do not tell.
 */
export function endOfRoot(bytes: Buffer): number | undefined {
  if (bytes.length < HEADER_BYTES) return undefined;
  const stored = bytes.readUInt32LE(2);
  let [end, hasObjects] = [HEADER_BYTES, false];
  while (end + HEADER_BYTES <= bytes.length) {
    const [id, length] = [bytes.readUInt16LE(end), bytes.readUInt32LE(end + 2)];
    // What follows the stored end is padding, unless it is one of the two main parts.
    if (end + HEADER_BYTES > stored && id !== Id.editor && id !== Id.keyframer) break;
    if (length < HEADER_BYTES || end + length > bytes.length) {
      if (id === Id.editor || id === Id.keyframer) return undefined;
      break;
    }
    [end, hasObjects] = [end + length, hasObjects || id === Id.editor];
  }
  const isWrong = stored > bytes.length || (stored > 0 && end > stored);
  return isWrong && hasObjects ? end : undefined;
}

function startsChain(bytes: Buffer, start: number, end: number): boolean {
  let at = start;
  for (let count = 0; count < CONVINCING && at !== end; count++) {
    if (at + HEADER_BYTES > end) return false;
    const length = bytes.readUInt32LE(at + 2);
    // A writer that forgot one length may have forgotten it in every chunk of that kind.
    if (length === 0) return count > 0 && bytes.readUInt16LE(at) !== 0;
    if (length < HEADER_BYTES || at + length > end) return false;
    at += length;
  }
  return true;
}
