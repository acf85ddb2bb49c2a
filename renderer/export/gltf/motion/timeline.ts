/** What something is in each sample. Only its changes are stored, so a thing that stays still costs nothing more. */
export class Timeline<T> {
  private readonly changes: { sample: number; value: T | undefined }[] = [];

  constructor(private readonly isSame: (a: T, b: T) => boolean) {}

  /** Samples come in order. Undefined means that the thing is absent, as it is before its first sample. */
  set(sample: number, value: T | undefined): void {
    const last = this.changes.at(-1)?.value;
    if (last === value || (last !== undefined && value !== undefined && this.isSame(last, value))) return;
    this.changes.push({ sample, value });
  }

  /** What it was when it was last there. */
  get latest(): T | undefined {
    return this.changes.findLast(({ value }) => value !== undefined)?.value;
  }

  /** Its different values, in order. */
  get values(): T[] {
    return this.changes.flatMap(({ value }) => (value === undefined ? [] : [value]));
  }

  /** The samples from which on it is there or not. Empty if it always is. */
  get presence(): { sample: number; isThere: boolean }[] {
    const all = [...(this.changes[0].sample > 0 ? [{ sample: 0, value: undefined }] : []), ...this.changes];
    const steps = all
      .map(({ sample, value }) => ({ sample, isThere: value !== undefined }))
      .filter(({ isThere }, at, list) => isThere !== list[at - 1]?.isThere);
    return steps.length > 1 ? steps : [];
  }

  /** Another timeline that is there whenever this is, with a value for each such sample among `count`. */
  map<U>(count: number, valueOf: (value: T, sample: number) => U): Timeline<U> {
    const mapped = new Timeline<U>(Object.is);
    this.changes.forEach(({ sample: first, value }, at) => {
      for (let sample = first; sample < (this.changes.at(at + 1)?.sample ?? count); sample++)
        mapped.set(sample, value === undefined ? undefined : valueOf(value, sample));
    });
    return mapped;
  }

  /** A value for each of `count` samples, or a single one if it never changes. While absent, it waits where it last was. */
  sampled(count: number): T[] {
    const present = this.changes.filter((change): change is { sample: number; value: T } => change.value !== undefined);
    if (present.length === 1) return [present[0].value];
    let at = 0;
    return Array.from({ length: count }, (_, sample) => {
      while (present[at + 1]?.sample <= sample) at++;
      return present[at].value;
    });
  }
}

export function isSameList(a: number[], b: number[]): boolean {
  return a.length === b.length && a.every((value, at) => value === b[at]);
}
