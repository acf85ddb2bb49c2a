import { join, relative, sep } from 'node:path';
import { Archive } from './archive';
import { Files, type GivenData, liesIn } from './files';

/** The folder that a program's own files seem to be in, also in messages. */
export const MEMORY = '(memory)';

export interface MemoryFile extends GivenData {
  /** Within the folder, with forward slashes. */
  name: string;
  /** Of a file that is given as data, these only stand for its content in hashes. */
  bytes: Buffer;
}

/** The files that a program has given, as a folder. The disk seems empty, but for the folders that are `named`. */
export class MemoryFiles extends Files {
  private readonly archive: Promise<Archive>;

  constructor(
    files: MemoryFile[],
    private readonly named: string[],
  ) {
    super();
    for (const file of files) if (file.script ?? file.scene) this.data.set(join(MEMORY, file.name), file);
    const members = files.map(({ name, bytes }) => ({ path: name, read: () => Promise.resolve(bytes) }));
    this.archive = Archive.of(members, MEMORY);
  }

  protected override async archiveAround(path: string): ReturnType<Files['archiveAround']> {
    if (liesIn(path, MEMORY))
      return { archive: await this.archive, inside: relative(MEMORY, path).replaceAll(sep, '/') };
    if (this.named.some((folder) => liesIn(path, folder))) return super.archiveAround(path);
    return { archive: await Archive.of([], path), inside: 'nowhere' };
  }
}
