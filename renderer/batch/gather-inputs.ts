import { lstat } from 'node:fs/promises';
import { resolve } from 'node:path';
import { inputError, InputError } from '../formats/problem';
import { onDisk } from '../input/files/disk-names';
import { fileOnDisk, Files } from '../input/files/files';
import { findInputs, type FoundInputs, type PassedOver } from '../input/find-inputs';
import type { JobOptions } from '../input/options/job-options';
import { settingsOf } from '../input/options/job-settings';
import type { Batch, Candidate } from './batch-input';
import { parseGlob } from './glob';
import { InputGuard } from './input-guard';
import { withPaths } from './input-paths';
import { SCENE_NAME, Survey } from './survey';

interface Search extends FoundInputs {
  root: string;
}

/** Turns a command's arguments, which may be files, folders, archives and globs, into the inputs of one run. */
export async function gatherInputs(args: string[], options: JobOptions): Promise<Batch> {
  settingsOf(options);
  const files = new Files();
  const candidates = new Map<string, Candidate>();
  const passedOver: PassedOver[] = [];
  let isMany = args.length > 1;
  for (const arg of args) {
    const found = await search(arg, files);
    isMany ||= found !== undefined;
    passedOver.push(...(found?.passedOver ?? []));
    for (const candidate of found
      ? candidatesOf(arg, found)
      : [{ file: arg, isMistake: !(await exists(arg, files)) }]) {
      const key = resolve(candidate.file);
      // A file that is named is drawn, even if a search would have passed over it.
      if (!candidates.has(key) || !found) candidates.set(key, candidate);
    }
  }
  const survey = new Survey(options, files);
  const reasons = await reasonsToPassOver([...candidates.values()], survey);
  const taken: Candidate[] = [];
  for (const [key, candidate] of candidates) {
    const reason = candidate.root === undefined || candidate.error ? undefined : reasons.get(key);
    if (reason) passedOver.push({ file: candidate.file, reason });
    else taken.push(candidate);
  }
  const readable = taken.flatMap(({ file, error }) => (error ? [] : [file]));
  return { inputs: withPaths(taken), passedOver, isMany, survey, guard: await InputGuard.of(readable, survey) };
}

/** A run of one file, which is never taken for a folder or a glob. */
export async function batchOfOne(file: string, options: JobOptions, files: Files): Promise<Batch> {
  const survey = new Survey(options, files);
  return {
    inputs: withPaths([{ file }]),
    passedOver: [],
    isMany: false,
    survey,
    guard: await InputGuard.of([file], survey),
  };
}

/**
 * Why their owner would not want some files drawn, by their whole paths: they are files of other programs that share
 * our extensions, or scenes and models that a script of the run draws already. A script with errors draws nothing.
 */
async function reasonsToPassOver(candidates: Candidate[], survey: Survey): Promise<Map<string, string>> {
  const reasons = new Map<string, string>();
  for (const { file, error } of candidates) {
    if (error || /\.(3ds|3do)$/i.test(file)) continue;
    const { reason, draws } = await survey.of(file);
    if (reason) reasons.set(resolve(file), reason);
    for (const scene of reason ? [] : draws.filter((one) => SCENE_NAME.test(one)).map((one) => resolve(one)))
      if (!reasons.has(scene)) reasons.set(scene, `${file} draws it; name it to draw it by itself too`);
  }
  return reasons;
}

/** Undefined if the argument is one file. A name that exists is never read as a glob. */
async function search(arg: string, files: Files): Promise<Search | undefined> {
  try {
    const inFolder = await findInputs(arg, files);
    if (inFolder) return { ...inFolder, root: arg };
    const glob = (await exists(arg, files)) ? undefined : await parseGlob(arg, (path) => exists(path, files));
    if (!glob) return undefined;
    const matching = await findInputs(glob.base, files, glob.wants);
    return { inputs: [], passedOver: [], errors: [], ...matching, root: glob.base };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { inputs: [], passedOver: [], errors: error.problems, root: arg };
  }
}

async function exists(path: string, files: Files): Promise<boolean> {
  const check = (await fileOnDisk(path)) === path ? lstat(await onDisk(path)) : files.read(path);
  return check.then(
    () => true,
    () => false,
  );
}

function candidatesOf(arg: string, { root, inputs, errors }: Search): Candidate[] {
  if (inputs.length + errors.length === 0) {
    const message = 'no script or scene was found; inputs end in .vue, .3ds, .prj, .asc, .3do or .o';
    return [{ file: arg, error: inputError({ file: arg }, message), isMistake: true }];
  }
  return [
    ...inputs.map((file) => ({ file, root })),
    ...errors.map((problem) => ({ file: problem.file, root, error: new InputError([problem]) })),
  ];
}
