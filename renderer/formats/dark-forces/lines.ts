import { LIMITS } from '../limits';
import { inputError, type Place } from '../problem';
import { toUtf8 } from '../text';

/** A line of one of the game's text files that is not blank. */
export interface Line {
  /** Without quotes, and without the colon that ends a label. */
  words: string[];
  /** The first word in capitals. */
  key: string;
  place: Place;
}

/** A quoted name, or a comment. One that is never closed runs to the end of the file. */
const QUOTE_OR_COMMENT = /"[^"\n]*"|\/\*[^]*?(?:\*\/|$)|(?:#|\/\/)[^\n]*/g;
const LONGEST_EXCERPT = 200;

export function* linesOf(bytes: Uint8Array, file: string): Generator<Line> {
  const text = toUtf8(bytes).toString().replace(/\r\n?/g, '\n');
  const bare = text.replace(QUOTE_OR_COMMENT, (found) => (found[0] === '"' ? found : found.replace(/[^\n]+/g, ' ')));
  let line = 0;
  for (const [row] of bare.matchAll(/[^\n]*\n?/g)) {
    line++;
    const words = row.match(/"[^"\n]*"|[^\s:"]+/g)?.map((word) => word.replaceAll('"', ''));
    if (words)
      yield {
        words,
        key: words[0].toUpperCase(),
        place: { file, line, excerpt: row.trim().slice(0, LONGEST_EXCERPT) },
      };
  }
}

/** The word at `at`, which may have a decimal comma, or a comma after it. */
export function numberAt({ words, place }: Line, at: number, what: string): number {
  const value = Number(words.at(at)?.replace(/,$/, '').replace(',', '.') || NaN);
  if (Math.abs(value) <= LIMITS.magnitude) return value;
  throw inputError(
    place,
    `expected ${what}, found ${at < words.length ? `"${words[at]}"` : 'the end of the line'}; correct the line`,
  );
}

/** An index from 0 into `count` things. */
export function indexAt(line: Line, at: number, count: number, thing: string): number {
  const index = numberAt(line, at, `the number of a ${thing}`);
  if (Number.isInteger(index) && index >= 0 && index < count) return index;
  const remedy = count > 0 ? `give one from 0 to ${count - 1}` : 'list it above this line';
  throw inputError(line.place, `there is no ${thing} ${index}; ${remedy}`);
}

/** The file that ends a line, without a DOS path. */
export function fileOf({ words }: Line): string {
  return words
    .slice(1)
    .join(':')
    .replace(/.*[\\/:]/, '');
}
