import { checkLimit, LIMITS } from '../formats/limits';
import { inputError, type ProblemLog } from '../formats/problem';
import type { Script } from '../formats/vue/script';
import type { AnimatedScene } from './animated-scene';
import { faultOf } from './animation/frame-faults';
import { length, subtract } from './math/vectors';

/** A line takes up to 250 bytes, and a longer script could not be read again. */
const MOST_LINES = Math.floor(LIMITS.fileBytes / 250);

/** The frames of an animated scene as a script. What a script cannot say gets a warning. */
export function bake(animated: AnimatedScene, log: ProblemLog): Script {
  const { animation, scene, views } = animated;
  const place = { file: animation.file };
  const ownRolls = new Map(scene.lights.map(({ name, spot }) => [name, spot?.roll]));
  const first = animation.frameAt(0);
  checkLimit(
    place,
    animation.ids.length * (first.objects.length + first.lights.length + 2),
    MOST_LINES,
    'script lines',
  );
  const frames = animation.ids.map((_, index) => {
    const frame = animation.frameAt(index);
    const view = views.viewFor(frame);
    const fault = faultOf(frame, view);
    if (fault) throw inputError(place, fault);
    // Keys and editor settings that differ by less than this round to the same picture.
    if (frame.ambient && length(subtract(frame.ambient, scene.ambient)) > 1e-3) {
      log.warnOnce(
        place,
        "a script cannot carry the ambient light's keys; it is drawn with the scene's own ambient light",
      );
    }
    for (const { name, spot } of frame.lights) {
      if (spot?.roll !== undefined && Math.abs(spot.roll - (ownRolls.get(name) ?? 0)) > 1e-3) {
        log.warnOnce(
          place,
          `a script cannot carry the roll keys of the spot "${name}"; it is drawn with the scene's own roll`,
        );
      }
    }
    return { ...frame, view: views.fallback.isAutomatic ? undefined : view };
  });
  return { version: animation.version, frames };
}
