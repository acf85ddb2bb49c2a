import { CLUSTER_TRIANGLES, type Matrix, type Vec3 } from '../../scene/draw-list';
import type { Box } from '../../scene/math/box';
import { add, subtract } from '../../scene/math/vectors';
import { applyRow, inWorld, type Frustum, type Row, sidesOf } from './frustum';
import type { Instance } from './instances';

/** An instance in view, with the clusters of it that are, and the depths that their boxes span. */
export interface Visible {
  instance: Instance;
  clusters: number[];
  near: number;
  far: number;
}

export function cull(instances: Instance[], frustum: Frustum): Visible[] {
  const { sides, depth } = worldPlanes(frustum);
  const visibleSet: Visible[] = [];
  for (const instance of instances) {
    // A wire is wider than its box, by an amount that depends on the view.
    const limits = instance.part.wire ? [] : sides;
    if (limits.some((side) => highest(side, instance.box) < 0)) continue;
    const cutting = limits
      .filter((side) => lowest(side, instance.box) < 0)
      .map((side) => toStored(side, instance.matrix));
    const storedDepth = toStored(depth, instance.matrix);
    const visible: Visible = { instance, clusters: [], near: Infinity, far: -Infinity };
    instance.part.clusters.forEach((box, cluster) => {
      if (cutting.some((side) => highest(side, box) < 0)) return;
      visible.clusters.push(cluster);
      visible.near = Math.min(visible.near, lowest(storedDepth, box));
      visible.far = Math.max(visible.far, highest(storedDepth, box));
    });
    if (visible.clusters.length > 0 && (visible.far > 0 || !frustum.camera.perspective)) visibleSet.push(visible);
  }
  return visibleSet;
}

/** Where a cluster's indices start and end. */
export function indexRange({ part }: Instance, cluster: number): [start: number, end: number] {
  return [3 * CLUSTER_TRIANGLES * cluster, Math.min(3 * CLUSTER_TRIANGLES * (cluster + 1), part.indices.length)];
}

/** The part of a polygon on the positive side of a plane. */
export function clip(polygon: Vec3[], plane: Row): Vec3[] {
  const kept: Vec3[] = [];
  polygon.forEach((from, at) => {
    const to = polygon[(at + 1) % polygon.length];
    const [a, b] = [applyRow(plane, from), applyRow(plane, to)];
    if (a >= 0) kept.push(from);
    if (a >= 0 !== b >= 0) kept.push(add(from, subtract(to, from), a / (a - b)));
  });
  return kept;
}

export function highest(plane: Row, box: Box): number {
  return (
    plane[3] +
    plane[0] * box[plane[0] > 0 ? 3 : 0] +
    plane[1] * box[plane[1] > 0 ? 4 : 1] +
    plane[2] * box[plane[2] > 0 ? 5 : 2]
  );
}

export function lowest(plane: Row, box: Box): number {
  return (
    plane[3] +
    plane[0] * box[plane[0] > 0 ? 0 : 3] +
    plane[1] * box[plane[1] > 0 ? 1 : 4] +
    plane[2] * box[plane[2] > 0 ? 2 : 5]
  );
}

/** The rows that take an instance's stored vertices to x and y in clip space, and to depth. */
export function storedRows({ matrix }: Instance, { camera, x, y }: Frustum): Row[] {
  return [x, y, [...camera.forward, 0] as Row].map((row) => toStored(inWorld(row, camera.position), matrix));
}

/** 1 if an instance's faces are drawn when they are anticlockwise on the screen, -1 if when clockwise, 0 if always. */
export function frontSign({ surface, mirrored }: Instance, { flipped }: Frustum): number {
  return surface.twoSided || surface.wire ? 0 : mirrored === flipped ? 1 : -1;
}

/** A plane in the world, as one that takes a part's stored vertices. */
export function toStored(plane: Row, m: Matrix): Row {
  const along = (row: number): number => plane[0] * m[row] + plane[1] * m[row + 1] + plane[2] * m[row + 2];
  return [along(0), along(3), along(6), along(9) + plane[3]];
}

export function worldPlanes(frustum: Frustum): { sides: Row[]; depth: Row } {
  const { position, forward } = frustum.camera;
  return { sides: sidesOf(frustum).map((side) => inWorld(side, position)), depth: inWorld([...forward, 0], position) };
}
