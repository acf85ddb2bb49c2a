import type { Scene } from '../../formats/3ds/scene';
import type { ProblemLog } from '../../formats/problem';
import type { ScriptFrame } from '../../formats/vue/script';
import { type Animation, placeOf, surveyedFrames } from '../animation/animation';
import { aimlessCamera, isOnTarget } from '../animation/frame-faults';
import type { ViewChooser } from './view-chooser';

/** Checks the view of each surveyed frame before any is drawn, and says which one the frames without their own get. */
export function checkViews(
  { scene, animation, views }: { scene: Scene; animation: Animation; views: ViewChooser },
  isScript: boolean,
  sceneFile: string,
  log: ProblemLog,
): void {
  let previous: ScriptFrame | undefined;
  for (const index of surveyedFrames(animation)) {
    const { number } = animation.ids[index];
    // Keyframes give no view, so they need not be played for this.
    const frame = isScript ? animation.frameAt(index) : { number, objects: [], lights: [] };
    const place = placeOf(animation.file, frame);
    if (!frame.view && !views.overrides) {
      const { description } = views.fallback;
      log.note(`view: ${description}`);
      if (previous?.view)
        log.warn(
          place,
          `frame ${number} has no view, unlike the one before, so it gets ${description}; is the file cut off?`,
        );
    }
    previous = frame;
    const view = views.viewFor(frame);
    if (view.kind === 'camera' && isOnTarget(view.position, view.target)) {
      log.error(place, aimlessCamera(frame));
      return;
    }
    if (view.kind !== 'camera' && scene.atmosphere) {
      log.warnOnce(
        { file: sceneFile },
        `${scene.atmosphere.kind.replace('-', ' ')} needs a distance from the eye, so it is drawn in camera views only`,
      );
    }
  }
}
