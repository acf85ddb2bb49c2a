import type { Matrix, Vec3 } from '../../formats/values';
import { transform } from './vectors';

/** Along the axes: the lowest x, y and z, then the highest. */
export type Box = [number, number, number, number, number, number];

export function emptyBox(): Box {
  return [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity];
}

export function isEmpty(box: Box): boolean {
  return box[0] > box[3];
}

/** Grows `box` to hold the point whose coordinates start at `at`. */
export function include(box: Box, points: ArrayLike<number>, at = 0): void {
  for (let axis = 0; axis < 3; axis++) {
    const value = points[at + axis];
    if (value < box[axis]) box[axis] = value;
    if (value > box[axis + 3]) box[axis + 3] = value;
  }
}

export function includeBox(box: Box, other: Box): void {
  if (isEmpty(other)) return;
  include(box, other, 0);
  include(box, other, 3);
}

/** Of the vertices that some face uses. The others may lie anywhere. */
export function boxOfFaces(vertices: Float32Array, faces: Uint16Array): Box {
  const box = emptyBox();
  for (let at = 0; at < faces.length; at++) if (at % 4 < 3) include(box, vertices, 3 * faces[at]);
  return box;
}

export function centreOf(box: Box): Vec3 {
  return [(box[0] + box[3]) / 2, (box[1] + box[4]) / 2, (box[2] + box[5]) / 2];
}

/** Half the size along each axis. */
export function reachOf(box: Box): Vec3 {
  return [(box[3] - box[0]) / 2, (box[4] - box[1]) / 2, (box[5] - box[2]) / 2];
}

export function cornersOf(box: Box): Vec3[] {
  return Array.from({ length: 8 }, (_, bits): Vec3 => [
    box[bits & 1 ? 3 : 0],
    box[bits & 2 ? 4 : 1],
    box[bits & 4 ? 5 : 2],
  ]);
}

export function transformBox(box: Box, m: Matrix): Box {
  const [x, y, z] = transform(centreOf(box), m);
  const reach = reachOf(box);
  const along = (axis: number): number =>
    reach[0] * Math.abs(m[axis]) + reach[1] * Math.abs(m[axis + 3]) + reach[2] * Math.abs(m[axis + 6]);
  const [dx, dy, dz] = [along(0), along(1), along(2)];
  return [x - dx, y - dy, z - dz, x + dx, y + dy, z + dz];
}
