import type { LoadedJob } from '../../../input/job';
import { spread } from '../../../scene/animation/animation';
import { cameraFor, pose } from '../../../scene/bound-scene';
import type { Box } from '../../../scene/math/box';
import type { Hit } from '../../../scene/views/face-buffer';
import { facesSeen } from '../../../scene/views/view-probe';

/** A coarse look at one frame, by which the cameras' ranges and the lights' strengths are chosen. */
export interface FrameProbe {
  /** Its place among the samples. */
  sample: number;
  boxes: Box[];
  /** Points of the surfaces that are in view. */
  hits: Hit[];
}

const PROBES = 8;

export function probeFrames({ animated: { bound, pictures }, selection }: LoadedJob, times: number[]): FrameProbe[] {
  return spread(selection.length, PROBES).map((at) => {
    const { index } = selection[at];
    const frame = pictures.momentOf(index);
    const faces = facesSeen(pose(bound, frame), cameraFor(bound, frame.view));
    const hits = Array.from({ length: faces.width * faces.height }, (_, pixel) => faces.hitAt(pixel) ?? []).flat();
    const boxes = bound.bindings.boxesAt(Math.floor(pictures.timeOf(index))).map(({ box }) => box);
    return { sample: times.indexOf(at), boxes, hits };
  });
}
