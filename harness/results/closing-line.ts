import { Failure } from '../../renderer';
import { listNames, printable } from '../../renderer/internal';
import { namesIn } from '../common/disk';
import { commandLine, type Folders } from '../common/folders';
import { sceneInOtherCase, type Unused, unusedGoldens } from '../golden-store/ownership';
import { referenceFinder } from '../scene-folders/protected-files';
import type { Result } from './result';

/** The goldens that no scene uses. `labels` has the frames of the scenes that a run has read; other scenes are not judged. */
export function obsoleteGoldens(folders: Folders, labels: ReadonlyMap<string, string[]>): Unused[] {
  const scenes = namesIn(folders.scenes, 'folders');
  const isReference = referenceFinder(folders.scenes);
  return namesIn(folders.goldens, 'folders').flatMap((name) => {
    const own = labels.get(name);
    try {
      return scenes.includes(name) && !own
        ? []
        : unusedGoldens(folders, name, own && { labels: own }, isReference).filter(({ isForeign }) => !isForeign);
    } catch (error) {
      // A damaged record fails its own scene, and prune reports that of any other.
      if (error instanceof Failure) return [];
      throw error;
    }
  });
}

/** As Jest sums up snapshots. Undefined if nothing was written and nothing is obsolete. */
export function closingLine(results: Result[], obsolete: Unused[], folders: Folders): string | undefined {
  const [written, updated] = ['added', 'updated'].map(
    (wanted) => results.filter(({ status }) => status === wanted).length,
  );
  const unused = obsolete.reduce((sum, { labels }) => sum + labels.length, 0);
  if (written + updated + unused === 0) return undefined;
  const names = [...new Set(obsolete.map(({ name }) => name))].map((name) => {
    const twin = sceneInOtherCase(folders, name);
    return twin ? `${name}, whose scene is now ${twin}` : name;
  });
  const remedy = unused > 0 ? ` (${listNames(names)}); see ${commandLine('prune', folders, [])} --dry-run` : '';
  return printable(`Goldens: ${written} written, ${updated} updated, ${unused} obsolete${remedy}`);
}
