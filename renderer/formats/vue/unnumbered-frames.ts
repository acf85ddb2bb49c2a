import { groupBy } from '../../common/group-by';
import { checkLimit, LIMITS } from '../limits';
import type { View } from '../values';
import type { ScriptFrame } from './script';

/**
 * Frames for a script without `frame` lines: the n-th line of a name is that name's n-th frame. An object is gone
 * after its last line, while a light or a view stays as it last was.
 */
export function unnumberedFrames({ objects, lights }: ScriptFrame, views: View[], file: string): ScriptFrame[] {
  const objectRuns = byName(objects);
  const lightRuns = byName(lights);
  const count = [...objectRuns, ...lightRuns, views].reduce((most, run) => Math.max(most, run.length), 0);
  checkLimit({ file }, count, LIMITS.scriptFrames, 'frames');
  checkLimit({ file }, count * lightRuns.length, LIMITS.scriptCommands, 'lights over all frames');

  const frames = Array.from({ length: count }, (_, number): ScriptFrame => ({
    number,
    objects: [],
    lights: lightRuns.map((run) => heldAt(run, number)),
    view: heldAt(views, number),
  }));
  for (const run of objectRuns) run.forEach((object, number) => frames[number].objects.push(object));
  return frames;
}

/** After its last line a thing is copied, so that a program can edit one frame without changing the others. */
function heldAt<T>(run: T[], number: number): T {
  return run[number] ?? structuredClone(run[run.length - 1]);
}

function byName<T extends { name: string }>(items: T[]): T[][] {
  return groupBy(items, ({ name }) => name.toLowerCase());
}
