import { spread } from './animation/animation';
import { type BoundScene, cameraFor, pose } from './bound-scene';
import { clamp } from './math/vectors';
import { appealOf } from './views/appeal';
import type { ViewChooser } from './views/view-chooser';

/** As many frames are tried as hold this many faces in all, within the bounds below. */
const FACE_BUDGET = 400_000;
const [LEAST_TRIES, MOST_TRIES] = [7, 25];
/** If all of those show nothing, up to this many are tried, since the objects may pass by only briefly. */
const MOST_TRIES_IF_EMPTY = 200;
/** The ends of an animation are often titles or fades, so they lose this share of their appeal. */
const END_PENALTY = 0.1;

/** The index of the frame that shows a scene best, among a spread of its frames. No browser has a part in it. */
export function posterOf(bound: BoundScene, views: ViewChooser): number {
  const { ids, frameAt } = bound.animation;
  if (ids.length === 1) return 0;
  const faces = [...bound.drawn.values()].reduce((sum, { mesh }) => sum + mesh.faces.length / 4, 0);
  const tries = clamp(Math.floor(FACE_BUDGET / faces), LEAST_TRIES, MOST_TRIES);
  let best = { index: ids.length >> 1, appeal: 0 };
  for (const count of [tries, Math.min(8 * tries, MOST_TRIES_IF_EMPTY)]) {
    for (const index of spread(ids.length, count)) {
      const frame = frameAt(index);
      const fromMiddle = Math.abs((2 * index) / (ids.length - 1) - 1);
      const appeal =
        appealOf(pose(bound, frame), cameraFor(bound, views.viewFor(frame))) * (1 - END_PENALTY * fromMiddle);
      if (appeal > best.appeal) best = { index, appeal };
    }
    if (best.appeal > 0 || count >= ids.length) break;
  }
  return best.index;
}
