import { Failure } from '../renderer';
import type { Outcome } from './approve';
import { namesIn } from './disk';
import type { Folders } from './folders';
import { GoldenStore } from './golden-store';
import { loadScene, sceneNames } from './scene-folder';

/**
 * Removes the goldens that no scene owns. It goes by the scene folders alone, never by a run, and leaves those of a
 * scene that cannot be read, those of `toMatchGolden`, and any file that is no golden.
 */
export async function prune(folders: Folders, names: string[], dryRun: boolean): Promise<Outcome> {
  const scenes = sceneNames(folders.scenes);
  const stored = namesIn(folders.goldens, 'folders');
  const unknown = names.filter((name) => !stored.includes(name) && !scenes.includes(name));
  const outcome: Outcome = {
    done: [],
    refused: unknown.map((name) => `${name}: there is no such scene or golden; check the name`),
  };
  for (const name of stored.filter((one) => names.length === 0 || names.includes(one))) {
    try {
      // On a disk that ignores letter case, goldens/Walk serves scenes/walk.
      const owner =
        scenes.find((scene) => scene === name) ?? scenes.find((scene) => scene.toLowerCase() === name.toLowerCase());
      const owned = new Set(owner ? (await loadScene(folders.scenes, owner)).job.frames.map(({ label }) => label) : []);
      const goldens = new GoldenStore(folders.goldens, name);
      for (const label of goldens.labels().filter((one) => !owned.has(one) && !goldens.originOf(one)?.matcher)) {
        if (!dryRun) goldens.remove(label);
        outcome.done.push(goldens.pathOf(label));
      }
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      outcome.refused.push(`${name}: its goldens are kept, because ${error.message}`);
    }
  }
  return outcome;
}
