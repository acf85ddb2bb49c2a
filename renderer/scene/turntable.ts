import type { Matrix, Vec3, View } from '../formats/values';
import type { ScriptFrame } from '../formats/vue/script';
import { type Animation, labelOf } from './animation/animation';
import { moveLight, moveObject } from './animation/stand-up';
import { type BoundScene, cameraFor, pose, viewAspectOf } from './bound-scene';
import { type Box, centreOf, emptyBox, include, includeBox, isEmpty, reachOf } from './math/box';
import { add, length, multiply, RADIANS, scale, subtract, transform, translation } from './math/vectors';
import { framePoints, type Side, USER_SIDE } from './views/framing';
import type { ViewChooser } from './views/view-chooser';
import { facesSeen, type ProbedFrame, probeView } from './views/view-probe';

/** A camera that has less than this share of the scene's box in view stands among the objects, as in a room. */
const WHOLE_SCENE = 0.25;
const RIM_POINTS = 24;

/**
 * One frame of a scene, turning once round in `count` frames before a still view. Lights around the scene stay where
 * they are, so that every side is lit alike; those within it turn along.
 */
export function turntableOf(bound: BoundScene, views: ViewChooser, index: number, count: number): Animation {
  const { file, version, ids, frameAt } = bound.animation;
  const held = frameAt(index);
  const box = boxAt(bound, index);
  const { axis, view } = placeTurntable(bound, pose(bound, held), box, views.viewFor(held));
  const isWithin = (point: Vec3): boolean => point.every((value, at) => value > box[at] && value < box[at + 3]);
  const turnedAt = (number: number): ScriptFrame => {
    const turn = turnAbout(axis, (360 * number) / count);
    const lights = held.lights.map((light) => (isWithin(light.position) ? moveLight(light, turn) : light));
    return { ...held, number, view, lights, objects: held.objects.map((object) => moveObject(object, turn)) };
  };
  const own = Array.from({ length: count }, (_, number) => ({ number, label: labelOf(number) }));
  return { file, version, ids: own, surveyed: [0], heldAt: ids[index].number, frameAt: turnedAt };
}

/** The box around a frame's objects, without those that are parked at no size. */
function boxAt({ bindings }: BoundScene, index: number): Box {
  const placed = bindings.boxesAt(index);
  const sized = placed.filter(({ isSpeck }) => !isSpeck);
  const box = emptyBox();
  for (const one of sized.length > 0 ? sized : placed) includeBox(box, one.box);
  return isEmpty(box) ? [0, 0, 0, 0, 0, 0] : box;
}

/** A model is framed so that it fits from every side. A larger set turns about what its own camera sees. */
function placeTurntable(bound: BoundScene, frame: ProbedFrame, box: Box, own: View): { axis: Vec3; view: View } {
  const centre = centreOf(box);
  const camera = cameraFor(bound, own);
  const seen = own.kind === 'camera' ? boxOfHits(frame, bound, own) : emptyBox();
  if (!isEmpty(seen)) {
    const reach = camera.halfWidth * length(subtract(centreOf(seen), camera.position));
    const isAmongObjects = reach < WHOLE_SCENE * length(reachOf(box)) || probeView(frame, camera).inView < 0.5;
    if (isAmongObjects) return { axis: centreOf(seen), view: own };
  }
  const side = own.kind === 'camera' ? sideOf(camera.forward) : USER_SIDE;
  return { axis: centre, view: framePoints('camera', centre, rimsOf(frame, box), viewAspectOf(bound.input), side) };
}

/** Holds the nearer half of what a view shows, which leaves out a sky or a far horizon. */
function boxOfHits(frame: ProbedFrame, bound: BoundScene, view: View): Box {
  const camera = cameraFor(bound, view);
  const buffer = facesSeen(frame, camera);
  const distance = (point: Vec3): number => length(subtract(point, camera.position));
  const points = Array.from({ length: buffer.width * buffer.height }, (_, pixel) => buffer.hitAt(pixel)?.point)
    .filter((point) => point !== undefined)
    .sort((a, b) => distance(a) - distance(b));
  const box = emptyBox();
  for (const point of points.slice(0, Math.ceil(points.length / 2))) include(box, point);
  return box;
}

/** The top and bottom rim of the upright cylinder that holds all that is in the box. */
function rimsOf({ objects }: ProbedFrame, box: Box): Vec3[] {
  const [centre, [x, y, halfHeight]] = [centreOf(box), reachOf(box)];
  let radius = 0;
  for (const { mesh, matrix } of objects) {
    mesh.faces.forEach((vertex, at) => {
      if (at % 4 === 3) return;
      const point = transform(mesh.vertices, matrix, 3 * vertex);
      radius = Math.max(radius, Math.hypot(point[0] - centre[0], point[1] - centre[1]));
    });
  }
  radius = Math.min(radius, Math.hypot(x, y));
  return Array.from({ length: 2 * RIM_POINTS }, (_, at) => {
    const angle = (2 * Math.PI * at) / RIM_POINTS;
    return add(centre, [
      radius * Math.cos(angle),
      radius * Math.sin(angle),
      at < RIM_POINTS ? halfHeight : -halfHeight,
    ]);
  });
}

function sideOf([x, y, z]: Vec3): Side {
  return { horizontal: Math.atan2(-x, y) / RADIANS, vertical: Math.min(Math.asin(-z) / RADIANS, 60) };
}

function turnAbout(point: Vec3, degrees: number): Matrix {
  const [cos, sin] = [Math.cos(degrees * RADIANS), Math.sin(degrees * RADIANS)];
  return multiply(translation(scale(point, -1)), [cos, sin, 0, -sin, cos, 0, 0, 0, 1, ...point]);
}
