import { dirname, relative, resolve, sep } from 'node:path';
import { printable } from '../formats/failure';
import type { View } from '../formats/values';
import { viewLine } from '../formats/vue/write-vue';
import { flagOf, type JobOptions, optionsIn, pickOptions } from '../input/options/job-options';
import type { Copies } from './messages';

/** `home` is the file on the disk that holds the input.  */
export function copiesOf(input: string, home: string, options: JobOptions, view: View): Copies {
  const line = viewLine(view);
  const isAwkward = [options.camera, options.follow].some((name) => name !== undefined && quoted(name) === undefined);
  const chosen = isAwkward ? { ...options, camera: undefined, follow: undefined, view: line } : options;
  const groups = ['source', 'view', 'picture', 'run'] as const;

  const absolute = pickOptions(chosen, [...groups], resolve);
  const flags = optionsIn(...groups).flatMap(([name, { type }]) =>
    [absolute[name] ?? []].flat().flatMap((value) => {
      if (type === 'on' || type === 'off') return value === (type === 'on') ? [flagOf(name)] : [];
      const word = quoted(String(value));
      // With the equals sign, a name that starts with a dash is no option.
      return [word && `${flagOf(name)}=${word}`];
    }),
  );
  const words = ['npx 3dsvue render', quoted(resolve(input)), ...flags];
  const local = (path: string): string => relative(dirname(home), path).replaceAll(sep, '/') || '.';
  return {
    command: words.includes(undefined) ? undefined : words.join(' '),
    settings: `${JSON.stringify({ input: local(input), ...pickOptions(chosen, [...groups], local) }, null, 2)}\n`,
    viewLine: line,
  };
}

/** One word for this machine's shell. Undefined if it holds what a terminal, or either shell of Windows, would act on. */
function quoted(text: string): string | undefined {
  if (printable(text) !== text) return undefined;
  if (/^[\w./:-]+$/.test(text)) return text;
  if (process.platform === 'win32') return /["“”„%$`!]|\\$/.test(text) ? undefined : `"${text}"`;
  return `'${text.replaceAll("'", "'\\''")}'`;
}
