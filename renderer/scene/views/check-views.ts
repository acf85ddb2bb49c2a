import type { Scene } from '../../formats/3ds/scene';
import type { ProblemLog } from '../../formats/problem';
import type { ScriptFrame } from '../../formats/vue/script';
import { type Animation, placeOf, surveyedFrames } from '../animation/animation';
import { length, subtract } from '../math/vectors';
import type { ViewChooser } from './view-chooser';

/** Checks every frame's view before any is drawn, and says which one the frames without their own get. */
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
    if (view.kind === 'camera' && !(length(subtract(view.target, view.position)) > 0)) {
      log.error(
        place,
        `in frame ${number} the camera is on its own target, so it has no direction; move one of them, or use --view`,
      );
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
