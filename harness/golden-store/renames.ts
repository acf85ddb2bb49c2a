import { Failure, type Job } from '../../renderer';
import { provenanceOfJob } from '../../renderer/internal';
import { namesIn } from '../common/disk';
import type { Folders } from '../common/folders';
import { GoldenStore } from './golden-store';
import type { Origin } from './origin';
import { suiteOf } from './ownership';

/**
 * The name under which a scene without goldens has some, if its folder was renamed. Those goldens belong to no scene
 * any more, and were made from the same script or scene file, so an edit that came with the rename does not hide it.
 */
export function formerName(folders: Folders, name: string, job: Job): string | undefined {
  if (new GoldenStore(folders.goldens, name).labels().length > 0) return undefined;
  const scenes = new Set(namesIn(folders.scenes, 'folders'));
  const candidates = namesIn(folders.goldens, 'folders')
    .filter((other) => !scenes.has(other))
    .map((other) => ({ other, likeness: Math.max(0, ...originsIn(folders, other).map((one) => likeness(one, job))) }));
  return candidates.filter((one) => one.likeness > 0).sort((a, b) => b.likeness - a.likeness)[0]?.other;
}

function originsIn(folders: Folders, name: string): Origin[] {
  const own = suiteOf(folders);
  try {
    return new GoldenStore(folders.goldens, name)
      .origins()
      .filter(({ matcher, suite = own }) => !matcher && suite === own);
  } catch (error) {
    // A damaged record is reported by prune, and must not fail another scene.
    if (error instanceof Failure) return [];
    throw error;
  }
}

/** How many files are the same. Maps alone do not count, as unrelated scenes share them. */
function likeness({ inputs, files = {} }: Origin, job: Job): number {
  if (inputs === job.hash) return Number.MAX_SAFE_INTEGER;
  const recorded = new Set(Object.values(files));
  const shared = provenanceOfJob(job).files.filter(({ hash }) => recorded.has(hash));
  return shared.some(({ isMap }) => !isMap) ? shared.length : 0;
}

/** Moves the goldens of a renamed scene, and says so. */
export function followRename({ goldens }: Folders, former: string, name: string): string {
  const [from, to] = [former, name].map((one) => new GoldenStore(goldens, one));
  from.moveTo(to);
  return `${name}: note: the scene was renamed, so its goldens are moved from ${from.folder} to ${to.folder}`;
}
