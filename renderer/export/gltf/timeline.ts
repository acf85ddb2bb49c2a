/** What something is in each frame. Only its changes are stored, so a thing that stays still costs nothing more. */
export class Timeline<T> {
  private readonly changes: { frame: number; value: T | undefined }[] = [];

  constructor(private readonly isSame: (a: T, b: T) => boolean) {}

  /** Frames come in order. Undefined means that the thing is absent, as it is before its first frame. */
  set(frame: number, value: T | undefined): void {
    const last = this.changes.at(-1)?.value;
    if (last === value || (last !== undefined && value !== undefined && this.isSame(last, value))) return;
    this.changes.push({ frame, value });
  }

  /** Its different values, in order. */
  get values(): T[] {
    return this.changes.flatMap(({ value }) => (value === undefined ? [] : [value]));
  }

  /** The frames from which on it is there or not. Empty if it always is. */
  get presence(): { frame: number; isThere: boolean }[] {
    const all = [...(this.changes[0].frame > 0 ? [{ frame: 0, value: undefined }] : []), ...this.changes];
    const steps = all
      .map(({ frame, value }) => ({ frame, isThere: value !== undefined }))
      .filter(({ isThere }, at, list) => isThere !== list[at - 1]?.isThere);
    return steps.length > 1 ? steps : [];
  }

  /** A value for each of `count` frames, or a single one if it never changes. While absent, it waits where it last was. */
  sampled(count: number): T[] {
    const present = this.changes.filter((change): change is { frame: number; value: T } => change.value !== undefined);
    if (present.length === 1) return [present[0].value];
    let at = 0;
    return Array.from({ length: count }, (_, frame) => {
      while (present[at + 1]?.frame <= frame) at++;
      return present[at].value;
    });
  }
}

export function isSameList(a: number[], b: number[]): boolean {
  return a.length === b.length && a.every((value, at) => value === b[at]);
}
