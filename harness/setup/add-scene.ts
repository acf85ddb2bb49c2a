import { randomUUID } from 'node:crypto';
import { existsSync, renameSync, rmSync } from 'node:fs';
import { basename, dirname, join, parse, resolve } from 'node:path';
import { Failure, type Job, type JobOptions, loadJob, type Renderer } from '../../renderer';
import { sourcesOf, writeWhole } from '../../renderer/internal';
import { namesIn, readIfThere, writeJson } from '../common/disk';
import { isBlank, pixelHash } from '../compare/diff-pixels';
import { loadScene } from '../scene-folders/scene-folder';

/** Large enough to see what changed, and small enough to keep in Git. */
const SIZE = '320x240';
const CANDIDATES = 'first,poster,33%,67%,last';

export interface AddedScene {
  name: string;
  /** The files that were written. There are none if the scene was there already. */
  files: string[];
}

/** Copies an input with its scene and maps into a scene folder of its own, which appears whole or not at all. */
export async function addScene(
  file: string,
  options: JobOptions,
  scenes: string,
  renderer: () => Promise<Renderer>,
): Promise<AddedScene> {
  const job = await loadJob(file, { ...options, size: SIZE, frames: CANDIDATES });
  const files = new Map(sourcesOf(job).map((source) => [basename(source.file), source.bytes]));
  const own = [file, job.scene ?? file].map((path) => basename(path));
  const holdsIt = (name: string): boolean =>
    own.every((one) => readIfThere(join(scenes, name, one))?.equals(files.get(one) ?? new Uint8Array()));
  const known = namesIn(scenes, 'folders').find(holdsIt);
  if (known !== undefined) return { name: known, files: [] };

  const frames = await tellingFrames(job, await renderer());
  const hasScene = options.scene !== undefined;
  const settings = { input: own[0], scene: hasScene ? own[1] : undefined, size: SIZE, frames: frames.join(',') };
  const [draft, name] = [`.${randomUUID()}`, freeName(file, scenes)];
  try {
    for (const [one, bytes] of files) writeWhole(join(scenes, draft, one), bytes);
    writeJson(join(scenes, draft, 'scene.json'), settings);
    if (!drawsAlike((await loadScene(scenes, draft, undefined)).job, job))
      throw new Failure(
        `${file}: its files do not give the same scene from one folder; make ${join(scenes, name)} by hand`,
      );
    renameSync(join(scenes, draft), join(scenes, name));
  } finally {
    rmSync(join(scenes, draft), { recursive: true, force: true });
  }
  return { name, files: [...files.keys(), 'scene.json'] };
}

function drawsAlike(copy: Job, original: Job): boolean {
  const namesOf = (job: Job): string => String([...new Set(sourcesOf(job).map(({ file }) => basename(file)))].sort());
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
