import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { writeWhole } from '../../renderer/output/partial-file';
import { keepAside } from '../../renderer/output/keep-aside';
import { namesIn, readIfThere, removeIfEmpty } from '../common/disk';
import { decodePng, encodePng, type Picture } from '../common/png';
import { pixelHash } from '../compare/diff-pixels';
import { LABEL, type Origin } from './origin';
import { Records } from './records';

/** The goldens of one scene: `<label>.png` for each frame, and a record of its origin. */
export class GoldenStore {
  readonly folder: string;
  private readonly records: Records;
  private hasOneDefaults = false;

  constructor(
    goldens: string,
    readonly name: string,
  ) {
    this.folder = join(goldens, name);
    this.records = new Records(this.folder);
  }

  pathOf(label: string): string {
    return join(this.folder, `${label}.png`);
  }

  has(label: string): boolean {
    return existsSync(this.pathOf(label));
  }

  /** Whether a file has this golden's name though no record lists it. Such a file is never touched. */
  isUnrecorded(label: string): boolean {
    return !this.originOf(label) && Boolean(readIfThere(this.pathOf(label))?.length);
  }

  /** Whether the picture is no longer the one that its record describes, and so may be the user's own work. */
  isAltered(label: string): boolean {
    const [recorded, now] = [this.originOf(label)?.pixels, this.hashOf(label)];
    return recorded !== undefined && now !== undefined && recorded !== now;
  }

  /** The labels of the pictures and of the records. */
  labels(): string[] {
    const pictures = namesIn(this.folder, 'files').flatMap((file) =>
      file.endsWith('.png') ? [file.slice(0, -4)] : [],
    );
    return [...new Set([...pictures, ...this.records.labels()])].filter((label) => LABEL.test(label)).sort();
  }

  originOf(label: string): Origin | undefined {
    const sides = this.records.sidesOf(label);
    return sides.length > 1 ? this.sideOfPicture(label, sides) : sides.at(0);
  }

  origins(): Origin[] {
    return this.records.labels().flatMap((label) => this.originOf(label) ?? []);
  }

  /** The record with conflict marks that stands in the way of a frame, if there is one. */
  conflictOf(label: string): string | undefined {
    return this.records.conflictOf(label);
  }

  /** Rewrites the records that have conflict marks, and returns their paths. */
  mend(): string[] {
    const labels = this.records.labels();
    const paths = new Set(labels.flatMap((label) => this.conflictOf(label) ?? []));
    if (paths.size === 0) return [];
    this.records.split((label, sides) => this.sideOfPicture(label, sides));
    for (const label of labels.filter((one) => this.conflictOf(one)))
      this.records.set(label, this.sideOfPicture(label, this.records.sidesOf(label)));
    return [...paths];
  }

  /** Returns a note if the picture that it replaces was altered, and is kept under another name. */
  write(label: string, picture: Picture, origin: Origin): string | undefined {
    const path = this.pathOf(label);
    this.spreadDefaults(origin);
    const kept = this.isAltered(label) ? keepAside(path) : undefined;
    const today = { ...origin, pixels: pixelHash(picture) };
    // A new golden is listed first, so that a kill never leaves a picture of ours that no record lists.
    if (!this.has(label)) this.setOrigin(label, today);
    writeWhole(path, encodePng(picture));
    this.setOrigin(label, today);
    return kept && `${path} had been edited since it was recorded, and is kept as ${kept}`;
  }

  setOrigin(label: string, origin: Origin): void {
    this.records.set(label, origin);
  }

  remove(label: string): void {
    rmSync(this.pathOf(label), { force: true });
    this.records.remove(label);
    removeIfEmpty(this.folder);
  }

  /** Takes over a golden of another name, with its record. The other store keeps its own. */
  copyFrom(other: GoldenStore, label: string): void {
    const origin = other.originOf(label);
    if (origin) this.setOrigin(label, origin);
    writeWhole(this.pathOf(label), readFileSync(other.pathOf(label)));
  }

  /** The hash of a picture's pixels as they are now. */
  hashOf(label: string): string | undefined {
    const bytes = readIfThere(this.pathOf(label));
    const picture = bytes && decodePng(bytes);
    return typeof picture === 'object' ? pixelHash(picture) : undefined;
  }

  /** A fresh clone has only the records to tell a scene's defaults by, so all of them get those of a new golden. */
  private spreadDefaults({ suite, defaults }: Origin): void {
    for (const label of this.hasOneDefaults || suite === undefined ? [] : this.records.labels()) {
      const origin = this.conflictOf(label) ? undefined : this.originOf(label);
      if (origin && origin.suite === suite && !isDeepStrictEqual(origin.defaults, defaults))
        this.setOrigin(label, { ...origin, defaults });
    }
    this.hasOneDefaults = true;
  }

  /** Git leaves one side's picture in place, and that side's record is the true one. */
  private sideOfPicture(label: string, sides: Origin[]): Origin {
    const hash = this.hashOf(label);
    return sides.find(({ pixels }) => pixels === hash) ?? sides[0];
  }
}
