import { UsageError } from '../failure';
import { ProblemLog } from '../problem';
import type { View } from '../values';
import { readVue } from './read-vue';

/** Reads one view command, such as `camera 90 -200 60 0 0 0 0 50`, that is given outside a script. */
export function readViewLine(line: string): View {
  const log = new ProblemLog();
  const frames = log.attempt(() => readVue(Buffer.from(`frame 0\n${line}\nframe 1`), 'view', log).frames) ?? [];
  const { view, objects = [], lights = [] } = frames.at(0) ?? {};
  if (view && frames.length === 2 && objects.length + lights.length + log.problems.length === 0) return view;
  const cause = log.problems.find(({ severity }) => severity === 'error')?.message;
  throw new UsageError(
    `the view "${line}" is none${cause ? `: ${cause}` : ''}; give top, bottom, left, right, front, back, user, saved, or a script's view line in quotes, such as "camera 90 -200 60 0 0 0 0 50"`,
  );
}
