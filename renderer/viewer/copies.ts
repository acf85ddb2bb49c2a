import { dirname, relative, resolve, sep } from 'node:path';
import type { View } from '../formats/values';
import { viewLine } from '../formats/vue/write-vue';
import { renderCommandOf } from '../input/options/command-line';
import { ALL_GROUPS, type JobOptions, pickOptions } from '../input/options/job-options';
import { quoted } from '../system/shell';
import type { Copies } from './messages';

/** `home` is the file on the disk that holds the input: the input itself, or an archive. */
export function copiesOf(input: string, home: string, options: JobOptions, view: View): Copies {
  const line = viewLine(view);
  const isAwkward = [options.camera, options.follow].some((name) => name !== undefined && quoted(name) === undefined);
  const chosen = isAwkward ? { ...options, camera: undefined, follow: undefined, view: line } : options;
  const local = (path: string): string => relative(dirname(home), path).replaceAll(sep, '/') || '.';
  return {
    command: renderCommandOf(resolve(input), pickOptions(chosen, ALL_GROUPS, resolve)),
    settings: `${JSON.stringify({ input: local(input), ...pickOptions(chosen, ALL_GROUPS, local) }, null, 2)}\n`,
    viewLine: line,
  };
}
