import type { Camera, Vec3 } from '../../scene/draw-list';
import { add, cross, dot, scale } from '../../scene/math/vectors';

/**
 * A camera, and the part of its view that fills the viewport. Each row takes a position, measured from the eye, to one
 * clip coordinate.
 */
export interface Frustum {
  camera: Camera;
  x: Row;
  y: Row;
  w: Row;
  /** The centre and half size of the viewport in the eye's whole view, which runs from -1 to 1 with y up. */
  window: Window;
  /** Front faces come out clockwise. */
  flipped: boolean;
}

export type Row = [...Vec3, number];
export type Window = [x: number, y: number, halfWidth: number, halfHeight: number];

export function frustumOf(camera: Camera, window: Window = [0, 0, 1, 1]): Frustum {
  const { right, up, forward, perspective, halfWidth, halfHeight } = camera;
  const w: Row = perspective ? [...forward, 0] : [0, 0, 0, 1];
  const row = (axis: Vec3, half: number, centre: number, zoom: number): Row => [
    ...scale(add(scale(axis, 1 / half), [w[0], w[1], w[2]], -centre), 1 / zoom),
    (-centre * w[3]) / zoom,
  ];
  const flipped = dot(cross(right, up), forward) * window[2] * window[3] > 0;
  return {
    camera,
    x: row(right, halfWidth, window[0], window[2]),
    y: row(up, halfHeight, window[1], window[3]),
    w,
    window,
    flipped,
  };
}

/** Column by column, as GL wants it. `far` may be infinite in perspective. */
export function viewProjection({ camera, x, y, w }: Frustum, near: number, far: number): number[] {
  const ratio = near / far;
  const z: Row = camera.perspective
    ? [...scale(camera.forward, (1 + ratio) / (1 - ratio)), (-2 * near) / (1 - ratio)]
    : [...scale(camera.forward, 2 / (far - near)), -(far + near) / (far - near)];
  return [0, 1, 2, 3].flatMap((column) => [x[column], y[column], z[column], w[column]]);
}

/** The four sides of the view, positive inside. */
export function sidesOf({ x, y, w }: Frustum): Row[] {
  return [x, y].flatMap((row) => [1, -1].map((sign) => w.map((value, at) => value + sign * row[at]) as Row));
}

export function applyRow(row: Row, point: Vec3): number {
  return row[0] * point[0] + row[1] * point[1] + row[2] * point[2] + row[3];
}

/** The same plane for world positions, given one for positions measured from `origin`. */
export function inWorld(row: Row, origin: Vec3): Row {
  return [row[0], row[1], row[2], applyRow(row, scale(origin, -1))];
}
