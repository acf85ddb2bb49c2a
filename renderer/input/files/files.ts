import type { Dirent } from 'node:fs';
import { lstat, readdir, readFile, realpath, stat } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, normalize, posix, relative, resolve, sep } from 'node:path';
import { codeOf, Failure, messageOf } from '../../formats/failure';
import { checkLimit, LIMITS } from '../../formats/limits';
import { InputError, inputError } from '../../formats/problem';
import { Archive, isArchiveName } from './archive';

export type FolderEntry = Pick<Dirent, 'name' | 'isDirectory' | 'isSymbolicLink'>;

const NO_FILE = 'there is no such file; check the path';

/**
 * A job's access to files, in which a zip or GOB counts as a folder. With a root, nothing outside it can be reached,
 * by any link.
 */
export class Files {
  private readonly archives = new Map<string, Promise<Archive>>();

  constructor(private readonly root?: string) {}

  /** The same access, without the archives that were opened so far, which may have changed since. */
  fresh(): Files {
    return new Files(this.root);
  }

  async read(file: string, mostBytes: number = LIMITS.fileBytes): Promise<Buffer> {
    const packed = await findArchive(dirname(file));
    if (!packed) return this.readFromDisk(file, mostBytes);
    const bytes = await (await this.open(packed.file)).read(posix.join(packed.inside, basename(file)));
    if (!bytes) throw inputError({ file }, `${NO_FILE} (inspect lists what the archive holds)`);
    return bytes;
  }

  /** The names in a folder, sorted. Undefined if it cannot be listed. */
  async list(folder: string): Promise<string[] | undefined> {
    await this.confine(folder);
    return (await this.entries(folder))?.map(({ name }) => name);
  }

  /** What is in a folder that nobody has named, sorted. Empty if it cannot be listed, or lies outside the root. */
  async browse(folder: string): Promise<FolderEntry[]> {
    if (this.root !== undefined && !(await leadsInto(folder, this.root))) return [];
    return (await this.entries(folder)) ?? [];
  }

  /** Throws if `path`, which need not exist, leads outside the root. */
  async confine(path: string): Promise<void> {
    if (this.root !== undefined && !(await leadsInto(path, this.root)))
      throw new OutsideRoot(`${path} is outside the worker's --root`);
  }

  private async entries(folder: string): Promise<FolderEntry[] | undefined> {
    const packed = await findArchive(folder);
    const names = packed && (await this.open(packed.file)).list(packed.inside);
    const entries = packed
      ? names &&
        [...names].map(([name, isFolder]) => ({ name, isDirectory: () => isFolder, isSymbolicLink: () => false }))
      : await readdir(folder, { withFileTypes: true }).catch(() => undefined);
    return entries?.sort((a, b) => (a.name < b.name ? -1 : 1));
  }

  private open(file: string): Promise<Archive> {
    const archive =
      this.archives.get(resolve(file)) ??
      this.readFromDisk(file, LIMITS.fileBytes).then((bytes) => Archive.open(bytes, file));
    this.archives.set(resolve(file), archive);
    return archive;
  }

  private async readFromDisk(file: string, mostBytes: number): Promise<Buffer> {
    await this.confine(file);
    try {
      const stats = await stat(file);
      // A pipe or a device could keep a read going for ever.
      if (!stats.isFile())
        throw inputError({ file }, `this is ${stats.isDirectory() ? 'a folder' : 'no ordinary file'}; name a file`);
      checkLimit({ file }, stats.size, mostBytes, 'bytes');
      return await readFile(file);
    } catch (error) {
      if (error instanceof InputError) throw error;
      throw inputError(
        { file },
        codeOf(error) === 'ENOENT' ? NO_FILE : `it cannot be read (${messageOf(error)}); check its permissions`,
      );
    }
  }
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
    if (isArchiveName(bare) && (await stat(bare).catch(() => undefined))?.isFile())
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
  const way = relative(realFolder, real);
  return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

/** Undefined for a link to nowhere, since writing through it would make its target. */
async function followLinks(path: string): Promise<string | undefined> {
  try {
    return await realpath(path);
  } catch {
    const isDanglingLink = await lstat(path).then(
      (stats) => stats.isSymbolicLink(),
      () => false,
    );
    // After a link, ".." goes somewhere else than it seems to.
    if (isDanglingLink || basename(path) === '..' || dirname(path) === path) return undefined;
    const parent = await followLinks(dirname(path));
    return parent === undefined ? undefined : resolve(join(parent, basename(path)));
  }
}
