import type { Dirent } from 'node:fs';
import { lstat, readdir, readFile, realpath, stat } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { codeOf, Failure, messageOf } from '../../formats/failure';
import { checkLimit, LIMITS } from '../../formats/limits';
import { InputError, inputError } from '../../formats/problem';

/** A job's access to files. With a root, nothing outside it can be reached, by any link. */
export class Files {
  constructor(private readonly root?: string) {}

  async read(file: string, mostBytes: number = LIMITS.fileBytes): Promise<Buffer> {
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
        codeOf(error) === 'ENOENT'
          ? 'there is no such file; check the path'
          : `it cannot be read (${messageOf(error)}); check its permissions`,
      );
    }
  }

  /** The names in a folder, sorted. Undefined if it cannot be listed. */
  async list(folder: string): Promise<string[] | undefined> {
    await this.confine(folder);
    return readdir(folder).then(
      (names) => names.sort(),
      () => undefined,
    );
  }

  /** What is in a folder that nobody has named, sorted. Empty if it cannot be listed, or lies outside the root. */
  async browse(folder: string): Promise<Dirent[]> {
    if (this.root !== undefined && !(await leadsInto(folder, this.root))) return [];
    const entries = await readdir(folder, { withFileTypes: true }).catch(() => []);
    return entries.sort((a, b) => (a.name < b.name ? -1 : 1));
  }

  /** Throws if `path`, which need not exist, leads outside the root. */
  async confine(path: string): Promise<void> {
    if (this.root !== undefined && !(await leadsInto(path, this.root)))
      throw new OutsideRoot(`${path} is outside the worker's --root`);
  }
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
