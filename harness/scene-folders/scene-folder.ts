import { join, parse } from 'node:path';
import { Failure, InputError, type Job, type JobOptions, loadJob } from '../../renderer';
import { jobOptionsOf, listFrames } from '../../renderer/internal';
import { printable } from '../../renderer/common/printable';
import { namesIn, readIfThere } from '../common/disk';
import type { Origin } from '../golden-store/origin';
import { checkDefaults, parseSceneSettings, type SceneSettings } from './scene-settings';

/** Settings for every scene, as they were given or stored. */
export type Defaults = Origin['defaults'];

/** In order of preference. */
const INPUT_KINDS = [/\.vue$/i, /\.(3ds|prj)$/i, /\.asc$/i, /\.o$/i, /\.3do$/i];
const MANY_FRAMES = 100;

export interface LoadedScene {
  job: Job;
  settings: SceneSettings;
}

/** Every scene's name. It is an error if there is none, as a wrong path would otherwise pass as an empty suite. */
export function sceneNames(scenes: string): string[] {
  const names = namesIn(scenes, 'folders');
  if (names.length === 0)
    throw new Failure(
      `there is no scene folder in ${scenes}; make ${join(scenes, '<name>')} with a .vue or .3ds in it, or give another scenes folder`,
    );
  return names;
}

/** Whether a folder holds something to draw. */
export function isSceneFolder(folder: string): boolean {
  return namesIn(folder, 'files').some((file) => [/^scene\.json$/i, ...INPUT_KINDS].some((kind) => kind.test(file)));
}

/** What is amiss in a scenes folder, though nothing fails for it. */
export function folderWarnings(scenes: string): string[] {
  const loose = namesIn(scenes, 'files').filter((file) => INPUT_KINDS.some((pattern) => pattern.test(file)));
  const names = namesIn(scenes, 'folders');
  const twins = names.filter((name, at) => names.findIndex((other) => other.toLowerCase() === name.toLowerCase()) < at);
  return [
    ...loose.map(
      (file) =>
        `${join(scenes, file)}: warning: it is not tested, since a scene is a folder; move it into ${join(scenes, parse(file).name)}`,
    ),
    ...twins.map(
      (name) =>
        `${join(scenes, name)}: warning: another scene has this name but for letter case, so on Windows and macOS their goldens overwrite each other; rename one`,
    ),
  ].map(printable);
}

/** A warning if a scene has very many frames, and does not say that it wants them all. */
export function lengthWarnings(scenes: string, name: string, count: number, { frames }: SceneSettings): string[] {
  if (frames !== undefined || count <= MANY_FRAMES) return [];
  const example = `{"frames": "0-${count - 1}:${Math.ceil(count / 10)}"}`;
  return [
    printable(
      `${join(scenes, name)}: warning: all of its ${count} frames get a golden; choose some with "frames" in scene.json, such as ${example}`,
    ),
  ];
}

export async function loadScene(scenes: string, name: string, defaults: Defaults): Promise<LoadedScene> {
  const [job, settings] = await withScene(scenes, name, defaults, loadJob);
  return { job, settings };
}

/** The labels of a scene's frames, without loading it whole. */
export async function listScene(
  scenes: string,
  name: string,
  defaults: Defaults,
): Promise<{ labels: string[]; settings: SceneSettings }> {
  const [ids, settings] = await withScene(scenes, name, defaults, listFrames);
  return { labels: ids.map(({ label }) => label), settings };
}

/** What a folder's scene.json says, if it has one. */
export function ownSettings(folder: string): { file: string; settings: SceneSettings } {
  const file = join(
    folder,
    namesIn(folder, 'files').find((name) => name.toLowerCase() === 'scene.json') ?? 'scene.json',
  );
  const bytes = readIfThere(file);
  return { file, settings: bytes ? parseSceneSettings(bytes, file) : {} };
}

async function withScene<T>(
  scenes: string,
  name: string,
  defaults: Defaults,
  read: (input: string, options: JobOptions) => Promise<T>,
): Promise<[T, SceneSettings]> {
  const folder = join(scenes, name);
  const { file: settingsFile, settings: own } = ownSettings(folder);
  // A camera, a view and following exclude each other, so a scene's own choice takes the place of all.
  const overruled =
    (own.camera ?? own.view ?? own.follow) ? { camera: undefined, view: undefined, follow: undefined } : {};
  const settings = { ...checkDefaults(defaults), ...overruled, ...own };
  const input = join(folder, settings.input ?? inputAmong(namesIn(folder, 'files'), folder));
  try {
    const options = jobOptionsOf(settings, (path) => join(folder, path));
    return [await read(input, options), settings];
  } catch (error) {
    // What is no fault of a file is one of the options, and those all come from scene.json.
    if (error instanceof Failure && !(error instanceof InputError))
      throw new InputError([{ severity: 'error', file: settingsFile, message: error.message }]);
    throw error;
  }
}

function inputAmong(files: string[], folder: string): string {
  const candidates = INPUT_KINDS.map((pattern) => files.filter((file) => pattern.test(file))).find(
    (found) => found.length > 0,
  );
  if (!candidates)
    throw new Failure(`${folder} has no .vue, .3ds or .prj file; add one, or move the folder out of the scenes`);
  if (candidates.length > 1)
    throw new Failure(`${folder} has ${candidates.join(' and ')}; name the one to draw as "input" in scene.json`);
  return candidates[0];
}
