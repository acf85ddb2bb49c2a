/** Tells things of one name apart, as `NAME`, `NAME~2`, `NAME~3` and so on. */
export class NameCounter {
  private readonly counts = new Map<string, number>();

  /** Two names are the same if `keyOf` gives the same for both. */
  constructor(private readonly keyOf: (name: string) => string = String) {}

  /** The name itself the first time, and a numbered one after that. */
  distinct(name: string): string {
    const count = (this.counts.get(this.keyOf(name)) ?? 0) + 1;
    this.counts.set(this.keyOf(name), count);
    return count > 1 ? `${name}~${count}` : name;
  }
}
