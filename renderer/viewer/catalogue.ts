import { basename, dirname, parse, relative, resolve, sep } from 'node:path';
import { withPaths } from '../batch/input-paths';
import { Failure } from '../formats/failure';
import { Files } from '../input/files/files';
import { findInputs } from '../input/find-inputs';
import { FileWatch } from '../system/file-watch';
import type { News } from './messages';

export interface Entry {
  file: string;
  /** Tells its saved frames from those of any other input. */
  stem: string;
}

/** A folder is searched again after this long, or later if searching takes more than this share of the time. */
const [LEAST_PAUSE_MS, SEARCH_SHARE] = [1000, 0.05];

/** The inputs that the viewer offers, and what has changed of them on the disk. */
export class Catalogue {
  private entries = new Map<string, Entry>();
  private readonly watched = new Map<string, { watch: FileWatch; paths: string[]; savedAt: number }>();
  /** Counts the changes. */
  private revision = 0;
  private listedAt = 0;
  private nextSearch = 0;

  private constructor(readonly folder: string | undefined) {}

  /** Fails if the path is no file, or a folder without inputs. */
  static async open(input: string): Promise<Catalogue> {
    const files = new Files();
    if (await files.list(input)) {
      const catalogue = new Catalogue(input);
      await catalogue.search(input);
      if (catalogue.names.length > 0) return catalogue;
      throw new Failure(`${input} holds no script or scene; name another folder, or a file`);
    }
    await files.read(input);
    const catalogue = new Catalogue(undefined);
    const { name } = parse(input);
    // In many collections every file has this name, and only its folder says what it is.
    const stem = name.toLowerCase() === 'scene' ? `${basename(dirname(resolve(input)))}_${name}` : name;
    catalogue.entries.set(basename(input), { file: input, stem });
    return catalogue;
  }

  get names(): string[] {
    return [...this.entries.keys()];
  }

  entryOf(name: string): Entry {
    const entry = this.entries.get(name);
    if (!entry) throw new Failure('there is no such file here; choose one from the list');
    return entry;
  }

  /** Watches the files and folders that an input was read from, from the time that reading began. */
  watch(name: string, paths: string[], since: number): void {
    // What it was read from before stays watched, as a file that is gone may be about to come back.
    const watched = this.watched.get(name) ?? { watch: new FileWatch(since), savedAt: 0 };
    this.watched.set(name, { ...watched, paths });
    this.lookAt(name);
  }

  news(name: string | undefined, since: number): News {
    if (this.folder !== undefined && performance.now() > this.nextSearch)
      void this.search(this.folder).catch(() => undefined);
    const isSaved = name !== undefined && this.lookAt(name) > since;
    return { revision: this.revision, isSaved, inputs: this.listedAt > since ? this.names : undefined };
  }

  /** Returns the revision at which an input's files were last saved. */
  private lookAt(name: string): number {
    const watched = this.watched.get(name);
    if (watched?.watch.settled(watched.paths).length) watched.savedAt = ++this.revision;
    return watched?.savedAt ?? 0;
  }

  private async search(folder: string): Promise<void> {
    const began = performance.now();
    this.nextSearch = Infinity;
    try {
      const { inputs = [] } = (await findInputs(folder, new Files())) ?? {};
      const found = withPaths(inputs.map((file) => ({ file, root: folder })));
      const before = this.names.join('\0');
      this.entries = new Map(
        found.map(({ file, path }) => [
          relative(folder, file).replaceAll(sep, '/'),
          { file, stem: path.replaceAll('/', '_') },
        ]),
      );
      if (this.names.join('\0') !== before) this.listedAt = ++this.revision;
    } finally {
      this.nextSearch = performance.now() + Math.max(LEAST_PAUSE_MS, (performance.now() - began) / SEARCH_SHARE);
    }
  }
}
