import type { Box } from '../../scene/math/box';
import { CLUSTER_TRIANGLES, type Matrix, type Vec3 } from '../../scene/draw-list';
import { add, subtract } from '../../scene/math/vectors';
import type { Item } from './instances';
import { applyRow, inWorld, type Lens, type Row, sidesOf } from './frustum';

/** An item in view, with the clusters of it that are, and the depths that their boxes span. */
export interface Sighting {
  item: Item;
  clusters: number[];
  near: number;
  far: number;
}

export function cull(items: Item[], lens: Lens): Sighting[] {
  const { sides, depth } = worldPlanes(lens);
  const sightings: Sighting[] = [];
  for (const item of items) {
    // A wire is wider than its box, by an amount that depends on the view.
    const limits = item.part.wire ? [] : sides;
    if (limits.some((side) => highest(side, item.box) < 0)) continue;
    const cutting = limits.filter((side) => lowest(side, item.box) < 0).map((side) => toStored(side, item.matrix));
    const storedDepth = toStored(depth, item.matrix);
    const sighting: Sighting = { item, clusters: [], near: Infinity, far: -Infinity };
    item.part.clusters.forEach((box, cluster) => {
      if (cutting.some((side) => highest(side, box) < 0)) return;
      sighting.clusters.push(cluster);
      sighting.near = Math.min(sighting.near, lowest(storedDepth, box));
      sighting.far = Math.max(sighting.far, highest(storedDepth, box));
    });
    if (sighting.clusters.length > 0 && (sighting.far > 0 || !lens.eye.perspective)) sightings.push(sighting);
  }
  return sightings;
}

/** Where a cluster's indices start and end. */
export function indexRange({ part }: Item, cluster: number): [start: number, end: number] {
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

/** The rows that take an item's stored vertices to x and y in clip space, and to depth. */
export function storedRows({ matrix }: Item, { eye, x, y }: Lens): Row[] {
  return [x, y, [...eye.forward, 0] as Row].map((row) => toStored(inWorld(row, eye.position), matrix));
}

/** 1 if an item's faces are drawn when they are anticlockwise on the screen, -1 if when clockwise, 0 if always. */
export function frontSign({ surface, mirrored }: Item, { flipped }: Lens): number {
  return surface.twoSided || surface.wire ? 0 : mirrored === flipped ? 1 : -1;
}

/** A plane in the world, as one that takes a part's stored vertices. */
export function toStored(plane: Row, m: Matrix): Row {
  const along = (row: number): number => plane[0] * m[row] + plane[1] * m[row + 1] + plane[2] * m[row + 2];
  return [along(0), along(3), along(6), along(9) + plane[3]];
}

export function worldPlanes(lens: Lens): { sides: Row[]; depth: Row } {
  const { position, forward } = lens.eye;
  return { sides: sidesOf(lens).map((side) => inWorld(side, position)), depth: inWorld([...forward, 0], position) };
}
