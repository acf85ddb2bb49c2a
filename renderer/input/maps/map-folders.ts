import { basename, dirname, join, parse, resolve } from 'node:path';
import { inputError } from '../../formats/problem';
import type { Files, FolderEntry } from '../files/files';

export interface MapFolder {
  path: string;
  names: string[];
}

const USUAL_NAME = /^(tex|textures?|(bit|tex)?maps?|images?|imgs?|pics?|pictures?|materials?|mats?)$/i;
/** A scene may lie at the top of a whole disk, so the search around it ends at any of these. */
const [DEEPEST, MOST_FOLDERS, MOST_NAMES] = [3, 200, 20_000];
/** Where a render keeps its records. The pictures beside it are our own output, not maps. */
const RECORDS = '.3dsvue';

/** Beside the scene, its `maps` folder in any letter case, then the folders that the user gave. */
export async function mapFolders(sceneFile: string, extra: string[], files: Files): Promise<MapFolder[]> {
  const home = dirname(sceneFile);
  const names = (await files.list(home)) ?? [];
  const folders = [{ path: home, names }];
  for (const path of [
    ...names.filter((name) => name.toLowerCase() === 'maps').map((name) => join(home, name)),
    ...extra,
  ]) {
    const listed = await files.list(path);
    if (listed) folders.push({ path, names: listed });
    else if (extra.includes(path))
      throw inputError({ file: path }, 'this maps folder cannot be listed; check the path');
  }
  return folders;
}

/** The scene's subfolders, and its folder's siblings that are named as folders of maps are. The likeliest come first. */
export async function nearbyFolders(sceneFile: string, files: Files): Promise<MapFolder[]> {
  const home = dirname(sceneFile);
  const stems = [parse(sceneFile).name, basename(resolve(home))].map((stem) => stem.toLowerCase());
  const isUsual = ({ name }: FolderEntry): boolean =>
    USUAL_NAME.test(name) ||
    stems.some(
      (stem) => name.toLowerCase().startsWith(stem) && USUAL_NAME.test(name.slice(stem.length).replace(/^[-_. ]/, '')),
    );
  // A link could lead anywhere, so one is followed only under a usual name.
  const isEntered = (entry: FolderEntry): boolean =>
    !/^(\.|node_modules$)/.test(entry.name) && (entry.isDirectory() || (entry.isSymbolicLink() && isUsual(entry)));
  const below = (path: string, entries: FolderEntry[], depth: number): { path: string; depth: number }[] =>
    entries.filter(isEntered).map(({ name }) => ({ path: join(path, name), depth }));

  const parent = join(home, '..');
  const [own, siblings] = await Promise.all([files.browse(home), files.browse(parent)]);
  const queue = [
    ...below(home, own.filter(isUsual), 1),
    ...below(parent, siblings.filter(isUsual), 1).filter(({ path }) => resolve(path) !== resolve(home)),
    ...below(
      home,
      own.filter((entry) => !isUsual(entry)),
      1,
    ),
  ];
  const folders: MapFolder[] = [];
  for (let at = 0, names = 0; at < Math.min(queue.length, MOST_FOLDERS) && names < MOST_NAMES; at++) {
    const { path, depth } = queue[at];
    const entries = (await files.browse(path)).slice(0, MOST_NAMES - names);
    if (entries.some(({ name }) => name === RECORDS)) continue;
    names += entries.length;
    folders.push({ path, names: entries.filter((entry) => !entry.isDirectory()).map(({ name }) => name) });
    if (depth < DEEPEST) queue.push(...below(path, entries, depth + 1));
  }
  return folders;
}
