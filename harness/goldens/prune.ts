import { join } from 'node:path';
import { Failure } from '../../renderer';
import { namesIn } from '../common/disk';
import type { Folders } from '../common/folders';
import { GoldenStore } from '../golden-store/golden-store';
import { sceneInOtherCase, unusedGoldens } from '../golden-store/ownership';
import { referenceFinder } from '../scene-folders/protected-files';
import { loadRecordedScene, scenesWithoutGoldens } from '../scene-folders/recorded-scene';
import { loadScene, recordedDefaults, sceneNames } from '../scene-folders/scene-folder';
import type { Outcome } from './approve';

/**
 * Removes the goldens that are shown to belong to the scenes folder and that none of its scenes uses, and lists the
 * other unused ones. Naming a golden vouches for its folder, unless it is another scene's, but a picture that no record
 * describes is never removed. It never goes by a run.
 */
export async function prune(folders: Folders, names: string[], dryRun: boolean): Promise<Outcome & { kept: string[] }> {
  const scenes = sceneNames(folders.scenes);
  const stored = namesIn(folders.goldens, 'folders');
  const unknown = names.filter((name) => !stored.includes(name) && !scenes.includes(name));
  const refused = unknown.map((name) => `${name}: there is no such scene or golden; check the name`);
  const isReference = referenceFinder(folders.scenes);
  const [done, kept]: string[][] = [[], []];
  const renamed = await newNames(folders);
  for (const name of stored.filter((one) => names.length === 0 || names.includes(one))) {
    if (renamed.has(name)) {
      kept.push(
        `${join(folders.goldens, name)}: the scene is now named ${renamed.get(name)}; update moves its goldens`,
      );
      continue;
    }
    try {
      const { job } = scenes.includes(name)
        ? await loadScene(folders.scenes, name, recordedDefaults(folders, name))
        : {};
      const scene = job && { labels: job.frames.map(({ label }) => label), hash: job.hash };
      const goldens = new GoldenStore(folders.goldens, name);
      for (const { labels, doubt, isForeign } of unusedGoldens(folders, name, scene, isReference)) {
        const mayBeNamed = !isForeign && (scene !== undefined || !sceneInOtherCase(folders, name));
        if (doubt && !(mayBeNamed && names.includes(name))) {
          kept.push(
            `${labels.length} in ${join(folders.goldens, name)}: ${doubt}${mayBeNamed ? '; name them to prune them' : ''}`,
          );
          continue;
        }
        for (const label of labels) {
          if (goldens.isStranger(label) || goldens.isAltered(label)) {
            kept.push(
              `${goldens.pathOf(label)}: no record shows that it is ours; if it is not needed, delete it yourself`,
            );
            continue;
          }
          if (!dryRun) goldens.remove(label);
          done.push(goldens.pathOf(label));
        }
      }
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      refused.push(`${name}: its goldens are kept, because ${error.message}`);
    }
  }
  return { done, refused, kept };
}

/** The name of each renamed scene, by the name that its goldens still have. */
async function newNames(folders: Folders): Promise<Map<string, string>> {
  const names = new Map<string, string>();
  for (const name of scenesWithoutGoldens(folders)) {
    try {
      const { former } = await loadRecordedScene(folders, name);
      if (former !== undefined) names.set(former, name);
    } catch (error) {
      // A scene that cannot be read fails its own check.
      if (!(error instanceof Failure)) throw error;
    }
  }
  return names;
}
