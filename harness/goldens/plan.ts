import { isDeepStrictEqual } from 'node:util';
import { Failure } from '../../renderer';
import { namesIn } from '../common/disk';
import { pathFrom, type ProjectFolders } from '../common/folders';
import { GoldenStore } from '../golden-store/golden-store';
import { suiteOf } from '../golden-store/ownership';
import type { Planned } from '../results/part';
import { partsIn, runOf } from '../results/run';
import { type Defaults, lengthWarnings, listScene } from '../scene-folders/scene-folder';
import { hashOfTest } from './own-part';

export type Given = Pick<Planned, 'defaults' | 'givenBy'>;

export interface PlannedScene extends Planned {
  /** Why its frames cannot be listed. */
  error?: Failure;
  warnings: string[];
}

/** Lists the frames of some scenes. Under a test runner, the defaults are `given`. */
export async function planScenes(folders: ProjectFolders, names: string[], given?: Given): Promise<PlannedScene[]> {
  const defaultsOf = given ? () => given : defaultsForCommands(folders);
  const plan: PlannedScene[] = [];
  for (const scene of names) {
    let own: Given = {};
    try {
      own = defaultsOf(scene);
      const { labels: frames, settings } = await listScene(folders.scenes, scene, own.defaults);
      const warnings = lengthWarnings(folders.scenes, scene, frames.length, settings);
      plan.push({ scene, frames, hasReference: settings.reference !== undefined, ...own, warnings });
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      plan.push({ scene, frames: [], ...own, error, warnings: [] });
    }
  }
  return plan;
}

/**
 * A command cannot read the defaults of `testScenes`. It takes those of the latest run while their test file is as it
 * was, and else those that the scene's goldens were made with. A scene that has neither gets those of its suite.
 */
function defaultsForCommands(folders: ProjectFolders): (scene: string) => Given {
  const latestFirst = givenInRun(folders)
    .filter(({ isCurrent }) => isCurrent)
    .reverse();
  let ofSuite: Defaults[] | undefined;
  return (scene) => {
    const fromRun = latestFirst.find((one) => one.scene === scene);
    const recorded = fromRun ? [] : recordedDefaults(folders, [scene]);
    if (recorded.length > 1)
      throw new Failure(
        'its goldens were made with different defaults of testScenes; run the tests, so that the commands learn which hold',
      );
    if (recorded.length === 1) return { defaults: recorded[0] };
    const { defaults, givenBy } = fromRun ?? latestFirst.at(0) ?? {};
    if (givenBy) return { defaults, givenBy };
    ofSuite ??= recordedDefaults(folders, namesIn(folders.goldens, 'folders'), true);
    return { defaults: ofSuite.length === 1 ? ofSuite[0] : undefined };
  };
}

/** A test file that has been edited since it last ran, and so may have other defaults than the commands know of. */
export function editedTestOf(folders: ProjectFolders): string | undefined {
  const { givenBy, isCurrent } = givenInRun(folders).at(-1) ?? {};
  return givenBy && !isCurrent && hashOfTest(folders.root, givenBy.file) ? givenBy.file : undefined;
}

function givenInRun({ root, out, ...folders }: ProjectFolders): (Planned & { isCurrent: boolean })[] {
  const [suite, goldens] = [folders.scenes, folders.goldens].map((folder) => pathFrom(root, folder));
  return runOf(partsIn(out))
    .given.filter((one) => one.suite === suite && one.goldens === goldens)
    .map((one) => ({ ...one, isCurrent: one.givenBy?.hash === hashOfTest(root, one.givenBy?.file ?? '') }));
}

/** Each different set once. With `isLenient`, a damaged record is passed over, as it fails its own scene. */
function recordedDefaults(folders: ProjectFolders, names: string[], isLenient = false): Defaults[] {
  const found: Defaults[] = [];
  for (const name of names) {
    try {
      for (const { suite, defaults } of new GoldenStore(folders.goldens, name).origins())
        if (suite === suiteOf(folders) && !found.some((one) => isDeepStrictEqual(one, defaults))) found.push(defaults);
    } catch (error) {
      if (!isLenient || !(error instanceof Failure)) throw error;
    }
  }
  return found;
}
