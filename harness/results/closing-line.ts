import { Failure } from '../../renderer';
import { printable } from '../../renderer/common/printable';
import { listNames } from '../../renderer/common/list-names';
import { namesIn } from '../common/disk';
import { type Folders } from '../common/folders';
import { commandLine } from '../common/command-line';
import { sceneInOtherCase, unusedGoldens } from '../golden-store/ownership';
import { referenceFinder } from '../scene-folders/protected-files';
import type { Obsolete, Planned } from './part';
import type { Result } from './result';

/** The goldens that no scene uses, and that no result was held to. Scenes that are not in the plan are not judged. */
export function obsoleteGoldens(folders: Folders, plan: Planned[], inUse: Result[]): Obsolete {
  const scenes = namesIn(folders.scenes, 'folders');
  const isReference = referenceFinder(folders.scenes);
  const labels = new Map(plan.filter(({ frames }) => frames.length > 0).map(({ scene, frames }) => [scene, frames]));
  const formers = new Set(inUse.map(({ former }) => former));
  return namesIn(folders.goldens, 'folders').flatMap((name) => {
    const own = labels.get(name);
    try {
      return (scenes.includes(name) && !own) || formers.has(name)
        ? []
        : unusedGoldens(folders, name, own && { labels: own }, isReference).flatMap((unused) =>
            unused.isForeign ? [] : [{ name, labels: unused.labels }],
          );
    } catch (error) {
      // A damaged record fails its own scene, and prune reports that of any other.
      if (error instanceof Failure) return [];
      throw error;
    }
  });
}

/** As Jest sums up snapshots. There is no line if nothing was written and nothing is obsolete. */
export function closingLine(results: Result[], obsolete: Obsolete, folders: Folders): string[] {
  const [written, updated] = ['added', 'updated'].map(
    (wanted) => results.filter(({ status }) => status === wanted).length,
  );
  const unused = obsolete.reduce((sum, { labels }) => sum + labels.length, 0);
  if (written + updated + unused === 0) return [];
  const names = [...new Set(obsolete.map(({ name }) => name))].map((name) => {
    const otherSpelling = sceneInOtherCase(folders, name);
    return otherSpelling ? `${name}, whose scene is now ${otherSpelling}` : name;
  });
  const remedy = unused > 0 ? ` (${listNames(names)}); see ${commandLine('prune', folders, [])} --dry-run` : '';
  return [printable(`Goldens: ${written} written, ${updated} updated, ${unused} obsolete${remedy}`)];
}
