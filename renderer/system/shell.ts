import { printable } from '../formats/failure';

/** One word for this machine's shell. Undefined if it holds what a terminal, or either shell of Windows, would act on. */
export function quoted(text: string): string | undefined {
  if (printable(text) !== text) return undefined;
  if (/^[\w./:+-]+$/.test(text)) return text;
  if (process.platform === 'win32') return /["“”„%$`!]|\\$/.test(text) ? undefined : `"${text}"`;
  return `'${text.replaceAll("'", "'\\''")}'`;
}

/** As `quoted`, for a path that is an argument. One that starts with a dash must not be taken for an option. */
export function quotedPath(path: string): string | undefined {
  return quoted(path.startsWith('-') ? `./${path}` : path);
}
