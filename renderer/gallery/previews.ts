import { MOST_GIF_FPS } from '../export/movies/gif-writer';
import { rateOf } from '../export/movies/movies';
import { type LoadedJob, withFrames } from '../input/job';
import type { JobOptions } from '../input/options/job-options';
import { spread } from '../scene/animation/animation';
import { clamp } from '../scene/math/vectors';
import { interruptibly } from '../system/interruptible';

export const SIZE = '320x240';
/** A movie shows up to so many seconds of an animation, in up to so many frames. */
const [MOST_SECONDS, MOST_FRAMES] = [4, 64];
const [TURNTABLE_FRAMES, TURNTABLE_FPS] = [24, 12];
/** An animation is searched for motion at so many frames. */
const PROBED_FRAMES = 48;

/** The job of the selected frame that shows a scene best. */
export function posterOf(whole: LoadedJob): LoadedJob {
  const chosen = whole.selection.map(({ index }) => index);
  const best = chosen.length > 1 ? interruptibly(() => whole.animated.posterIndex) : chosen[0];
  return withFrames(whole, [chosen.includes(best) ? best : chosen[chosen.length >> 1]]);
}

/**
 * A stretch of the animation around the poster's frame, at its true speed. A scene in which nothing moves is put on a
 * turntable, which `load` gives.
 */
export async function movieOf(
  whole: LoadedJob,
  posterIndex: number,
  givenFps: number | undefined,
  load: (changes: JobOptions) => Promise<LoadedJob>,
): Promise<{ movie: LoadedJob; fps: number }> {
  const chosen = whole.selection.map(({ index }) => index);
  const rate = rateOf(whole, givenFps);
  const length = clamp(Math.round(MOST_SECONDS * rate), 1, chosen.length);
  const step = Math.max(Math.ceil(length / MOST_FRAMES), Math.ceil(rate / MOST_GIF_FPS));
  const stretchAround = (place: number): number[] => {
    const start = clamp(place - (length >> 1), 0, chosen.length - length);
    return chosen.slice(start, start + length).filter((_, at) => at % step === 0);
  };
  // If all is still around the poster, the nearest stretch with motion is taken.
  const poster = chosen.indexOf(posterIndex);
  const places = [
    poster,
    ...spread(chosen.length, PROBED_FRAMES).sort((a, b) => Math.abs(a - poster) - Math.abs(b - poster)),
  ];
  const isTurntable = whole.settings.overrides.turntable !== undefined;
  const place = places.find((one) => isTurntable || moves(whole, stretchAround(one)));
  if (place !== undefined) return { movie: withFrames(whole, stretchAround(place)), fps: rate / step };
  const movie = await load({ frames: undefined, interpolate: undefined, turntable: TURNTABLE_FRAMES });
  return { movie, fps: givenFps ?? TURNTABLE_FPS };
}

function moves({ animated }: LoadedJob, indices: number[]): boolean {
  const stateAt = (index: number): string => {
    const frame = animated.pictures.momentOf(index);
    const state = [frame.objects, frame.lights, frame.ambient, frame.view];
    return JSON.stringify(state, (key, value: unknown) => (key === 'line' ? undefined : value));
  };
  const first = stateAt(indices[0]);
  const hasAnimatedMaps = animated.mapFiles.some((name) => /\.(fl[ci]|cel|ifl)$/i.test(name));
  return (
    indices.length > 1 && (hasAnimatedMaps || spread(indices.length, 8).some((at) => stateAt(indices[at]) !== first))
  );
}
