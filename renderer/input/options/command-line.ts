import { createHash } from 'node:crypto';
import { commandOf, type Flag } from '../../common/shell';
import { ALL_GROUPS, flagOf, type JobOptions, optionsIn } from './job-options';

const LONGEST_STEM = 80;

/** The flags that stand for some options. */
export function flagsOf(options: JobOptions & { fps?: number }): Flag[] {
  const flags = optionsIn(...ALL_GROUPS).flatMap(([name, { type }]): Flag[] => {
    const [flag, values] = [flagOf(name), [options[name] ?? []].flat().map(String)];
    if (type === 'on' || type === 'off') return options[name] === (type === 'on') ? [[flag]] : [];
    if (type === 'paths') return values.map((value) => [flag, value]);
    return values.length > 0 ? [[flag, ...(type === 'texts' ? values : [values.join()])]] : [];
  });
  return options.fps === undefined ? flags : [...flags, ['--fps', String(options.fps)]];
}

/**
 * The command that draws an input into one file. That file's name ends in a hash of the rest of the command, so that
 * no command replaces the result of another. Undefined if some word cannot be written safely for a shell.
 */
export function renderCommandOf(
  input: string,
  options: JobOptions & { fps?: number },
  stem: string,
  extension: string,
): string | undefined {
  const [start, flags] = [['npx', '3dsvue', 'render', input.startsWith('-') ? `./${input}` : input], flagsOf(options)];
  const hash = createHash('sha256')
    .update(JSON.stringify([start, flags]))
    .digest('hex');
  // In an output's name, # and braces stand for a frame's number and an input's name.
  const name = stem.replace(/[^\p{L}\p{N}]+/gu, '_').slice(-LONGEST_STEM);
  return commandOf(start, [...flags, ['--out', `${name}-${hash.slice(0, 6)}.${extension}`]]);
}
