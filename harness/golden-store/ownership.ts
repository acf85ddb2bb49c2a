import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { namesIn } from '../common/disk';
import { type Folders, pathFrom } from '../common/folders';
import { GoldenStore } from './golden-store';
import type { Origin } from './origin';

/** What a golden's record calls a scenes folder. */
export function suiteOf({ goldens, scenes }: Folders): string {
  return pathFrom(goldens, scenes);
}

/** The scene of another scenes folder that a golden belongs to, if that is still there. */
export function otherOwner(
  origin: Origin | undefined,
  name: string,
  goldens: string,
  suite: string | undefined,
): string | undefined {
  if (origin?.suite === undefined || origin.suite === suite) return undefined;
  const folder = pathFrom('.', join(goldens, origin.suite, name));
  return existsSync(folder) ? folder : undefined;
}

/** Some goldens of one name that no frame of this scenes folder uses. */
export interface Unused {
  name: string;
  labels: string[];
  /** Why they are not shown to be this folder's. Undefined if they are, and so are obsolete. */
  doubt?: string;
  /** Their record names another scenes folder, which still has the scene. */
  isForeign?: boolean;
}

/**
 * The goldens of one name that no frame uses. `scene` gives the frames of the scene of that name, and the hash of its
 * job where that is known. References, and the goldens that tests gave themselves, are never listed.
 */
export function unusedGoldens(
  folders: Folders,
  name: string,
  scene: { labels: string[]; hash?: string } | undefined,
  isReference: (path: string) => unknown,
): Unused[] {
  const store = new GoldenStore(folders.goldens, name);
  const suite = suiteOf(folders);
  const all = store.origins();
  // Records of 0.1.0 name no folder, but the hash of a scene that is here shows as much.
  const isOurs =
    all.some((origin) => origin.suite === suite || (origin.suite === undefined && origin.inputs === scene?.hash)) &&
    !all.some((origin) => origin.matcher || (origin.suite ?? suite) !== suite);
  const otherSpelling = scene ? undefined : sceneInOtherCase(folders, name);
  const used = new Set(scene?.labels);

  const groups = new Map<string | undefined, Unused>();
  for (const label of store
    .labels()
    .filter((one) => !used.has(one) && !store.originOf(one)?.matcher && !isReference(store.pathOf(one)))) {
    const origin = store.originOf(label);
    const owner = otherOwner(origin, name, folders.goldens, suite);
    let doubt: string | undefined;
    if (owner) doubt = `they belong to ${owner}`;
    else if (otherSpelling)
      doubt = `the scene is now named ${otherSpelling}; rename the folder likewise, with "git mv"`;
    else if (origin?.suite === undefined ? !isOurs : origin.suite !== suite)
      doubt = `nothing shows that they belong to ${folders.scenes}`;
    const group = groups.get(doubt) ?? { name, labels: [], doubt, isForeign: owner !== undefined };
    groups.set(doubt, group);
    group.labels.push(label);
  }
  return [...groups.values()];
}

/** On a disk that ignores letter case, goldens/Walk still serves scenes/walk. */
export function sceneInOtherCase({ scenes, goldens }: Folders, name: string): string | undefined {
  const stored = namesIn(goldens, 'folders');
  return namesIn(scenes, 'folders').find(
    (scene) => scene.toLowerCase() === name.toLowerCase() && !stored.includes(scene),
  );
}
