import { checkLimit, LIMITS } from '../../formats/limits';
import type { Matrix, View } from '../../formats/values';
import type { Script, ScriptFrame } from '../../formats/vue/script';

/** What one object of a list takes from its scripts, a line for each of its own frames. */
export interface Motion {
  name: string;
  rate: number;
  matrices: Matrix[];
  views: View[];
}

/** The game's own frames come no faster, and a GIF cannot. */
export const FASTEST_RATE = 50;

/** The lines that the game takes from a script for a name, in the order of the file. */
export function linesFor({ frames }: Script, name: string | undefined): Pick<Motion, 'matrices' | 'views'> {
  const objects = frames.flatMap((frame) => frame.objects).sort((a, b) => (a.line ?? 0) - (b.line ?? 0));
  if (name?.toLowerCase() === 'camera') return { matrices: [], views: frames.flatMap(({ view }) => view ?? []) };
  const own = objects.filter((object) => name === undefined || object.name.toLowerCase() === name.toLowerCase());
  return { matrices: own.map(({ matrix }) => matrix), views: [] };
}

/** One script of all the motions, at the rate of the fastest. Each stays as it last was until all have ended. */
export function playTogether(motions: Motion[], file: string): { script: Script; rate: number } {
  const rate = Math.min(Math.max(...motions.map((motion) => motion.rate)), FASTEST_RATE);
  const count = Math.max(
    ...motions.map((motion) =>
      Math.ceil(((motion.matrices.length || motion.views.length) * rate) / motion.rate - 1e-9),
    ),
  );
  checkLimit({ file }, count, LIMITS.scriptFrames, 'frames');
  checkLimit({ file }, count * motions.length, LIMITS.scriptCommands, 'objects over all frames');
  const camera = motions.find(({ views }) => views.length > 0);
  const frames = Array.from({ length: count }, (_, number): ScriptFrame => {
    const now = <T>(lines: T[], own: number): T =>
      lines[Math.min(Math.floor((number * own) / rate + 1e-9), lines.length - 1)];
    return {
      number,
      objects: motions.flatMap(({ name, matrices, rate: own }) =>
        matrices.length > 0 ? [{ name, matrix: now(matrices, own) }] : [],
      ),
      lights: [],
      view: camera && now(camera.views, camera.rate),
    };
  });
  return { script: { version: 0, frames }, rate };
}
