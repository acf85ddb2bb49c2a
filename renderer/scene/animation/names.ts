import { closest } from 'fastest-levenshtein';
import { otherReadings } from '../../formats/text';
import { writableName } from '../../formats/vue/write-vue';

/** A .3DS name holds this many characters; 3ds Max cuts longer ones when it exports, but not in its scripts. */
const STORED_LENGTH = 10;
/** Some other exporters cut names to this many. */
const SHORT_LENGTH = 8;

/** Finds the scene's object that a script, node or option means. */
export class NameIndex {
  private readonly loose = new Map<string, number>();
  private readonly answers = new Map<string, number | undefined>();
  private readonly cutNames = new Map<string, string[]>();

  private readonly areShort: boolean;

  constructor(private readonly names: string[]) {
    this.areShort = names.every((name) => name.replace(/~\d+$/, '').length <= SHORT_LENGTH);
    names.forEach((name, index) => this.answers.has(name) || this.answers.set(name, index));
    // A name as it stands goes before another name's doubtful reading.
    for (const spellings of [(name: string) => [name, writableName(name)], otherReadings]) {
      names.forEach((name, index) => {
        for (const key of spellings(name).map(fold)) if (!this.loose.has(key)) this.loose.set(key, index);
      });
    }
  }

  /** Exactly; in any case or code page; cut as an exporter would; or as one half of `mesh.instance`. */
  find(name: string): number | undefined {
    const known = this.answers.get(name);
    if (known !== undefined || this.answers.has(name)) return known;
    const found = this.search(name);
    this.answers.set(name, found);
    return found;
  }

  /** How many of one script's names it has. Unlike `find`, this leaves nothing behind that bears on the next script. */
  countAmong(names: Iterable<string>): number {
    let count = 0;
    for (const name of names) if (this.search(name) !== undefined) count++;
    this.cutNames.clear();
    return count;
  }

  /** For a message about a name that was not found. */
  suggestion(name: string): string {
    // Comparing is quadratic when a large script meets the wrong large scene.
    const names = this.names.slice(0, 2000);
    return names.length > 0 ? `the nearest is "${closest(name, names)}"` : 'it has none at all';
  }

  private search(name: string): number | undefined {
    const halves = name.split('.');
    return (
      this.spelled(name) ??
      this.cut(name) ??
      this.spelled(halves[0]) ??
      this.spelled(halves[halves.length - 1]) ??
      this.cutShort(name)
    );
  }

  private spelled(name: string): number | undefined {
    for (const reading of [name, ...otherReadings(name)]) {
      const found = this.loose.get(fold(reading));
      if (found !== undefined) return found;
    }
    return undefined;
  }

  /** Of the long names that start alike, Max's exporter cuts the first and ends the others with a count from 0. */
  private cut(name: string): number | undefined {
    if (name.length <= STORED_LENGTH) return undefined;
    const stem = name.slice(0, STORED_LENGTH);
    const rank = this.rankAmongRivals(name, stem);
    const count = name.includes('.') ? -1 : rank - 1;
    const counted = count >= 0 ? this.spelled(stem.slice(0, -String(count).length) + count) : undefined;
    return counted ?? this.spelled(stem);
  }

  /** Only in a scene without any longer name, and never through a number: Object012 is not Object01. */
  private cutShort(name: string): number | undefined {
    if (!this.areShort || name.length <= SHORT_LENGTH || /^\d\d/.test(name.slice(SHORT_LENGTH - 1))) return undefined;
    const stem = name.slice(0, SHORT_LENGTH);
    const rank = this.rankAmongRivals(name, stem);
    return this.spelled(rank > 0 ? `${stem}~${rank + 1}` : stem);
  }

  /** How many other names with this stem were asked for before it. */
  private rankAmongRivals(name: string, stem: string): number {
    const rivals = this.cutNames.get(fold(stem)) ?? [];
    this.cutNames.set(fold(stem), rivals);
    const whole = fold(name);
    if (!rivals.includes(whole) && rivals.length < 1000) rivals.push(whole);
    return rivals.indexOf(whole);
  }
}

function fold(name: string): string {
  return name.trim().toLowerCase();
}
