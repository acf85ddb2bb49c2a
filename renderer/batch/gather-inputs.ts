import { lstat } from 'node:fs/promises';
import { resolve } from 'node:path';
import { inputError, InputError } from '../formats/problem';
import { fileOnDisk, type Files } from '../input/files/files';
import { findInputs, type FoundInputs, type PassedOver } from '../input/find-inputs';
import type { JobOptions } from '../input/options/job-options';
import type { Batch, Candidate } from './batch-input';
import { parseGlob } from './glob';
import { withPaths } from './input-paths';
import { siftInputs } from './sift-inputs';

interface Search extends FoundInputs {
  root: string;
}

/** Turns a command's arguments, which may be files, folders, archives and globs, into the inputs of one run. */
export async function gatherInputs(args: string[], options: JobOptions, files: Files): Promise<Batch> {
  const candidates = new Map<string, Candidate>();
  const passedOver: PassedOver[] = [];
  let isMany = args.length > 1;
  for (const arg of args) {
    const found = await search(arg, files);
    isMany ||= found !== undefined;
    passedOver.push(...(found?.passedOver ?? []));
    for (const candidate of found ? candidatesOf(arg, found) : [{ file: arg }]) {
      const key = resolve(candidate.file);
      // A file that is named is drawn, even if a search would have passed over it.
      if (!candidates.has(key) || !found) candidates.set(key, candidate);
    }
  }
  const sifted = await siftInputs([...candidates.values()], options, files);
  return { inputs: withPaths(sifted.taken), passedOver: [...passedOver, ...sifted.passedOver], isMany };
}

/** Undefined if the argument is one file. A name that exists is never read as a glob. */
async function search(arg: string, files: Files): Promise<Search | undefined> {
  try {
    const inFolder = await findInputs(arg, files);
    if (inFolder) return { ...inFolder, root: arg };
    const glob = (await exists(arg, files)) ? undefined : parseGlob(arg);
    if (!glob) return undefined;
    const matching = await findInputs(glob.base, files, glob.wants);
    return { inputs: [], passedOver: [], errors: [], ...matching, root: glob.base };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { inputs: [], passedOver: [], errors: error.problems, root: arg };
  }
}

async function exists(path: string, files: Files): Promise<boolean> {
  const check = (await fileOnDisk(path)) === path ? lstat(path) : files.read(path);
  return check.then(
    () => true,
    () => false,
  );
}

function candidatesOf(arg: string, { root, inputs, errors }: Search): Candidate[] {
  if (inputs.length + errors.length === 0) {
    const message = 'no script or scene was found; inputs end in .vue, .3ds, .prj, .asc, .3do or .o';
    return [{ file: arg, error: inputError({ file: arg }, message) }];
  }
  return [
    ...inputs.map((file) => ({ file, root })),
    ...errors.map((problem) => ({ file: problem.file, root, error: new InputError([problem]) })),
  ];
}
