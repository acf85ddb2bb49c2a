import { dirname, relative, resolve, sep } from 'node:path';
import type { View } from '../formats/values';
import { viewLine } from '../formats/vue/write-vue';
import { renderCommandOf } from '../input/options/command-line';
import { ALL_GROUPS, type JobOptions, pickOptions } from '../input/options/job-options';
import { patternFor } from '../scene/animation/name-patterns';
import { quoted } from '../system/shell';
import type { Copies } from './messages';

/**
 * `home` is the file on the disk that holds the input: the input itself, or an archive. `hidden` are the names that the
 * user has hidden in the page.
 */
export function copiesOf(input: string, home: string, given: JobOptions, view: View, hidden: string[]): Copies {
  const hide = [...(given.hide ?? []), ...hidden.map(safePatternFor)];
  const options = { ...given, hide: hide.length > 0 ? hide : undefined };
  const line = viewLine(view);
  const isAwkward = [options.camera, options.follow].some((name) => name !== undefined && quoted(name) === undefined);
  // A view that frames or follows would come out differently without the hidden objects.
  const chosen =
    isAwkward || (hidden.length > 0 && options.camera === undefined)
      ? { ...options, camera: undefined, follow: undefined, view: line }
      : options;
  const local = (path: string): string => relative(dirname(home), path).replaceAll(sep, '/') || '.';
  return {
    command: renderCommandOf(resolve(input), pickOptions(chosen, ALL_GROUPS, resolve)),
    settings: `${JSON.stringify({ input: local(input), ...pickOptions(chosen, ALL_GROUPS, local) }, null, 2)}\n`,
    viewLine: line,
  };
}

/** A character that no shell could be given safely becomes a wildcard. */
function safePatternFor(name: string): string {
  return name.replace(/[^\w ]/g, (character) => (quoted(`${character}_`) === undefined ? '?' : patternFor(character)));
}
