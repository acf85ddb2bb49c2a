import { lstat, readFile, realpath, stat } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, normalize, posix, relative, resolve, sep } from 'node:path';
import { LRUCache } from 'lru-cache';
import type { Scene } from '../../formats/3ds/scene';
import { codeOf, Failure, messageOf } from '../../formats/failure';
import { checkLimit, LIMITS } from '../../formats/limits';
import { InputError, inputError } from '../../formats/problem';
import type { Script } from '../../formats/vue/script';
import { Archive, isArchiveName } from './archive';
import { type FolderEntry, listOnDisk, onDisk } from './disk-names';

const NO_FILE = 'there is no such file; check the path';

/** How much is remembered for the next inputs: archives, names in folders, and bytes of parsed files. */
const [KEPT_ARCHIVES, KEPT_NAMES, KEPT_BYTES] = [4, 100_000, 8 * 2 ** 20];

export interface GivenData {
  script?: Script;
  scene?: Scene;
}

interface Listing {
  entries: FolderEntry[];
  names: string[];
}

/**
 * A run's access to files, in which a zip or GOB counts as a folder. With a root, nothing outside it can be reached,
 * by any link. It remembers what it has lately listed and parsed, so that neighbouring inputs share that work.
 */
export class Files {
  protected readonly data = new Map<string, GivenData>();
  private readonly archives = new LRUCache<string, Promise<Archive>>({ max: KEPT_ARCHIVES });
  private readonly listings = new LRUCache<string, Listing>({ maxSize: KEPT_NAMES });
  private readonly parsings = new LRUCache<string, object>({ maxSize: KEPT_BYTES });
  private readonly results = new Map<string, Promise<unknown>>();

  constructor(private readonly root?: string) {}

  /** The same access, without what was remembered so far, which may have changed since. */
  fresh(): Files {
    return new Files(this.root);
  }

  async read(file: string, mostBytes: number = LIMITS.fileBytes): Promise<Buffer> {
    const packed = await this.archiveAround(dirname(file));
    if (!packed) return this.readFromDisk(file, mostBytes);
    const bytes = await packed.archive.read(posix.join(packed.inside, basename(file)));
    if (!bytes) throw inputError({ file }, `${NO_FILE} (inspect lists what the archive holds)`);
    return bytes;
  }

  /** The content of a file that a program has given as data, and that needs no parsing. */
  dataOf(file: string): GivenData | undefined {
    return this.data.get(file);
  }

  /** What `parse` makes of a file, which is shared and must not be changed. One function serves each `kind`. */
  async parsed<T extends object>(kind: string, file: string, parse: (bytes: Buffer) => T, known?: Buffer): Promise<T> {
    const key = `${kind} ${file}`;
    const kept = this.parsings.get(key) as T | undefined;
    if (kept) return kept;
    const bytes = known ?? (await this.read(file));
    return remember(this.parsings, key, parse(bytes), bytes.length);
  }

  /** The result of some work on these files, which is done only the first time that its `key` is given. */
  once<T>(key: string, work: () => Promise<T>): Promise<T> {
    const result = (this.results.get(key) as Promise<T> | undefined) ?? work();
    this.results.set(key, result);
    return result;
  }

  /** The names in a folder, sorted: the same array for as long as it is remembered. Undefined if it cannot be listed. */
  async list(folder: string): Promise<string[] | undefined> {
    await this.confine(folder);
    return (await this.listing(folder))?.names;
  }

  /** What is in a folder that nobody has named, sorted. Undefined if it cannot be listed, or lies outside the root. */
  async browse(folder: string): Promise<FolderEntry[] | undefined> {
    if (this.root !== undefined && !(await leadsInto(folder, this.root))) return undefined;
    return (await this.listing(folder))?.entries;
  }

  /** Throws if `path`, which need not exist, leads outside the root. */
  async confine(path: string): Promise<void> {
    if (this.root !== undefined && !(await leadsInto(path, this.root)))
      throw new OutsideRoot(`${path} is outside the worker's --root`);
  }

  /** The archive that `path` is, or leads into, and the rest of the path. */
  protected async archiveAround(path: string): Promise<{ archive: Archive; inside: string } | undefined> {
    const found = await findArchive(path);
    if (!found) return undefined;
    const { file, inside } = found;
    const opening =
      this.archives.get(resolve(file)) ??
      this.readFromDisk(file, LIMITS.fileBytes).then((bytes) => Archive.open(bytes, file));
    this.archives.set(resolve(file), opening);
    return { archive: await opening, inside };
  }

  private async listing(folder: string): Promise<Listing | undefined> {
    const kept = this.listings.get(folder);
    if (kept) return kept;
    const packed = await this.archiveAround(folder);
    const names = await packed?.archive.list(packed.inside);
    const entries = packed
      ? names &&
        [...names].map(([name, isFolder]) => ({ name, isDirectory: () => isFolder, isSymbolicLink: () => false }))
      : await listOnDisk(folder);
    if (!entries) return undefined;
    entries.sort((a, b) => (a.name < b.name ? -1 : 1));
    return remember(this.listings, folder, { entries, names: entries.map(({ name }) => name) }, entries.length);
  }

  private async readFromDisk(file: string, mostBytes: number): Promise<Buffer> {
    await this.confine(file);
    try {
      const spelled = await onDisk(file);
      const stats = await stat(spelled);
      // A pipe or a device could keep a read going for ever.
      if (!stats.isFile())
        throw inputError({ file }, `this is ${stats.isDirectory() ? 'a folder' : 'no ordinary file'}; name a file`);
      checkLimit({ file }, stats.size, mostBytes, 'bytes');
      return await readFile(spelled);
    } catch (error) {
      if (error instanceof InputError) throw error;
      throw inputError(
        { file },
        codeOf(error) === 'ENOENT' ? NO_FILE : `it cannot be read (${messageOf(error)}); check its permissions`,
      );
    }
  }
}

/** A value that is larger than the whole cache is kept too, until the next one comes. */
function remember<Kept extends object, T extends Kept>(
  cache: LRUCache<string, Kept>,
  key: string,
  value: T,
  size: number,
): T {
  cache.set(key, value, { size: Math.min(size + 1, cache.maxSize) });
  return value;
}

/** The file on the disk that holds `path`: an archive, or the file itself. */
export async function fileOnDisk(path: string): Promise<string> {
  return (await findArchive(path))?.file ?? path;
}

/** The archive on the disk that `path` is, or leads into, and the rest of the path. */
async function findArchive(path: string): Promise<{ file: string; inside: string } | undefined> {
  const inside: string[] = [];
  for (let file = normalize(path); dirname(file) !== file; file = dirname(file)) {
    const bare = join(dirname(file), basename(file));
    if (isArchiveName(bare) && (await stat(await onDisk(bare)).catch(() => undefined))?.isFile())
      return { file: bare, inside: inside.join('/') };
    inside.unshift(basename(file));
  }
  return undefined;
}

export class OutsideRoot extends Failure {}

/** Whether `path` is in `folder` once every link is followed. */
export async function leadsInto(path: string, folder: string): Promise<boolean> {
  const [real, realFolder] = await Promise.all([followLinks(path), followLinks(folder)]);
  if (real === undefined || realFolder === undefined) return false;
  return liesIn(real, realFolder);
}

/** Whether `path` is in `folder`, by their spelling alone. */
export function liesIn(path: string, folder: string): boolean {
  const way = relative(folder, path);
  return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

/**
 * The real path, with every link followed. It is undefined for a link to nowhere, since writing through that would make
 * its target.
 */
async function followLinks(path: string): Promise<string | undefined> {
  const spelled = await onDisk(path);
  try {
    // Read as Latin-1, every byte stays distinct.
    return await realpath(spelled, 'latin1');
  } catch {
    const isDanglingLink = await lstat(spelled).then(
      (stats) => stats.isSymbolicLink(),
      () => false,
    );
    // After a link, ".." goes somewhere else than it seems to.
    if (isDanglingLink || basename(path) === '..' || dirname(path) === path) return undefined;
    const parent = await followLinks(dirname(path));
    return parent === undefined ? undefined : resolve(join(parent, basename(path)));
  }
}
