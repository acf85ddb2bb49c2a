import { join } from 'node:path';
import { Failure, type Job } from '../../renderer';
import { printable } from '../../renderer/common/printable';
import { groupBy } from '../../renderer/common/group-by';
import { namesIn } from '../common/disk';
import type { ProjectFolders } from '../common/folders';
import { GoldenStore } from '../golden-store/golden-store';
import { likenessOf, Orphans } from '../golden-store/orphans';
import { sceneInOtherCase, unusedGoldens } from '../golden-store/ownership';
import { isFailure, type Result } from '../results/result';
import { referenceFinder } from '../scene-folders/protected-files';
import { loadScene, sceneNames } from '../scene-folders/scene-folder';
import { editedTestOf, planScenes } from './plan';

export interface Pruning {
  removed: string[];
  kept: string[];
  refused: string[];
}

/** What the scenes of a folder need of their goldens. */
interface Needs {
  scenes: Map<string, { labels: string[]; hash: string }>;
  /** Why no golden may be removed: any golden could be that of a scene which cannot be read, or lacks its own. */
  obstacles: string[];
  /** The goldens that fit some scene better than its own do, with that scene's name. */
  fitting: Map<string, string>;
}

/**
 * Removes the goldens that are shown to belong to the scenes folder and that none of its scenes uses, and lists the
 * other unused ones. Naming a golden vouches for its folder, unless it is another scene's, but a picture that no record
 * describes is never removed.
 */
export async function prune(folders: ProjectFolders, names: string[], dryRun: boolean): Promise<Pruning> {
  const { scenes, obstacles, fitting } = await needsOf(folders);
  const stored = namesIn(folders.goldens, 'folders');
  const unknown = names.filter((name) => !stored.includes(name) && !sceneNames(folders.scenes).includes(name));
  const refused = [
    ...unknown.map((name) => `${name}: there is no such scene or golden; check the name`),
    ...obstacles.map((obstacle) => `nothing is removed, because ${obstacle}`),
  ];
  const pruning: Pruning = { removed: [], kept: [], refused };
  const isReference = referenceFinder(folders.scenes);
  for (const name of obstacles.length > 0 ? [] : stored.filter((one) => names.length === 0 || names.includes(one))) {
    const goldens = new GoldenStore(folders.goldens, name);
    try {
      for (const { labels, isForeign, ...unused } of unusedGoldens(folders, name, scenes.get(name), isReference)) {
        const doubt =
          unused.doubt ??
          (fitting.has(name) ? `they fit the scene ${fitting.get(name)} better than its own` : undefined);
        const mayBeNamed = !isForeign && (scenes.has(name) || !sceneInOtherCase(folders, name));
        if (doubt && !(mayBeNamed && names.includes(name)))
          pruning.kept.push(
            `${labels.length} in ${goldens.folder}: ${doubt}${mayBeNamed ? '; name them to prune them' : ''}`,
          );
        else for (const label of labels) removeIfOurs(goldens, label, pruning, dryRun);
      }
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      refused.push(`${name}: its goldens are kept, because ${error.message}`);
    }
  }
  return pruning;
}

/** Removes the old goldens of renamed scenes that now have their own, unless another scene may need them. Returns notes. */
export async function finishRenames(folders: ProjectFolders, results: Result[]): Promise<string[]> {
  const has = ({ scene, frame = '' }: Result): boolean => new GoldenStore(folders.goldens, scene).has(frame);
  const moved = results.filter((result) => result.former !== undefined && !isFailure(result) && has(result));
  if (moved.length === 0) return [];
  const isSafe = (await needsOf(folders)).obstacles.length === 0;
  const isReference = referenceFinder(folders.scenes);
  return groupBy(moved, ({ scene, former }) => `${scene}/${former}`).map((own) => {
    const [{ scene, former = '' }] = own;
    const from = new GoldenStore(folders.goldens, former);
    for (const { frame = '' } of isSafe ? own : [])
      if (!from.isAltered(frame) && !isReference(from.pathOf(frame))) from.remove(frame);
    const [verb, to] = [isSafe ? 'moved' : 'copied', join(folders.goldens, scene)];
    return printable(`${scene}: note: the scene was renamed, so its goldens are ${verb} from ${from.folder} to ${to}`);
  });
}

function removeIfOurs(goldens: GoldenStore, label: string, { removed, kept }: Pruning, dryRun: boolean): void {
  const path = goldens.pathOf(label);
  if (goldens.isUnrecorded(label) || goldens.isAltered(label))
    return void kept.push(`${path}: no record shows that it is ours; if it is not needed, delete it yourself`);
  if (!dryRun) goldens.remove(label);
  removed.push(path);
}

async function needsOf(folders: ProjectFolders): Promise<Needs> {
  const needs: Needs = { scenes: new Map(), obstacles: [], fitting: new Map() };
  const orphans = new Orphans(folders);
  const edited = editedTestOf(folders);
  if (edited) needs.obstacles.push(`${edited} has changed since it ran, and may want other frames; run it first`);
  for (const { scene, defaults, error } of await planScenes(folders, sceneNames(folders.scenes))) {
    try {
      if (error) throw error;
      addNeeds(
        needs,
        new GoldenStore(folders.goldens, scene),
        (await loadScene(folders.scenes, scene, defaults)).job,
        orphans,
      );
    } catch (failure) {
      if (!(failure instanceof Failure)) throw failure;
      needs.obstacles.push(`the scene ${scene} cannot be read: ${failure.message}`);
    }
  }
  return needs;
}

function addNeeds({ scenes, obstacles, fitting }: Needs, goldens: GoldenStore, job: Job, orphans: Orphans): void {
  const labels = job.frames.map(({ label }) => label);
  scenes.set(goldens.name, { labels, hash: job.hash });
  if (!labels.every((label) => goldens.has(label)))
    obstacles.push(`the scene ${goldens.name} lacks goldens, and may have been renamed; update it first`);
  const own = likenessOf(goldens.origins(), job);
  for (const { store, likeness } of orphans.like(job)) if (likeness > own) fitting.set(store.name, goldens.name);
}
