import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { MEMORY, type MemoryFile } from '../files/memory-files';
import { checked } from './fields';
import { SCENE_DATA } from './scene-data';
import { SCRIPT_DATA } from './script-data';

/** A checked copy of a program's script or scene, as a file of that name. */
export function fileOfData(kind: 'script' | 'scene', name: string, data: unknown): MemoryFile {
  const file = join(MEMORY, name);
  const content =
    kind === 'script'
      ? { script: checked(SCRIPT_DATA, data, kind, file) }
      : { scene: checked(SCENE_DATA, data, kind, file) };
  const hash = createHash('sha256');
  // Checking has put the fields in one order, so equal content has one hash. A long script does not fit one string.
  for (const part of content.script ? [content.script.version, ...content.script.frames] : [content.scene])
    hash.update(JSON.stringify(part, (_, value: unknown) => (ArrayBuffer.isView(value) ? digestOf(value) : value)));
  return { name, bytes: Buffer.from(hash.digest('hex')), ...content };
}

function digestOf(array: ArrayBufferView): string {
  return createHash('sha256')
    .update(array as Uint8Array)
    .digest('hex');
}
