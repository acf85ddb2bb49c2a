import { quoted, quotedPath } from '../../system/shell';
import { ALL_GROUPS, flagOf, type JobOptions, optionsIn } from './job-options';

/** The command that draws an input with these options. Undefined if some word cannot be written safely for a shell. */
export function renderCommandOf(input: string, options: JobOptions, out?: string): string | undefined {
  // With the equals sign, a value that starts with a dash is no option.
  const withValue = (flag: string, value: string): string | undefined => quoted(value) && `${flag}=${quoted(value)}`;
  const flags = optionsIn(...ALL_GROUPS).flatMap(([name, { type }]) =>
    [options[name] ?? []].flat().flatMap((value) => {
      if (type === 'on' || type === 'off') return value === (type === 'on') ? [flagOf(name)] : [];
      return [withValue(flagOf(name), String(value))];
    }),
  );
  const words = ['npx 3dsvue render', quotedPath(input), ...flags, ...(out ? [withValue('--out', out)] : [])];
  return words.includes(undefined) ? undefined : words.join(' ');
}
