import { type CameraView, FOCAL_TIMES_ANGLE, type Vec3 } from '../../formats/values';
import { type Box, centreOf, includeBox, reachOf } from '../math/box';
import { add, length, RADIANS, scale, subtract } from '../math/vectors';

/** The box of each object that a frame draws, by its mesh's place in the scene. With `only`, others may be left out. */
export type BoxesAt = (index: number, only?: ReadonlySet<number>) => Map<number, Box>;

/** The sphere around the followed object and its companions. `own` is the centre of the object alone. */
interface Sphere {
  centre: Vec3;
  own: Vec3;
  radius: number;
}

const FOCAL = 50;
/** The camera stands so many degrees aside from straight behind the object, and so many above its level. */
const [ASIDE, ABOVE] = [50, 18];
/** The share of the picture's shorter side that the sphere round the object fills. */
const FILL = 0.85;
/** Frames on either side that are averaged: for the camera's bearing and distance, and for its aim. */
const [SLOW, QUICK] = [24, 3];
/** The aim stays within this share of the radius from the object, however it darts. */
const SLACK = 0.25;
const COMPANION_SAMPLES = 16;

/**
 * A camera that travels with a mesh, and with whatever stays joined to it. A frame's view comes from the path
 * around it, so it depends neither on which frames were drawn before, nor on how long the animation is.
 * Undefined if no frame draws the mesh.
 */
export function chase(
  mesh: number,
  count: number,
  boxesAt: BoxesAt,
  aspect: number,
): ((index: number) => CameraView) | undefined {
  const companions = companionsOf(mesh, count, boxesAt);
  const party = new Set([mesh, ...companions]);
  const sphereAt = filled(count, (index): Sphere | undefined => {
    const boxes = boxesAt(index, party);
    const own = boxes.get(mesh);
    if (!own) return undefined;
    const all: Box = [...own];
    for (const box of companions.map((other) => boxes.get(other))) if (box && isBeside(box, own)) includeBox(all, box);
    return { centre: centreOf(all), own: centreOf(own), radius: length(reachOf(all)) || 1 };
  });
  if (!sphereAt) return undefined;
  let bearingAt: ((index: number) => number) | undefined;
  const tangent = Math.tan(((FOCAL_TIMES_ANGLE / FOCAL) * RADIANS) / 2) / Math.max(aspect, 1);

  return (index) => {
    const mean = (reach: number, valueAt: (at: number) => number): number => smoothed(index, count, reach, valueAt);
    const { centre, radius: now } = sphereAt(index);
    const radius = Math.max(
      mean(SLOW, (at) => sphereAt(at).radius),
      FILL * now,
    );
    const lag = subtract([0, 1, 2].map((axis) => mean(QUICK, (at) => sphereAt(at).centre[axis])) as Vec3, centre);
    const target = add(centre, lag, Math.min(1, (SLACK * radius) / (length(lag) || 1)));
    // What never travels is seen from the front.
    bearingAt ??= filled(count, (at) => bearingOf(at, count, sphereAt)) ?? (() => Math.PI / 2);
    const angle = mean(SLOW, unwound(bearingAt)) + (180 + ASIDE) * RADIANS;
    const [level, up] = [Math.cos(ABOVE * RADIANS), Math.sin(ABOVE * RADIANS)];
    const offset = scale([Math.cos(angle) * level, Math.sin(angle) * level, up], radius / (FILL * tangent));
    return { kind: 'camera', position: add(target, offset), target, roll: 0, focal: FOCAL };
  };
}

/** The meshes that are beside this one in nearly all of a few of its frames, such as the other limbs of a figure. */
function companionsOf(mesh: number, count: number, boxesAt: BoxesAt): number[] {
  const times = new Map<number, number>();
  for (let sample = 0; sample < COMPANION_SAMPLES; sample++) {
    const boxes = boxesAt(Math.floor(((sample + 0.5) * count) / COMPANION_SAMPLES));
    const own = boxes.get(mesh);
    for (const [other, box] of boxes) if (own && isBeside(box, own)) times.set(other, (times.get(other) ?? 0) + 1);
  }
  return [...times].filter(([, together]) => together >= 0.9 * (times.get(mesh) ?? 0)).map(([other]) => other);
}

/** A companion is near enough to touch, and not so large as to be the ground or a room. */
function isBeside(box: Box, own: Box): boolean {
  const [radius, ownRadius] = [length(reachOf(box)), length(reachOf(own))];
  return radius <= 3 * ownRadius && length(subtract(centreOf(box), centreOf(own))) <= 1.5 * (radius + ownRadius);
}

/** The direction of travel over the ground in radians. Undefined at rest. */
function bearingOf(index: number, count: number, sphereAt: (index: number) => Sphere): number | undefined {
  const [first, end] = [Math.max(index - QUICK, 0), Math.min(index + QUICK + 2, count)];
  const near = Array.from({ length: end - first }, (_, at) => sphereAt(first + at).own);
  // The median step is taken, so that one mistyped line does not swing the camera round.
  const [x, y] = [0, 1].map((axis) => {
    const steps = near.slice(1).map((point, step) => point[axis] - near[step][axis]);
    return steps.sort((a, b) => a - b).at(steps.length >> 1) ?? 0;
  });
  return Math.hypot(x, y) > 0.01 * sphereAt(index).radius ? Math.atan2(y, x) : undefined;
}

/** Gives each angle without a jump of a full turn from the one that was asked for before it. */
function unwound(angleAt: (index: number) => number): (index: number) => number {
  let last: number | undefined;
  return (index) => {
    const angle = angleAt(index);
    return (last = angle - 2 * Math.PI * Math.round((angle - (last ?? angle)) / (2 * Math.PI)));
  };
}

/**
 * Works values out as they are needed. A gap takes the value before it, or at the start the first one. Undefined if
 * there is no value at all.
 */
function filled<T>(count: number, valueAt: (index: number) => T | undefined): ((index: number) => T) | undefined {
  let [start, first] = [0, valueAt(0)];
  while (first === undefined && ++start < count) first = valueAt(start);
  if (first === undefined) return undefined;
  const known = new Map<number, T>([[start, first]]);
  return (wanted) => {
    const index = Math.max(wanted, start);
    let at = index;
    let value = known.get(at) ?? valueAt(at);
    while (value === undefined) value = known.get(--at) ?? valueAt(at);
    for (; at <= index; at++) known.set(at, value);
    return value;
  };
}

/** A bell-shaped mean of the frames around `index`. */
function smoothed(index: number, count: number, reach: number, valueAt: (at: number) => number): number {
  let [sum, total] = [0, 0];
  for (let step = -reach; step <= reach; step++) {
    const weight = 1 + Math.cos((Math.PI * step) / (reach + 1));
    sum += weight * valueAt(Math.min(Math.max(index + step, 0), count - 1));
    total += weight;
  }
  return sum / total;
}
