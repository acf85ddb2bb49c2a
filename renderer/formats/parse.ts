import { read3ds } from './3ds/read-3ds';
import { readAsc } from './3ds/read-asc';
import type { Scene } from './3ds/scene';
import { identify } from './identify';
import { inputError, type Problem, ProblemLog } from './problem';
import { readVue } from './vue/read-vue';
import type { Script } from './vue/script';

/** Reads a .VUE script. `file` is the name that messages use. Throws an InputError that lists every problem. */
export function parseVue(source: Uint8Array | string, file = 'script'): Script & { warnings: Problem[] } {
  const bytes = typeof source === 'string' ? Buffer.from(source) : source;
  if (identify(bytes, file) !== 'script')
    throw inputError({ file }, 'this is a scene, not a script; read it with parse3ds');
  return strictly((log) => readVue(bytes, file, log));
}

/** Reads a .3DS, .PRJ or .ASC scene. `file` is the name that messages use. Throws an InputError that lists every problem. */
export function parse3ds(bytes: Uint8Array, file = 'scene'): Scene & { warnings: Problem[] } {
  return strictly((log) => readScene(bytes, file, log));
}

export function readScene(bytes: Uint8Array, file: string, log: ProblemLog): Scene {
  const kind = identify(bytes, file);
  if (kind === 'script')
    throw inputError({ file }, 'expected a scene, found text that is none; give a .3DS, .PRJ or .ASC file');
  if (kind === 'model' || kind === 'object-list')
    throw inputError({ file }, 'this is a Dark Forces file, not a 3D Studio scene; give a .3DS, .PRJ or .ASC file');
  return kind === 'scene' ? read3ds(bytes, file, log) : readAsc(bytes, file, log);
}

function strictly<T>(read: (log: ProblemLog) => T): T & { warnings: Problem[] } {
  const log = new ProblemLog();
  const result = log.attempt(() => read(log));
  log.throwIfFailed();
  return { ...(result as T), warnings: log.problems };
}
