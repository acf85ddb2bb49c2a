import { printable } from './printable';

// Every command that a page or a message hands out is put together here.

/** A flag with its values. A switch has none. */
export type Flag = [flag: string, ...values: string[]];

/** One word for this machine's shell. Undefined if it holds what a terminal, or either shell of Windows, would act on. */
export function quoted(text: string): string | undefined {
  if (printable(text) !== text) return undefined;
  if (/^[\w./:+-]+$/.test(text)) return text;
  if (isWindows()) return /["“”„%$`!]|\\$/.test(text) ? undefined : `"${text}"`;
  return `'${text.replaceAll("'", "'\\''")}'`;
}

/** The words of a command, with undefined for each that cannot be written safely. `names` stand after the flags. */
export function wordsOf(start: string[], flags: Flag[], names: string[] = []): (string | undefined)[] {
  const end = names.some(looksLikeFlag) ? ['--'] : [];
  return [...start.map(quoted), ...flags.flatMap(flagWords), ...end, ...names.map(quoted)];
}

/** Undefined if some word cannot be written safely. */
export function commandOf(start: string[], flags: Flag[]): string | undefined {
  const words = wordsOf(start, flags);
  return words.includes(undefined) ? undefined : words.join(' ');
}

/** After an equals sign, a value that starts with a dash is not taken for a flag. */
function flagWords([flag, ...values]: Flag): (string | undefined)[] {
  if (!values.some(looksLikeFlag)) return [flag, ...values.map(quoted)];
  return values.map(quoted).map((word) => word && `${flag}=${word}`);
}

function looksLikeFlag(word: string): boolean {
  return word.startsWith('-');
}

/** A page quotes for the machine that shows it. */
function isWindows(): boolean {
  return typeof process === 'undefined' ? navigator.userAgent.includes('Windows') : process.platform === 'win32';
}
