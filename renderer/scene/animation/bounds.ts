import { type Box, emptyBox, includeBox, isEmpty, reachOf } from '../math/box';
import { length } from '../math/vectors';
import { type Animation, spread } from './animation';
import type { Bindings } from './bindings';

/** Objects at next to no size are parked, and are left out if they would widen the bounds this many times. */
const FAR = 1.5;
/** Up to this many poses of changing objects, every frame is looked at. */
const MOST_POSES = 20_000;
/**
 * With more poses, at least LEAST_SAMPLES frames are looked at. The search then goes on around the LEADS best poses for
 * each side of the box.
 */
const [LEAST_SAMPLES, LEADS] = [48, 24];

/** One mesh's box in one frame. */
interface Pose {
  index: number;
  mesh: number;
  box: Box;
}

/** Holds everything that any frame draws, but for what is parked far away at no size. */
export function boundsOf(animation: Animation, bindings: Bindings): Box {
  const [box, specks] = [emptyBox(), emptyBox()];
  const take = (index: number, wanted?: (name: string) => boolean): Pose[] => {
    const placed = bindings.boxesAt(index, wanted);
    for (const one of placed) includeBox(one.isSpeck ? specks : box, one.box);
    return placed.filter(({ isSpeck }) => !isSpeck).map((one) => ({ ...one, index }));
  };
  const count = animation.ids.length;
  const changing = animation.keyframes?.changingNames;
  if (changing) {
    take(0);
    const samples = spread(count, Math.max(Math.floor(MOST_POSES / changing.size), LEAST_SAMPLES));
    const frames = changing.size > 0 ? [...new Set([...samples, ...(animation.surveyed ?? [])])] : [];
    const poses = frames.flatMap((index) => take(index, (name) => changing.has(name)));
    const posesOf = (mesh: number, index: number): Pose[] =>
      index >= 0 && index < count ? take(index, (name) => bindings.meshFor(name) === mesh) : [];
    if (samples.length < count) searchExtremes(poses, Math.ceil(count / samples.length), posesOf);
  } else for (let index = 0; index < count; index++) take(index);

  const all: Box = [...box];
  includeBox(all, specks);
  return isEmpty(box) || length(reachOf(all)) < FAR * length(reachOf(box)) ? all : box;
}

/** Closes in on the frames, between samples that are `gap` apart, that reach farthest on each of a box's six sides. */
function searchExtremes(samples: Pose[], gap: number, posesOf: (mesh: number, index: number) => Pose[]): void {
  for (let side = 0; side < 6; side++) {
    const farthestFirst = (poses: Pose[]): Pose[] =>
      poses.toSorted((a, b) => (side < 3 ? 1 : -1) * (a.box[side] - b.box[side]));
    // Sorting all the samples would take longer than the search.
    const reaches = Float64Array.from(samples, ({ box }) => (side < 3 ? box[side] : -box[side])).sort();
    const least = reaches.at(LEADS) ?? Infinity;
    const leads = samples.filter(({ box }) => (side < 3 ? box[side] : -box[side]) <= least);
    for (let best of farthestFirst(leads).slice(0, LEADS)) {
      for (let step = gap; step > 1;) {
        step = Math.ceil(step / 2);
        const { mesh, index } = best;
        [best] = farthestFirst([best, ...posesOf(mesh, index - step), ...posesOf(mesh, index + step)]);
      }
    }
  }
}
