import { basename, parse } from 'node:path';
import { type MovingObject, readObjectList } from '../../formats/dark-forces/read-object-list';
import { identify } from '../../formats/identify';
import { InputError, ProblemLog } from '../../formats/problem';
import type { Assets } from './assets';
import type { ModelChoice } from './model-meshes';

export interface ObjectList {
  file: string;
  objects: MovingObject[];
}

/** A model for one of a script's names, and why that one. */
export interface FoundModel extends ModelChoice {
  reason: string;
  /** Only a list gives one. */
  rate?: number;
}

/** The object lists of a mod. Other programs' files end in .o too, so what is no list is passed over. */
export async function readOwnLists(assets: Assets, log: ProblemLog): Promise<ObjectList[]> {
  const lists: ObjectList[] = [];
  for (const file of assets.ownLists) {
    const read = await assets.files
      .parsed('list', file, (bytes) => tryList(bytes, file))
      .catch((error: unknown) => {
        if (!(error instanceof InputError)) throw error;
      });
    if (read?.objects) {
      lists.push({ file, objects: read.objects });
      assets.used.set(file, read.bytes);
    }
    if (read?.hasErrors) log.note(`${file} has errors, which inspect lists; its other objects are used`);
  }
  return lists;
}

function tryList(bytes: Buffer, file: string): { bytes: Buffer; objects?: MovingObject[]; hasErrors: boolean } {
  const log = new ProblemLog();
  try {
    const objects = identify(bytes, file) === 'object-list' ? readObjectList(bytes, file, log) : undefined;
    return { bytes, objects, hasErrors: log.failed };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { bytes, hasErrors: log.failed };
  }
}

/**
 * The models that a script moves under a name: those that the first such list gives it, else the one of the script's
 * stem or of that name. A list that the user has `named` need not know the script by its present file name.
 */
export function findModels(
  script: string,
  name: string,
  lists: ObjectList[],
  named: boolean,
  assets: Assets,
): FoundModel[] {
  const same = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();
  for (const anyScript of named ? [false, true] : [false]) {
    for (const { file, objects } of lists) {
      const moved = objects.filter(({ clips }) =>
        clips.some((clip) =>
          anyScript
            ? same(clip.name ?? '', name)
            : same(clip.script, basename(script)) && same(clip.name ?? name, name),
        ),
      );
      const found = new Map(
        moved.flatMap(({ model, rate }) =>
          model ? [[model.toUpperCase(), { model, rate, list: file, reason: `from ${basename(file)}` }] as const] : [],
        ),
      );
      if (found.size > 0) return [...found.values()];
    }
  }
  const stem = [parse(script).name, name].find((one) => assets.find(`${one}.3DO`));
  if (stem === undefined) return [];
  const model = basename(assets.find(`${stem}.3DO`) ?? '');
  return [
    { model, list: listFor(model, lists), reason: `it has the name of the ${stem === name ? 'object' : 'script'}` },
  ];
}

/** The list whose level a model most likely belongs to. */
export function listFor(model: string, lists: ObjectList[]): string | undefined {
  return (
    lists.find(({ objects }) => objects.some((object) => object.model?.toLowerCase() === model.toLowerCase())) ??
    lists.at(0)
  )?.file;
}
