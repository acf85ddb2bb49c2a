import { join } from 'node:path';
import type { Files } from './files/files';

const INPUT_NAME = /\.(vue|3ds|prj|asc|o|3do)$/i;
/** A folder may be the top of a whole disk, so the search ends at either. */
const [DEEPEST, MOST_FOLDERS] = [3, 200];

/** The scripts and scenes in a folder, zip or GOB and its subfolders. Undefined if `folder` is none of those. */
export async function findInputs(folder: string, files: Files): Promise<string[] | undefined> {
  if (!(await files.list(folder))) return undefined;
  const inputs: string[] = [];
  const queue = [{ path: folder, depth: 0 }];
  for (let at = 0; at < Math.min(queue.length, MOST_FOLDERS); at++) {
    const { path, depth } = queue[at];
    for (const entry of await files.browse(path)) {
      if (/^(\.|node_modules$)/.test(entry.name)) continue;
      if (!entry.isDirectory() && INPUT_NAME.test(entry.name)) inputs.push(join(path, entry.name));
      else if (entry.isDirectory() && depth < DEEPEST) queue.push({ path: join(path, entry.name), depth: depth + 1 });
    }
  }
  return inputs;
}
