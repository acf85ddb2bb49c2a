import { type CameraView, FOCAL_TIMES_ANGLE, type Vec3 } from '../../formats/values';
import { type Box, centreOf, includeBox, reachOf } from '../math/box';
import { add, length, RADIANS, scale, subtract } from '../math/vectors';

/** The box of each object that a frame draws, by its mesh's place in the scene. */
export type BoxesAt = (index: number) => Map<number, Box>;

const FOCAL = 50;
/** Degrees from straight behind, and above the level. */
const [ASIDE, ABOVE] = [50, 18];
/** The share of the picture's shorter side that the sphere round the object fills. */
const FILL = 0.85;
/** Frames on either side that are averaged: for the camera's bearing and distance, and for its aim. */
const [SLOW, QUICK] = [24, 3];
/** The aim stays within this share of the radius from the object, however it darts. */
const SLACK = 0.25;
const COMPANION_SAMPLES = 16;

/**
 * A camera that travels with a mesh, and with whatever stays joined to it. The whole path is known beforehand, so no
 * frame depends on which were drawn before it. Undefined if no frame draws the mesh.
 */
export function chase(
  mesh: number,
  count: number,
  boxesAt: BoxesAt,
  aspect: number,
): ((index: number) => CameraView) | undefined {
  const companions = companionsOf(mesh, count, boxesAt);
  const spheres = filled(
    Array.from({ length: count }, (_, index) => {
      const boxes = boxesAt(index);
      const own = boxes.get(mesh);
      if (!own) return undefined;
      const all: Box = [...own];
      for (const box of companions.map((other) => boxes.get(other)))
        if (box && isBeside(box, own)) includeBox(all, box);
      return { centre: centreOf(all), own: centreOf(own), radius: length(reachOf(all)) || 1 };
    }),
  );
  if (!spheres) return undefined;
  const bearings = bearingsOf(spheres);
  const tangent = Math.tan(((FOCAL_TIMES_ANGLE / FOCAL) * RADIANS) / 2) / Math.max(aspect, 1);

  return (index) => {
    const mean = (reach: number, valueAt: (at: number) => number): number => smoothed(index, count, reach, valueAt);
    const { centre, radius: now } = spheres[index];
    const radius = Math.max(
      mean(SLOW, (at) => spheres[at].radius),
      FILL * now,
    );
    const lag = subtract([0, 1, 2].map((axis) => mean(QUICK, (at) => spheres[at].centre[axis])) as Vec3, centre);
    const target = add(centre, lag, Math.min(1, (SLACK * radius) / (length(lag) || 1)));
    const angle = mean(SLOW, (at) => bearings[at]) + (180 + ASIDE) * RADIANS;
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

/** Near enough to touch, and not so large as to be the ground or a room. */
function isBeside(box: Box, own: Box): boolean {
  const [radius, ownRadius] = [length(reachOf(box)), length(reachOf(own))];
  return radius <= 3 * ownRadius && length(subtract(centreOf(box), centreOf(own))) <= 1.5 * (radius + ownRadius);
}

/** The direction of travel over the ground in radians, without jumps of a full turn. At rest it stays as it was. */
function bearingsOf(spheres: { own: Vec3; radius: number }[]): number[] {
  const raw = spheres.map(({ radius }, at) => {
    const near = spheres.slice(Math.max(at - QUICK, 0), at + QUICK + 2).map(({ own }) => own);
    // The median step, so that one mistyped line does not swing the camera round.
    const [x, y] = [0, 1].map((axis) => {
      const steps = near.slice(1).map((point, step) => point[axis] - near[step][axis]);
      return steps.sort((a, b) => a - b).at(steps.length >> 1) ?? 0;
    });
    return Math.hypot(x, y) > 0.01 * radius ? Math.atan2(y, x) : undefined;
  });
  // What never travels is seen from the front.
  const bearings = filled(raw) ?? raw.map(() => Math.PI / 2);
  for (let at = 1; at < bearings.length; at++)
    bearings[at] -= 2 * Math.PI * Math.round((bearings[at] - bearings[at - 1]) / (2 * Math.PI));
  return bearings;
}

/** A gap takes the value before it, or at the start the first one. */
function filled<T>(values: (T | undefined)[]): T[] | undefined {
  let last = values.find((value) => value !== undefined);
  return last === undefined ? undefined : values.map((value) => (last = value ?? last) as T);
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
