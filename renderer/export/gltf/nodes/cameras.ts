import type { Document, Node } from '#gltf-library';
import type { Camera } from '../../../scene/draw-list';
import { type Box, centreOf, reachOf } from '../../../scene/math/box';
import { add, length, subtract } from '../../../scene/math/vectors';
import type { Animator } from '../motion/animator';
import { eyeMatrix } from '../values/axes';
import type { Motion } from '../motion/record-motion';
import type { FrameProbe } from './probes';

/**
 * The most that the far plane's distance may be, as a multiple of the near plane's. With more, a depth buffer of 24
 * bits would show stripes.
 */
const MOST_DEPTH_RATIO = 50_000;

/** A camera's node. It keeps the lens of its first frame, and its planes hold all that the probes show. */
export function cameraNode(
  document: Document,
  { name, timeline }: Motion['cameras'][number],
  probes: FrameProbe[],
  animator: Animator,
): Node {
  const eyes = timeline.sampled(animator.sampleCount);
  const [{ perspective, halfWidth, halfHeight }] = eyes;
  const [nearest, farthest] = distances(eyes, probes);
  const camera = document.createCamera(name).setZFar(4 * farthest);
  if (perspective)
    camera
      .setType('perspective')
      .setYFov(2 * Math.atan(halfHeight))
      .setAspectRatio(halfWidth / halfHeight)
      .setZNear(Math.max(nearest / 20, (4 * farthest) / MOST_DEPTH_RATIO));
  else
    camera
      .setType('orthographic')
      .setXMag(halfWidth)
      .setYMag(halfHeight)
      .setZNear(farthest / 100);
  // An orthographic view is given by its centre, and shows what is behind that too.
  const matrices = eyes.map((eye) =>
    eyeMatrix(eye.perspective ? eye : { ...eye, position: add(eye.position, eye.forward, -2 * farthest) }),
  );
  return animator.move(document.createNode(name).setCamera(camera), matrices, camera.getZNear());
}

/** The least and the greatest distance from the eye to any object. */
function distances(eyes: Camera[], probes: FrameProbe[]): [number, number] {
  let [nearest, farthest] = [Infinity, 0];
  for (const { sample, boxes } of probes) {
    const { position } = eyes[sample] ?? eyes[0];
    const spanOf = (box: Box): [number, number] => [length(subtract(centreOf(box), position)), length(reachOf(box))];
    for (const [away, radius] of boxes.map(spanOf))
      [nearest, farthest] = [Math.min(nearest, away - radius), Math.max(farthest, away + radius)];
  }
  return farthest > 0 ? [nearest, farthest] : [1, 1000];
}
