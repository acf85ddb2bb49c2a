import { basename, dirname, join, parse, resolve } from 'node:path';
import { inputError } from '../../formats/problem';
import { recordPath, RECORDS } from '../../output/records';
import type { FolderEntry } from '../files/disk-names';
import type { Files } from '../files/files';
import { isPrivate, walkFolders } from '../files/walk';

export interface MapFolder {
  path: string;
  names: string[];
  /** The pictures and movies in it that a render made, which are never guessed to be a map. */
  rendered?: ReadonlySet<string>;
}

const USUAL_NAME = /^(tex|textures?|(bit|tex)?maps?|images?|imgs?|pics?|pictures?|materials?|mats?)$/i;
/** A scene may lie at the top of a whole disk, so the search around it ends at any of these. */
const [DEEPEST, MOST_FOLDERS, MOST_NAMES] = [3, 200, 20_000];

/** Beside the scene, its `maps` folder in any letter case, then the folders that the user gave. */
export async function mapFolders(sceneFile: string, extra: string[], files: Files): Promise<MapFolder[]> {
  const home = dirname(sceneFile);
  const names = (await files.list(home)) ?? [];
  const folders = [await mapFolder(home, names, files)];
  for (const path of [
    ...names.filter((name) => name.toLowerCase() === 'maps').map((name) => join(home, name)),
    ...extra,
  ]) {
    const listed = await files.list(path);
    if (listed) folders.push(await mapFolder(path, listed, files));
    else if (extra.includes(path))
      throw inputError({ file: path }, 'this maps folder cannot be listed; check the path');
  }
  return folders;
}

export async function mapFolder(path: string, names: string[], files: Files): Promise<MapFolder> {
  return { path, names, rendered: await renderedIn(path, names, files) };
}

/** Those of a folder's files that have a record. */
async function renderedIn(path: string, names: string[], files: Files): Promise<Set<string> | undefined> {
  const records = names.includes(RECORDS) ? await files.browse(join(path, RECORDS)) : undefined;
  const recorded = new Set(records?.map(({ name }) => name));
  return records && new Set(names.filter((name) => recorded.has(basename(recordPath(name)))));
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
    !isPrivate(entry.name) && (entry.isDirectory() || (entry.isSymbolicLink() && isUsual(entry)));
  const below = (path: string, entries: FolderEntry[]): string[] =>
    entries.filter(isEntered).map(({ name }) => join(path, name));

  const parent = join(home, '..');
  const [own = [], siblings = []] = await Promise.all([files.browse(home), files.browse(parent)]);
  const starts = [
    ...below(home, own.filter(isUsual)),
    ...below(parent, siblings.filter(isUsual)).filter((path) => resolve(path) !== resolve(home)),
    ...below(
      home,
      own.filter((entry) => !isUsual(entry)),
    ),
  ];
  const folders: MapFolder[] = [];
  let [visits, names] = [0, 0];
  for await (const { path, depth, entries: all = [], enter } of walkFolders(starts, files)) {
    if (visits++ === MOST_FOLDERS || names >= MOST_NAMES) break;
    // A picture that a render has written is our own output, not a map.
    const rendered = await renderedIn(
      path,
      all.map(({ name }) => name),
      files,
    );
    const entries = all.filter(({ name }) => !rendered?.has(name)).slice(0, MOST_NAMES - names);
    names += entries.length;
    folders.push({ path, names: entries.filter((entry) => !entry.isDirectory()).map(({ name }) => name) });
    if (depth + 1 < DEEPEST) for (const { name } of entries.filter(isEntered)) enter(name);
  }
  return folders;
}
