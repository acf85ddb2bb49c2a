import type { LoadedJob } from '../../input/job';
import { spread } from '../../scene/animation/animation';
import { cameraFor, pose } from '../../scene/bound-scene';
import type { Box } from '../../scene/math/box';
import type { Hit } from '../../scene/views/face-buffer';
import { facesSeen } from '../../scene/views/view-probe';

/** A coarse look at one frame, by which the cameras' ranges and the lights' strengths are chosen. */
export interface Glimpse {
  /** Its place among the selected frames. */
  frame: number;
  boxes: Box[];
  /** Points of the surfaces that are in view. */
  hits: Hit[];
}

const GLIMPSES = 8;

export function survey({ animated: { bound, views, animation }, selection }: LoadedJob): Glimpse[] {
  return spread(selection.length, GLIMPSES).map((at) => {
    const { index } = selection[at];
    const frame = animation.frameAt(index);
    const faces = facesSeen(pose(bound, frame), cameraFor(bound, views.viewFor(frame)));
    const hits = Array.from({ length: faces.width * faces.height }, (_, pixel) => faces.hitAt(pixel) ?? []).flat();
    return { frame: at, boxes: bound.bindings.boxesAt(index).map(({ box }) => box), hits };
  });
}
