import { dirname, relative, resolve, sep } from 'node:path';
import type { View } from '../formats/values';
import { viewLine } from '../formats/vue/write-vue';
import { renderCommandOf } from '../input/options/command-line';
import { type JobOptions, jobOptionsOf } from '../input/options/job-options';
import { patternFor } from '../scene/animation/name-patterns';
import { quoted } from '../common/shell';
import type { Copies } from './messages';

/** An input, and what the user has chosen for it. */
export interface Chosen {
  input: string;
  /** The file on the disk that holds the input: the input itself, or an archive. */
  home: string;
  /** How the name of its picture begins. */
  stem: string;
  options: JobOptions;
  /** The names that the user has hidden in the page. */
  hidden: string[];
}

export function copiesOf({ input, home, stem, options: given, hidden }: Chosen, view: View): Copies {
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
    command: renderCommandOf(resolve(input), jobOptionsOf(chosen, resolve), stem, 'png'),
    settings: `${JSON.stringify({ input: local(input), ...jobOptionsOf(chosen, local) }, null, 2)}\n`,
    viewLine: line,
  };
}

/** A character that no shell could be given safely becomes a wildcard. */
export function safePatternFor(name: string): string {
  return name.replace(/[^\w ]/g, (character) => (quoted(`${character}_`) === undefined ? '?' : patternFor(character)));
}
