import { dirname, join } from 'node:path';
import { InputError } from '../formats/problem';
import type { Files } from '../input/files/files';
import type { Job } from '../input/job';
import { mapFinder } from '../input/maps/find-map';
import { MapTree } from '../input/maps/map-tree';
import { quoted } from '../common/shell';
import type { BatchInput } from './batch-input';

/** Gathers the maps that a run's scenes have lost, to say how many of them lie elsewhere in the folders that were given. */
export class LostMaps {
  private readonly lost: { root: string; home: string; name: string }[] = [];

  add({ root }: BatchInput, { warnings }: Job): void {
    for (const { file, lostMap } of warnings)
      if (root !== undefined && lostMap !== undefined) this.lost.push({ root, home: dirname(file), name: lostMap });
  }

  async note(files: Files): Promise<string | undefined> {
    const roots = new Set<string>();
    let count = 0;
    for (const { root, home, name } of this.lost) {
      const tree = await MapTree.of(root, files).catch((error: unknown) => {
        if (!(error instanceof InputError)) throw error;
      });
      if (!tree || !mapFinder(tree.foldersFor([name], home))(name)) continue;
      roots.add(root);
      count++;
    }
    if (count === 0) return undefined;
    const flags = [...roots].map((root) => `--maps ${quoted(join(root, '**')) ?? '"FOLDER/**"'}`).join(' ');
    return `${flags} would find ${count} of the ${this.lost.length} lost maps, in other folders`;
  }
}
