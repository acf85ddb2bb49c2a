import { dirname, join, posix } from 'node:path';
import { types } from 'node:util';
import type { Scene } from '../formats/3ds/scene';
import { UsageError } from '../formats/failure';
import { checkLimit, LIMITS } from '../formats/limits';
import type { Script } from '../formats/vue/script';
import type * as Data from '../input/data';
import { Files } from '../input/files/files';
import { MEMORY, type MemoryFile, MemoryFiles } from '../input/files/memory-files';
import { treeRootOf } from '../input/maps/map-tree';
import type { JobOptions } from '../input/options/job-options';
import { describe, type Path, pathOf } from './given-options';

/** Data in which fields that have defaults may be left out, and plain lists may stand for typed arrays. */
export type Draft<T> = T extends ArrayBufferView
  ? T | readonly number[]
  : T extends readonly (infer Item)[]
    ? readonly Draft<Item>[]
    : T extends object
      ? { [Field in keyof T]?: Draft<T[Field]> }
      : T;

/** An input that a program holds. It is copied when it is loaded, so later edits do not change a job. */
export interface MemoryInput {
  /** The text or bytes of a .VUE script, or data as `parseVue` gives it. Without it, the scene's keyframes are played. */
  script?: string | Uint8Array | Draft<Script>;
  /** The bytes of a .3DS, .PRJ or .ASC, or data as `parse3ds` gives it. Without it, one is looked for among the files. */
  scene?: Uint8Array | Draft<Scene>;
  /** Maps and models by their names, as if they lay beside the scene. A name may have folders. */
  files?: Record<string, Uint8Array | string> | ReadonlyMap<string, Uint8Array | string>;
}

export type Input = Path | MemoryInput;

/** An input as the loader takes it. */
export interface Source {
  file: string;
  files: Files;
  /** They may name the scene. */
  options: JobOptions;
}

const NAMES = { script: 'script.vue', scene: 'scene.3ds' };
const FORMS = 'give a path, or { script, scene, files }';

/** All that it keeps of the input is copied before it returns, so a program may edit that as soon as it has called. */
export function sourceOf(input: Input, options: JobOptions): Source {
  const path = pathOf(input);
  if (path?.includes('\n'))
    throw new UsageError("the input looks like a script's text, not a path; give it as { script: text }");
  if (path !== undefined) return { file: path, files: new Files(), options };
  const { script, scene, files } = fieldsOf(input);
  if (scene !== undefined && options.scene !== undefined)
    throw new UsageError('give the scene in the input or as the option scene, not both');
  const own = [...fileOf('script', script), ...fileOf('scene', scene)];
  const others = filesOf(files).filter(({ name }) => !own.some((one) => one.name === name));
  const { maps = [], assets = [], scene: sceneFile } = options;
  // A scene's maps may lie in a folder beside its own.
  const named = [
    ...maps.map((folder) => treeRootOf(folder) ?? folder),
    ...assets,
    ...(sceneFile ? [join(dirname(sceneFile), '..')] : []),
  ];
  const [file, second] = own.map(({ name }) => join(MEMORY, name));
  return {
    file,
    files: new MemoryFiles([...own, ...others], named),
    options: { ...options, scene: second ?? sceneFile },
  };
}

function fieldsOf(input: unknown): MemoryInput {
  if (bytesOf(input)) throw new UsageError('the input is bytes; give them as { script: bytes } or { scene: bytes }');
  if (typeof input !== 'object' || input === null) throw new UsageError(`the input is ${describe(input)}; ${FORMS}`);
  if ('meshes' in input) throw new UsageError('the input is a scene; give it as { scene }');
  if ('version' in input) throw new UsageError('the input is a script; give it as { script }');
  const stranger = Object.keys(input).find((field) => !['script', 'scene', 'files'].includes(field));
  if (stranger)
    throw new UsageError(`the input has a field "${stranger}"; ${FORMS}, and options as the second argument`);
  const { script, scene, files } = input as Record<keyof MemoryInput, unknown>;
  if (!script && !scene) throw new UsageError('the input has neither a script nor a scene; give one or both');
  return { script: script ?? undefined, scene: scene ?? undefined, files: files ?? undefined } as MemoryInput;
}

function fileOf(kind: 'script' | 'scene', given: unknown): MemoryFile[] {
  if (given === undefined) return [];
  const name = NAMES[kind];
  if (given instanceof URL || (typeof given === 'string' && kind === 'scene'))
    throw new UsageError(
      `input.${kind} takes the content of a file, not its path; read the file, or give the path by itself`,
    );
  const bytes = typeof given === 'string' ? Buffer.from(given) : bytesOf(given);
  // The validator takes a while to load, and most programs never need it.
  return [bytes ? { name, bytes } : (require('../input/data') as typeof Data).fileOfData(kind, name, given)];
}

function filesOf(files: MemoryInput['files'] = {}): MemoryFile[] {
  if (typeof files !== 'object' || Array.isArray(files))
    throw new UsageError(`input.files is ${describe(files)}; give the bytes by name, as in { "WOOD.TGA": bytes }`);
  const entries = types.isMap(files) ? [...(files as Map<string, unknown>)] : Object.entries(files);
  checkLimit({ file: MEMORY }, entries.length, LIMITS.archiveFiles, 'files');
  return entries.map(([given, content]) => {
    const bytes = typeof content === 'string' ? Buffer.from(content) : bytesOf(content);
    if (!bytes) throw new UsageError(`input.files["${given}"] is ${describe(content)}; give the bytes of the file`);
    // A name may be a whole path from a scene, but nothing lies above the input's folder.
    const name = posix
      .normalize(
        `/${String(given)
          .replaceAll('\\', '/')
          .replace(/^[a-z]:/i, '')}`,
      )
      .slice(1);
    checkLimit({ file: join(MEMORY, name) }, bytes.length, LIMITS.fileBytes, 'bytes');
    return { name, bytes };
  });
}

/** Copies the bytes, so that the program may change its own. */
function bytesOf(value: unknown): Buffer | undefined {
  if (types.isAnyArrayBuffer(value)) return Buffer.from(new Uint8Array(value));
  return types.isUint8Array(value) ? Buffer.from(value) : undefined;
}
