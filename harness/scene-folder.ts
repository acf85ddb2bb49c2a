import { join } from 'node:path';
import { Failure, InputError, type Job, loadJob } from '../renderer';
import { pickOptions } from '../renderer/internal';
import { namesIn, readIfThere } from './disk';
import { parseSceneSettings, type SceneSettings } from './scene-settings';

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

/** `frames` replaces the scene's own selection. */
export async function loadScene(scenes: string, name: string, frames?: string): Promise<LoadedScene> {
  const folder = join(scenes, name);
  const files = namesIn(folder, 'files');
  const settingsFile = join(folder, files.find((file) => file.toLowerCase() === 'scene.json') ?? 'scene.json');
  const bytes = readIfThere(settingsFile);
  const settings = bytes ? parseSceneSettings(bytes, settingsFile) : {};
  const input = join(folder, settings.input ?? inputAmong(files, folder));
  const inFolder = pickOptions(settings, ['source'], (path) => join(folder, path));
  try {
    return { settings, job: await loadJob(input, { ...settings, ...inFolder, frames: frames ?? settings.frames }) };
  } catch (error) {
    // What is no fault of a file is one of the options, and those all come from scene.json.
    if (error instanceof Failure && !(error instanceof InputError))
      throw new InputError([{ severity: 'error', file: settingsFile, message: error.message }]);
    throw error;
  }
}

function inputAmong(files: string[], folder: string): string {
  const candidates = [/\.vue$/i, /\.(3ds|prj)$/i, /\.asc$/i]
    .map((pattern) => files.filter((file) => pattern.test(file)))
    .find((found) => found.length > 0);
  if (!candidates)
    throw new Failure(`${folder} has no .vue, .3ds or .prj file; add one, or move the folder out of the scenes`);
  if (candidates.length > 1)
    throw new Failure(`${folder} has ${candidates.join(' and ')}; name the one to draw as "input" in scene.json`);
  return candidates[0];
}
