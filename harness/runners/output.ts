import { closest } from 'fastest-levenshtein';
import { printable } from '../../renderer/common/printable';

/** Writes to stderr and not to the console, which Jest pads with a stack, and which some set-ups make fail a test. */
export function say(lines: string[]): void {
  for (const line of lines) process.stderr.write(`${line}\n`);
}

const told = new Set<string>();

/** An option that is not known is ignored, as it always was, but not in silence. */
export function warnOfUnknown(caller: string, options: object, known: string[], hint = ''): void {
  const lines = Object.keys(options)
    .filter((key) => !known.includes(key))
    .map((key) =>
      printable(
        `${caller}: warning: "${key}" is no option, and is ignored; did you mean "${closest(key, known)}"?${hint}`,
      ),
    )
    .filter((line) => !told.has(line));
  for (const line of lines) told.add(line);
  say(lines);
}
