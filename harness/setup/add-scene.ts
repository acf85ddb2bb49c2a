import { randomUUID } from 'node:crypto';
import { existsSync, renameSync, rmSync } from 'node:fs';
import { basename, dirname, join, parse, resolve } from 'node:path';
import { Failure, type Job, type JobOptions, loadJob, type Renderer } from '../../renderer';
import { detailsOf, jobOptionsOf } from '../../renderer/internal';
import { writeWhole } from '../../renderer/output/partial-file';
import { namesIn, writeJson } from '../common/disk';
import { pathFrom } from '../common/folders';
import { isBlank, pixelHash } from '../compare/diff-pixels';
import { loadScene } from '../scene-folders/scene-folder';
import { copiesOf, sceneOf } from './known-scenes';
import { areInRepository } from './repository';

/** Large enough to see what changed, and small enough to keep in Git. */
const SIZE = '320x240';
const CANDIDATES = 'first,poster,33%,67%,last';

export interface AddedScene {
  name: string;
  /** The files that were written. There are none if the scene was there already. */
  files: string[];
  /** The files that it refers to where they lie. */
  guarded: readonly string[];
  notes: string[];
}

/**
 * Makes a scene folder for an input, which appears whole or not at all. It refers to files that lie in the repository,
 * and has copies of any others.
 */
export async function addScene(
  file: string,
  { copy, ...options }: JobOptions & { copy?: boolean },
  scenes: string,
  renderer: () => Promise<Renderer>,
): Promise<AddedScene> {
  const job = await loadJob(file, { ...jobOptionsOf(options), size: SIZE, frames: CANDIDATES });
  const isInPlace = !copy && areInRepository(detailsOf(job).files);
  const { name: known, notes } = sceneOf(job, scenes, isInPlace);
  if (known !== undefined) return { name: known, files: [], guarded: [], notes };

  const frames = (await tellingFrames(job, await renderer())).join(',');
  const [draft, name] = [`.${randomUUID()}`, freeName(file, scenes)];
  const fromScene = (path: string): string => pathFrom(join(scenes, name), path);
  const files = isInPlace ? new Map<string, Uint8Array>() : copiesOf(job);
  const sources = isInPlace
    ? { input: fromScene(file), ...jobOptionsOf(options, fromScene) }
    : {
        input: basename(file),
        scene: options.scene && basename(options.scene),
        // A path outside the repository would mean nothing in a clone, and tell of this machine.
        copyOf: areInRepository(detailsOf(job).files.slice(0, 1)) ? fromScene(file) : undefined,
      };
  try {
    for (const [one, bytes] of files) writeWhole(join(scenes, draft, one), bytes);
    writeJson(join(scenes, draft, 'scene.json'), { ...sources, size: SIZE, frames });
    if (!drawsAlike((await loadScene(scenes, draft, undefined)).job, job))
      throw new Failure(
        `${file}: its files do not give the same scene from one folder; make ${join(scenes, name)} by hand`,
      );
    renameSync(join(scenes, draft), join(scenes, name));
  } finally {
    rmSync(join(scenes, draft), { recursive: true, force: true });
  }
  return { name, files: [...files.keys(), 'scene.json'], guarded: isInPlace ? detailsOf(job).files : [], notes };
}

function drawsAlike(copy: Job, original: Job): boolean {
  const namesOf = (job: Job): string =>
    String([...new Set(detailsOf(job).sources.map(({ file }) => basename(file)))].sort());
  return copy.hash === original.hash || namesOf(copy) === namesOf(original);
}

/** The numbers of those of a job's frames that show something, and something else than the frames before them. */
async function tellingFrames(job: Job, renderer: Renderer): Promise<number[]> {
  const [numbers, blank] = [new Map<string, number>(), new Set<number>()];
  for await (const frame of renderer.render(job)) {
    const hash = isBlank(frame) ? undefined : pixelHash(frame);
    if (hash === undefined) blank.add(frame.number);
    else if (!numbers.has(hash)) numbers.set(hash, frame.number);
  }
  const telling = [...new Set(numbers.values())].filter((number) => !blank.has(number));
  if (telling.length > 0) return telling;
  throw new Failure(`${job.input}: its frames are blank, so a golden would guard nothing; "3dsvue render" says why`);
}

/** The input's stem. If that is taken or says nothing, the name of its folder comes first. */
function freeName(file: string, scenes: string): string {
  const clean = (text: string): string => text.replace(/[\p{Cc}<>:"\\|?*]|^\.|[. ]$/gu, '_');
  const [stem, parent] = [parse(file).name, basename(dirname(resolve(file)))].map(clean);
  const taken = new Set(namesIn(scenes, 'folders').map((name) => name.toLowerCase()));
  const isFree = (name: string): boolean =>
    name !== '' && !taken.has(name.toLowerCase()) && !existsSync(join(scenes, name));
  const plain = [stem.toLowerCase() === 'scene' ? parent : stem, `${parent}-${stem}`].find(isFree);
  for (let count = 2; plain === undefined; count++) if (isFree(`${stem}-${count}`)) return `${stem}-${count}`;
  return plain;
}
