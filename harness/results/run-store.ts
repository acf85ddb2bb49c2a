import { existsSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { writeWhole } from '../../renderer/internal';
import { namesIn, parseJson, readIfThere, removeIfEmpty, writeJson } from '../common/disk';
import { withLock } from '../common/lock';
import { encodePng, type Picture } from '../common/png';
import { isSameSource, RESULT, type Result, type Source, worstFirst } from './result';

const PICTURE_ROLES = ['actual', 'expected', 'diff'] as const;
export type PictureRole = (typeof PICTURE_ROLES)[number];

type Address = Pick<Result, 'scene' | 'frame' | 'slot'>;
export type Pictures = Partial<Record<PictureRole, Picture | Buffer>>;

/** The latest result of each check, and the pictures of those that did not pass. It deletes only what it wrote. */
export class RunStore {
  constructor(private readonly out: string) {}

  picturePath(address: Address, role: PictureRole): string {
    return `${this.stemOf(address)}.${role}.png`;
  }

  /**
   * Stores a result in place of the last from the same source, and beside those from others. `describe` makes it,
   * given where its files go. A picture may be a PNG file's bytes.
   */
  save(base: Address & Source, describe: (address: Address) => Result, pictures: Pictures = {}): Result {
    const { scene, frame } = base;
    const files = PICTURE_ROLES.map((role) => {
      const picture = pictures[role];
      return [role, picture && ('width' in picture ? encodePng(picture) : picture)] as const;
    });
    return withLock(join(this.out, scene), () => {
      const rivals = this.resultsOf(scene, frame ?? 'scene').filter((other) => other.frame === frame);
      const taken = rivals.filter((other) => !isSameSource(other, base)).map(({ slot = 1 }) => slot);
      for (const earlier of rivals) if (isSameSource(earlier, base)) this.removeFiles(earlier);
      let slot = 1;
      const addressOf = (): Address => ({ scene, frame, slot: slot > 1 ? slot : undefined });
      // A file that no result accounts for is the user's.
      while (taken.includes(slot) || this.filesOf(addressOf()).some((path) => existsSync(path))) slot++;
      const address = addressOf();
      // The result goes first, so that a kill leaves no picture that nothing accounts for.
      const result = this.amend({ ...describe(address), ...address });
      for (const [role, png] of files) if (png) writeWhole(this.picturePath(address, role), png);
      return result;
    });
  }

  /** Replaces a result, and keeps its pictures. */
  amend(result: Result): Result {
    writeJson(this.resultPath(result), result);
    return result;
  }

  /** The worst first. */
  results(): Result[] {
    return namesIn(this.out, 'folders')
      .flatMap((scene) => this.resultsOf(scene))
      .sort(worstFirst);
  }

  /** The folder may be a downloaded artifact, so a scene's name comes from the listing and never from a file. */
  resultsOf(scene: string, prefix = ''): Result[] {
    return namesIn(join(this.out, scene), 'files').flatMap((file) => {
      const isWanted = file.startsWith(prefix) && file.endsWith('.result.json');
      const bytes = isWanted ? readIfThere(join(this.out, scene, file)) : undefined;
      const { data } = RESULT.safeParse(bytes && parseJson(bytes));
      return data ? [{ ...data, scene }] : [];
    });
  }

  /** When a result was stored, in milliseconds since 1970. */
  timeOf(result: Result): number {
    return statSync(this.resultPath(result), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  }

  /** Removes the results of some scenes, or of all, that are `stale`. */
  forget(stale: (result: Result) => boolean, scenes = namesIn(this.out, 'folders')): void {
    for (const scene of scenes) {
      if (!this.resultsOf(scene).some(stale)) continue;
      withLock(join(this.out, scene), () => {
        for (const result of this.resultsOf(scene).filter(stale)) this.removeFiles(result);
        removeIfEmpty(join(this.out, scene));
      });
    }
  }

  /** Takes in the results of another run, such as those of one shard. */
  merge(other: RunStore): void {
    for (const result of other.results()) {
      const pictures = PICTURE_ROLES.map((role) => [role, readIfThere(other.picturePath(result, role))] as const);
      this.save(result, () => result, Object.fromEntries(pictures));
    }
  }

  private removeFiles(result: Result): void {
    for (const path of this.filesOf(result)) rmSync(path, { force: true });
  }

  private filesOf(address: Address): string[] {
    return [...PICTURE_ROLES.map((role) => this.picturePath(address, role)), this.resultPath(address)];
  }

  private resultPath(address: Address): string {
    return `${this.stemOf(address)}.result.json`;
  }

  private stemOf({ scene, frame, slot }: Address): string {
    return join(this.out, scene, (frame ?? 'scene') + (slot ? `-${slot}` : ''));
  }
}
