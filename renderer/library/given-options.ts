import { fileURLToPath } from 'node:url';
import { closest } from 'fastest-levenshtein';
import { UsageError } from '../formats/failure';
import { JOB_OPTIONS, type JobOptions, type OptionSpec } from '../input/options/job-options';

/** A `file:` URL works as a path. */
export type Path = string | URL;

/** A job's options, as a program may give them. */
export interface GivenOptions extends Omit<JobOptions, 'scene' | 'maps' | 'assets'> {
  scene?: Path;
  maps?: readonly Path[];
  assets?: readonly Path[];
}

type Kind = Extract<OptionSpec['type'], string> | 'frames' | 'function' | 'signal' | 'outputs';

const isText = (value: unknown): boolean => typeof value === 'string';
const isPath = (value: unknown): boolean => pathOf(value) !== undefined;
const isFrame = (value: unknown): boolean => isText(value) || typeof value === 'number';
const listOf =
  (isItem: (value: unknown) => boolean) =>
  (value: unknown): boolean =>
    Array.isArray(value) && value.every(isItem);
const oneOrMore =
  (isItem: (value: unknown) => boolean) =>
  (value: unknown): boolean =>
    isItem(value) || (listOf(isItem)(value) && (value as unknown[]).length > 0);

const KINDS: Record<Kind, [wanted: string, fits: (value: unknown) => boolean]> = {
  on: ['true or false', (value) => typeof value === 'boolean'],
  off: ['true or false', (value) => typeof value === 'boolean'],
  text: ['a string', isText],
  texts: ['a list of strings', listOf(isText)],
  number: ['a number', (value) => typeof value === 'number'],
  path: ['a path', isPath],
  paths: ['a list of paths', listOf(isPath)],
  outputs: ['a path, or a list of one or more', oneOrMore(isPath)],
  frames: ['a number, a string such as "1-3,5", or a list of one or more of those', oneOrMore(isFrame)],
  function: ['a function', (value) => typeof value === 'function'],
  signal: ['an AbortSignal', (value) => typeof (value as Partial<AbortSignal>).throwIfAborted === 'function'],
};

const OPTIONS = new Map<string, Kind>([
  ...Object.entries(JOB_OPTIONS).map(([name, { type }]): [string, Kind] => [
    name,
    typeof type === 'string' ? type : typeof type[0] === 'number' ? 'number' : 'text',
  ]),
  ...Object.entries({
    frames: 'frames',
    backend: 'text',
    browser: 'path',
    sandbox: 'off',
    timeout: 'number',
    jobs: 'number',
    out: 'outputs',
    fps: 'number',
    resume: 'on',
    signal: 'signal',
    onRestart: 'function',
    onWarning: 'function',
    onNote: 'function',
    onProgress: 'function',
  } as const),
]);

/** Programs hand one set of options to several functions, so only these get a note where they do nothing. */
const FOR_EXPORTS = ['out', 'resume', 'onProgress'];

/** Options with plain paths and copies of their lists. */
type Checked<T> = { [Name in keyof T]: Plain<T[Name]> };
type Plain<T> = T extends URL ? string : T extends readonly (infer Item)[] ? Plain<Item>[] : T;

/** Checks the types of a program's options, and words a note for each that has no effect. */
export function checkOptions<T extends object>(given: T, isExport = false): { options: Checked<T>; notes: string[] } {
  if (typeof given !== 'object' || Array.isArray(given))
    throw new UsageError(`the options are ${describe(given)}; give an object, such as { size: "320x240" }`);
  const options: Record<string, unknown> = {};
  const notes: string[] = [];
  // Options may be inherited, as from an object of defaults.
  for (const name in given) {
    const [value, kind] = [given[name] as unknown, OPTIONS.get(name)];
    if (value === undefined || value === null) continue;
    if (!kind)
      notes.push(
        `there is no option "${name}", so it is ignored; did you mean "${closest(name, [...OPTIONS.keys()])}"?`,
      );
    else if (FOR_EXPORTS.includes(name) && !isExport)
      notes.push(`the option "${name}" is ignored here; exportFrames takes it, and writes files`);
    else if (!KINDS[kind][1](value))
      throw new UsageError(`the option ${name} takes ${KINDS[kind][0]}, but is ${describe(value)}`);
    else options[name] = plain(value, ['path', 'paths', 'outputs'].includes(kind));
  }
  return { options: options as Checked<T>, notes };
}

function plain(value: unknown, holdsPaths: boolean): unknown {
  if (Array.isArray(value)) return value.map((item) => plain(item, holdsPaths));
  return holdsPaths ? pathOf(value) : value;
}

/** Undefined for what is neither a string nor a URL. */
export function pathOf(value: unknown): string | undefined {
  if (typeof value === 'string') return value.startsWith('file://') ? pathOf(new URL(value)) : value;
  // A URL of another realm, as under Jest, is no instance of ours.
  if (Object.prototype.toString.call(value) !== '[object URL]') return undefined;
  const { protocol, href } = value as URL;
  if (protocol !== 'file:') throw new UsageError(`${href} is no file: URL; fetch it, and give its bytes in the input`);
  return fileURLToPath(href);
}

export function describe(value: unknown): string {
  if (typeof value === 'string') return `the string ${JSON.stringify(value.slice(0, 40))}`;
  if (Array.isArray(value)) return value.length > 0 ? `a list that starts with ${describe(value[0])}` : 'an empty list';
  if (typeof value === 'function') return 'a function';
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}
