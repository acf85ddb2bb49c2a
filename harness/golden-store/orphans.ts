import { existsSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { Failure, type Job } from '../../renderer';
import { detailsOf } from '../../renderer/internal';
import { namesIn, removeIfEmpty } from '../common/disk';
import type { Folders } from '../common/folders';
import { GoldenStore } from './golden-store';
import type { Origin } from './origin';
import { suiteOf } from './ownership';

/** The goldens of a suite that have lost their scene. Any of them may be those of a scene that was renamed. */
export class Orphans {
  private readonly sceneless: GoldenStore[];
  /** The goldens without a scene that are, or may be, this suite's, with their records. */
  private readonly own: { store: GoldenStore; origins: Origin[] }[];

  constructor(folders: Folders) {
    const scenes = new Set(namesIn(folders.scenes, 'folders'));
    const isOwn = ({ matcher, suite }: Origin): boolean =>
      !matcher && (suite === undefined || suite === suiteOf(folders) || !existsSync(join(folders.goldens, suite)));
    this.sceneless = namesIn(folders.goldens, 'folders')
      .filter((name) => !scenes.has(name))
      .map((name) => new GoldenStore(folders.goldens, name));
    this.own = this.sceneless.flatMap((store) => {
      try {
        const origins = store.labels().flatMap((label) => (store.has(label) && store.originOf(label)) || []);
        return origins.some(isOwn) ? [{ store, origins: origins.filter(isOwn) }] : [];
      } catch (error) {
        // A damaged record is reported by prune, and must not fail another scene.
        if (error instanceof Failure) return [{ store, origins: [] }];
        throw error;
      }
    });
  }

  /** The names of those that have the frame, or of all. */
  names(label?: string): string[] {
    return this.own.filter(({ store }) => label === undefined || store.has(label)).map(({ store }) => store.name);
  }

  /** Those that were made from the same script or scene file as a job, the most alike first. */
  like(job: Job): { store: GoldenStore; likeness: number }[] {
    return this.own
      .map(({ store, origins }) => ({ store, likeness: likenessOf(origins, job) }))
      .filter(({ likeness }) => likeness > 0)
      .sort((a, b) => b.likeness - a.likeness);
  }

  /** Release 0.3 moved a renamed scene's records before its pictures. This fetches those that a kill left behind. */
  finishMoveTo(goldens: GoldenStore): void {
    for (const label of this.sceneless.length > 0 ? goldens.labels().filter((one) => !goldens.has(one)) : []) {
      const recorded = goldens.originOf(label)?.pixels;
      const from = this.sceneless.find(
        (store) => recorded && store.hashOf(label) === recorded && store.isUnrecorded(label),
      );
      if (!from) continue;
      renameSync(from.pathOf(label), goldens.pathOf(label));
      removeIfEmpty(from.folder);
    }
  }
}

/** How many of a job's files some golden was made from. Maps alone do not count, as unrelated scenes share them. */
export function likenessOf(origins: Origin[], job: Job): number {
  return origins.reduce((most, { inputs, files = {} }) => {
    if (inputs === job.hash) return Number.MAX_SAFE_INTEGER;
    const shared = detailsOf(job)
      .provenance()
      .files.filter(({ hash }) => Object.values(files).includes(hash));
    return Math.max(most, shared.some(({ isMap }) => !isMap) ? shared.length : 0);
  }, 0);
}
