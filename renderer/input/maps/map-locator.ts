import { basename, dirname, resolve } from 'node:path';
import { listNames } from '../../common/list-names';
import { inputError, type ProblemLog } from '../../formats/problem';
import { provenRecordOf } from '../../output/records';
import { type Files, leadsInto } from '../files/files';
import { type FoundMap, mapFinder } from './find-map';
import { type MapFolder, mapFolders, nearbyFolders } from './map-folders';
import { MapTree, treeRootOf } from './map-tree';

/** Finds the files of a scene's maps, and says which are lost, guessed or found farther off. */
export class MapLocator {
  /** Listed only once some name is in none of the usual folders. */
  private nearby?: MapFolder[];

  private constructor(
    private readonly sceneFile: string,
    private readonly usual: MapFolder[],
    private readonly trees: MapTree[],
    private readonly files: Files,
    private readonly log: ProblemLog,
  ) {}

  static async open(sceneFile: string, extraFolders: string[], files: Files, log: ProblemLog): Promise<MapLocator> {
    const plain = extraFolders.filter((folder) => treeRootOf(folder) === undefined);
    const roots = extraFolders.flatMap((folder) => treeRootOf(folder) ?? []);
    const trees = await Promise.all(roots.map((root) => MapTree.of(root, files)));
    return new MapLocator(sceneFile, await mapFolders(sceneFile, plain, files), trees, files, log);
  }

  /** The file of each name that has one. */
  async locate(names: string[], mayGuess = true): Promise<Map<string, string>> {
    const { sceneFile: file, usual, log } = this;
    let found = await findAmong(usual, names);
    if (found.some((map) => !map || map.guess)) {
      this.nearby ??= (await nearbyFolders(file, this.files)).filter(
        ({ path }) => !usual.some((one) => one.path === path),
      );
      const farther = this.trees.flatMap((tree) => tree.foldersFor(names, dirname(file)));
      found = await findAmong([...usual, ...this.nearby, ...farther], names);
    }
    const fileOfName = new Map<string, string>();
    names.forEach((name, at) => {
      const map = found[at];
      if (!map || (map.guess && !mayGuess)) {
        const where = usual.map(({ path }) => path).join(' or ');
        return log.warn(
          { file, lostMap: name },
          `the map ${name} is not in ${where}, nor near there; give its folder with --maps`,
        );
      }
      fileOfName.set(name, map.file);
      const used = `the map ${name} is missing, so ${map.file} is used: ${map.guess}`;
      if (map.rivals.length > 0)
        log.warn(
          { file },
          `${used}, but it fits several files, also ${listNames(map.rivals)}; copy the right one to that name`,
        );
      else if (map.guess) log.warn({ file, guessedMap: name }, used);
      else if (!usual.some(({ path }) => resolve(path) === resolve(dirname(map.file))))
        log.note(`maps: found in ${dirname(map.file)}`);
    });
    return fileOfName;
  }

  async read(file: string): Promise<Buffer> {
    const folders = [...this.usual, ...(this.nearby ?? [])];
    const isInside =
      (await leadsInto(file, dirname(file))) ||
      (await Promise.all(folders.map(({ path }) => leadsInto(file, path)))).includes(true);
    if (isInside) return this.files.read(file);
    throw inputError(
      { file },
      'it is a link that leads out of the map folders; give the folder that it leads to with --maps',
    );
  }
}

/** A picture of ours is passed over if its record says that it only happens to have a map's name. */
async function findAmong(folders: MapFolder[], names: string[]): Promise<(FoundMap | undefined)[]> {
  const found = names.map(mapFinder(folders));
  for (const file of found.flatMap((map) => map?.file ?? [])) {
    const name = basename(file);
    const holds = ({ path, rendered }: MapFolder): boolean =>
      Boolean(rendered?.has(name)) && resolve(path) === resolve(dirname(file));
    if (!folders.some(holds) || !(await provenRecordOf(file))?.isNoMap) continue;
    const without = (folder: MapFolder): MapFolder => ({
      ...folder,
      names: folder.names.filter((one) => one !== name),
    });
    return findAmong(
      folders.map((folder) => (holds(folder) ? without(folder) : folder)),
      names,
    );
  }
  return found;
}
