import { dirname, extname, join } from 'node:path';
import { InputError, inputError, type ProblemLog } from '../../formats/problem';
import { foldName } from '../../formats/text';
import type { Files } from '../files/files';

/** A mod's files and the game's, by name in any letter case. A name is only compared, so it cannot lead elsewhere. */
export class Assets {
  /** The bytes of each file that was read, by its path. */
  readonly used = new Map<string, Uint8Array>();
  /** The names that were needed in vain. */
  readonly missing = new Set<string>();

  private constructor(
    private readonly paths: Map<string, string>,
    /** The object lists of the mod itself. */
    readonly ownLists: string[],
    private readonly input: string,
    readonly files: Files,
    private readonly log: ProblemLog,
  ) {}

  /** Looks beside each of `homes`, then in the `game` folders. In each, loose files go before those in its GOBs. */
  static async open(homes: string[], game: string[], files: Files, log: ProblemLog): Promise<Assets> {
    const paths = new Map<string, string>();
    const add = async (folder: string): Promise<boolean> => {
      const names = await files.list(folder);
      for (const name of names ?? []) if (!paths.has(foldName(name))) paths.set(foldName(name), join(folder, name));
      for (const name of names?.filter((one) => /\.gob$/i.test(one)) ?? [])
        await add(join(folder, name)).catch((error: unknown) => passOver(error, log));
      return names !== undefined;
    };
    for (const folder of new Set(homes.map((file) => dirname(file)))) await add(folder);
    const ownLists = [...paths.values()].filter((path) => extname(path).toLowerCase() === '.o');
    for (const folder of game)
      if (!(await add(folder)))
        throw inputError({ file: folder }, 'this is no folder or GOB; give --assets the folder that holds DARK.GOB');
    return new Assets(paths, ownLists, homes[0], files, log);
  }

  find(name: string): string | undefined {
    return this.paths.get(foldName(name));
  }

  async read(file: string): Promise<Uint8Array> {
    const bytes = this.used.get(file) ?? (await this.files.read(file));
    this.used.set(file, bytes);
    return bytes;
  }

  /** What `parse` makes of a file that the picture can do without. If it is missing or broken, there is one warning. */
  async optional<T>(
    name: string,
    kind: string,
    instead: string,
    parse: (bytes: Uint8Array, file: string) => T,
  ): Promise<T | undefined> {
    const file = this.find(name);
    try {
      if (file) return parse(await this.read(file), file);
      this.miss(name, kind, instead);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.log.warnOnce(
        { file: file ?? name },
        `the ${kind} ${name.toUpperCase()} cannot be used, so ${instead}: ${error.problems[0].message}`,
      );
    }
    return undefined;
  }

  miss(name: string, kind: string, instead: string): void {
    const spelled = name.toUpperCase();
    if (!this.missing.has(spelled))
      this.log.warn(
        { file: this.input },
        `the ${kind} ${spelled} was not found, so ${instead}; if it is the game's own, give your Dark Forces folder with --assets`,
      );
    this.missing.add(spelled);
  }
}

/** A damaged GOB that merely lies in the folder does not stop a job. */
function passOver(error: unknown, log: ProblemLog): void {
  if (!(error instanceof InputError)) throw error;
  log.note(`${error.problems[0].file} is passed over: ${error.problems[0].message}`);
}
