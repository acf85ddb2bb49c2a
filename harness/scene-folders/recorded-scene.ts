import { namesIn } from '../common/disk';
import type { Folders } from '../common/folders';
import { formerName } from '../golden-store/renames';
import { type Defaults, type LoadedScene, loadScene, recordedDefaults } from './scene-folder';

export interface RecordedScene extends LoadedScene {
  defaults: Defaults;
  /** The name that its goldens still have, if the scene was renamed. */
  former?: string;
}

/** Loads a scene, and finds its goldens. Unless a test `given` them, its defaults are those that its goldens were made with. */
export async function loadRecordedScene(
  folders: Folders,
  name: string,
  given?: { defaults?: Defaults },
): Promise<RecordedScene> {
  const defaults = given ? given.defaults : recordedDefaults(folders, name);
  const scene = await loadScene(folders.scenes, name, defaults);
  const former = formerName(folders, name, scene.job);
  const inherited = given || former === undefined ? undefined : recordedDefaults(folders, former);
  return inherited
    ? { ...(await loadScene(folders.scenes, name, inherited)), defaults: inherited, former }
    : { ...scene, defaults, former };
}

/** The scenes that have no folder of goldens. Any of them may have been renamed. */
export function scenesWithoutGoldens({ scenes, goldens }: Folders): string[] {
  const stored = new Set(namesIn(goldens, 'folders'));
  return namesIn(scenes, 'folders').filter((name) => !stored.has(name));
}
