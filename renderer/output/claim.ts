import { readdirSync, readFileSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { clearInterval, setInterval } from 'node:timers';
import { setTimeout as sleep } from 'node:timers/promises';
import { groupBy } from '../common/group-by';
import { Failure } from '../formats/failure';
import { foldName } from '../formats/text';
import { removeOnExit, removeTemporary } from '../system/leaving';
import { makeFolder } from './make-folder';
import { cannotWrite, TEMPORARY_NAME, temporaryPath } from './partial-file';
import { RECORDS } from './records';
import { isRunning } from './writer-id';

// A claim is a hidden file that lists the names which a run is writing in a folder. Locking libraries go by a file's
// age alone, so with them a killed run would block the next, and a suspended one would lose its files.

/** A run touches its claims this often, so that a run on another machine can see that it is alive. */
const HEARTBEAT_MS = 1000;
/** A run on another machine counts as dead if its claim is not touched for this long while we watch it. */
const SILENCE_MS = 6000;
/** Files of another machine that are this old are cleared without watching them. Clocks may differ by much less. */
const ABANDONED_MS = 24 * 3600 * 1000;
/** Two runs that start together see each other's claims. Both step back, and try again after a random wait. */
const [TRIES, LONGEST_WAIT_MS] = [4, 100];

/** Releases up to 0.3 put the final name into that of a partial file, and not its writer. */
const OLD_PARTIAL_NAME = /^\.(.+?)(?:\.json)?\.[0-9a-f]{12}\.partial$/;

/**
 * Runs `work` as the only run that writes `paths`, and fails if another is writing one of them. Runs that write other
 * names in the same folders are not disturbed. What dead runs have left in those folders is cleared away.
 */
export async function withClaim<T>(paths: string[], work: () => Promise<T>): Promise<T> {
  const claims: Claim[] = [];
  const heartbeat = setInterval(() => claims.forEach((claim) => claim.touch()), HEARTBEAT_MS).unref();
  try {
    for (const together of groupBy(paths, dirname)) {
      claims.push(new Claim(together));
      await claims[claims.length - 1].take();
    }
    const result = await work();
    // A farm's worker may have been killed meanwhile.
    for (const claim of claims) claim.clearDead();
    return result;
  } finally {
    clearInterval(heartbeat);
    for (const claim of claims) claim.release();
  }
}

/** A claim to some names in one folder. */
class Claim {
  private readonly folder: string;
  private readonly file: string;
  private readonly forget: () => void;
  /** By their names without letter case, which many disks ignore. */
  private readonly wanted: Map<string, string>;

  constructor(private readonly paths: string[]) {
    this.folder = dirname(paths[0]);
    this.file = temporaryPath(this.folder, 'claim');
    this.forget = removeOnExit(this.file);
    this.wanted = new Map(paths.map((path) => [foldName(basename(path)), path]));
  }

  /** Each run writes its claim before it reads the others, so of two that overlap, at least one sees the other. */
  async take(): Promise<void> {
    for (let tries = 1; ; tries++) {
      try {
        makeFolder(this.folder);
        writeFileSync(this.file, [...this.wanted.keys()].join('/'));
      } catch (error) {
        throw cannotWrite(this.paths[0], error);
      }
      const taken = await this.findTaken();
      if (taken === undefined) return;
      removeTemporary(this.file);
      if (tries === TRIES)
        throw new Failure(`${taken} is being written by another run; wait until that ends, or choose another --out`);
      await sleep(Math.random() * LONGEST_WAIT_MS);
    }
  }

  touch(): void {
    try {
      utimesSync(this.file, new Date(), new Date());
    } catch {
      // The claim is between two tries, or the user has removed the folder.
    }
  }

  release(): void {
    removeTemporary(this.file);
    this.forget();
  }

  /** Removes what dead runs have left in the folder, and returns the files of each other run. */
  clearDead(): string[][] {
    const hidden = [this.folder, join(this.folder, RECORDS)].flatMap(hiddenFilesIn);
    for (const file of hidden)
      if (this.wanted.has(foldName(OLD_PARTIAL_NAME.exec(basename(file))?.[1] ?? ''))) removeTemporary(file);
    const others = hidden.filter((file) => file !== this.file && writerOf(file));
    return groupBy(others, writerOf).filter((files) => {
      const isAlive = isRunning(writerOf(files[0])) ?? Date.now() - lastTouch(files) < ABANDONED_MS;
      if (!isAlive) files.forEach(removeTemporary);
      return isAlive;
    });
  }

  /** One of our paths that a living run has claimed. */
  private async findTaken(): Promise<string | undefined> {
    for (const files of this.clearDead()) {
      const claims = files.filter((file) => file.endsWith('.claim'));
      const taken = claims.flatMap(namesIn).find((name) => this.wanted.has(name));
      if (taken === undefined) continue;
      if (isRunning(writerOf(files[0])) ?? (await isBeating(claims))) return this.wanted.get(taken);
      files.forEach(removeTemporary);
    }
    return undefined;
  }
}

function writerOf(file: string): string {
  return TEMPORARY_NAME.exec(basename(file))?.[1] ?? '';
}

function hiddenFilesIn(folder: string): string[] {
  return orElse([], () => readdirSync(folder)).flatMap((name) => (name.startsWith('.') ? join(folder, name) : []));
}

function namesIn(claim: string): string[] {
  return orElse([], () => readFileSync(claim, 'utf8').split('/'));
}

async function isBeating(claims: string[]): Promise<boolean> {
  const first = lastTouch(claims);
  for (let waited = 0; waited < SILENCE_MS && lastTouch(claims) === first; waited += HEARTBEAT_MS / 4)
    await sleep(HEARTBEAT_MS / 4);
  return lastTouch(claims) !== first;
}

function lastTouch(files: string[]): number {
  return Math.max(...files.map((file) => orElse(Date.now(), () => statSync(file).mtimeMs)));
}

/** Another run may remove its files at any moment. */
function orElse<T>(fallback: T, read: () => T): T {
  try {
    return read();
  } catch {
    return fallback;
  }
}
