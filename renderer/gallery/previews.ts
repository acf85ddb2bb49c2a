import type { Survey } from '../batch/survey';
import { rateOf } from '../export/movies/movies';
import { type LoadedJob, withFrames } from '../input/job';
import type { JobOptions } from '../input/options/job-options';
import { spread } from '../scene/animation/animation';
import { clamp } from '../scene/math/vectors';
import { interruptibly } from '../system/interruptible';

/** What a gallery draws of one input. */
export interface Previews {
  whole: LoadedJob;
  poster: LoadedJob;
  movie: LoadedJob;
  fps: number;
}

const SIZE = '320x240';
const MOST_FRAMES = 48;
const TURNTABLE_FRAMES = 24;
const [LEAST_FPS, MOST_FPS] = [12, 50];

/** A long animation is shown as a time lapse, and a scene in which nothing moves on a turntable. */
export async function previewsOf(
  file: string,
  given: JobOptions & { fps?: number },
  survey: Survey,
): Promise<Previews> {
  const options = { ...given, size: given.size ?? SIZE };
  const whole = await survey.loadJob(file, options);
  const chosen = whole.selection.map(({ index }) => index);
  const best = chosen.length > 1 ? interruptibly(() => whole.animated.posterIndex) : chosen[0];
  const poster = withFrames(whole, [chosen.includes(best) ? best : chosen[chosen.length >> 1]]);

  const shown = spread(chosen.length, MOST_FRAMES).map((at) => chosen[at]);
  if (options.turntable === undefined && !moves(whole, shown)) {
    const movie = await survey.loadJob(file, { ...options, frames: undefined, turntable: TURNTABLE_FRAMES });
    return { whole, poster, movie, fps: given.fps ?? LEAST_FPS };
  }
  const inRealTime = (rateOf(whole) * shown.length) / chosen.length;
  return { whole, poster, movie: withFrames(whole, shown), fps: given.fps ?? clamp(inRealTime, LEAST_FPS, MOST_FPS) };
}

function moves({ animated }: LoadedJob, indices: number[]): boolean {
  const stateAt = (index: number): string => {
    const frame = animated.pictures.momentOf(index);
    const state = [frame.objects, frame.lights, frame.ambient, frame.view];
    return JSON.stringify(state, (key, value: unknown) => (key === 'line' ? undefined : value));
  };
  const first = stateAt(indices[0]);
  const hasAnimatedMaps = animated.mapFiles.some((name) => /\.(fl[ci]|cel|ifl)$/i.test(name));
  return indices.length > 1 && (hasAnimatedMaps || indices.some((index) => stateAt(index) !== first));
}
