import { basename, dirname, join, parse, resolve } from 'node:path';
import { Failure, type Job, loadJob } from '../../renderer';
import { detailsOf } from '../../renderer/internal';
import { listNames } from '../../renderer/common/list-names';
import { namesIn, readIfThere } from '../common/disk';
import { ownSettings } from '../scene-folders/scene-folder';
import type { SceneSettings } from '../scene-folders/scene-settings';

/** A job's files by the names that they have in a scene's folder. */
export function copiesOf(job: Job): Map<string, Uint8Array> {
  return new Map(detailsOf(job).sources.map((source) => [basename(source.file), source.bytes]));
}

/** The scene that stands for a job's input already, if there is one, and notes on older copies of that input. */
export function sceneOf(job: Job, scenes: string, isInPlace: boolean): { name?: string; notes: string[] } {
  const notes: string[] = [];
  const [input, own] = [resolve(job.input), [job.input, job.scene ?? job.input].map((path) => basename(path))];
  for (const { name, folder, settings } of scenesIn(scenes)) {
    const leadsHere = (path?: string): boolean => path !== undefined && resolve(folder, path) === input;
    if (leadsHere(settings.input) || leadsHere(settings.copyOf) || resolve(folder) === dirname(input))
      return { name, notes: [] };
    if (!namesIn(folder, 'files').includes(own[0])) continue;
    const differing = differingFiles(job, folder);
    const remedy = 'delete that folder and run init again, which keeps its goldens';
    if (differing.length === 0)
      return { name, notes: isInPlace ? [`${folder} is a copy, so it does not guard ${job.input}; ${remedy}`] : [] };
    if (
      settings.copyOf === undefined &&
      (name === parse(job.input).name || own.some((file) => !differing.includes(file)))
    )
      notes.push(
        `${folder} may be an older copy of ${job.input}, and differs from it in ${listNames(differing)}; if so, delete it`,
      );
  }
  return { notes };
}

/** A note for each scene that was copied from a file of the repository, and differs from that now. */
export async function staleCopies(scenes: string): Promise<string[]> {
  const notes: string[] = [];
  for (const { folder, settings } of scenesIn(scenes)) {
    const source = settings.copyOf && join(folder, settings.copyOf);
    const job = source && (await loadJob(source, {}).catch(() => undefined));
    const differing = job ? differingFiles(job, folder) : [];
    if (differing.length > 0)
      notes.push(
        `${folder} is a copy of ${source}, and differs from it in ${listNames(differing)}; to follow the source, delete that folder and run init again`,
      );
  }
  return notes;
}

function differingFiles(job: Job, folder: string): string[] {
  return [...copiesOf(job)].flatMap(([name, bytes]) => (readIfThere(join(folder, name))?.equals(bytes) ? [] : [name]));
}

/** A scene whose settings cannot be read fails its own check, and is passed over here. */
function scenesIn(scenes: string): { name: string; folder: string; settings: SceneSettings }[] {
  return namesIn(scenes, 'folders').flatMap((name) => {
    try {
      return [{ name, folder: join(scenes, name), settings: ownSettings(join(scenes, name)).settings }];
    } catch (error) {
      if (error instanceof Failure) return [];
      throw error;
    }
  });
}
