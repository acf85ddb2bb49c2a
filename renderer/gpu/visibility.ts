import type { Box } from '../scene/box';
import { CLUSTER_TRIANGLES, type Matrix, type Part, type Vec3, VERTEX_FLOATS } from '../scene/draw-list';
import { add, subtract, vectorAt } from '../scene/math';
import type { Item } from './items';
import { applyRow, inWorld, type Lens, type Row, sidesOf } from './lens';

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

/**
 * The least depth of anything in a perspective view, or `enough` if that is less. A box that holds the eye says
 * nothing about it, so the triangles of boxes nearer than `enough` are clipped to the view one by one.
 */
export function nearestDepth(sightings: Sighting[], lens: Lens, enough: number): number {
  const { sides, depth } = worldPlanes(lens);
  let nearest = enough;
  for (const { item, clusters, near } of sightings) {
    if (near >= nearest) continue;
    const { vertices, indices } = item.part;
    const storedSides = sides.map((side) => toStored(side, item.matrix));
    const storedDepth = toStored(depth, item.matrix);
    for (const cluster of clusters) {
      if (lowest(storedDepth, item.part.clusters[cluster]) >= nearest) continue;
      const [start, end] = indexRange(item, cluster);
      for (let at = start; at < end; at += 3) {
        if (!spansDepths(item.part, at, storedDepth, nearest)) continue;
        const corners = [0, 1, 2].map((corner) => vectorAt(vertices, indices[at + corner] * VERTEX_FLOATS));
        for (const point of storedSides.reduce(clip, corners))
          nearest = Math.min(nearest, applyRow(storedDepth, point));
      }
    }
  }
  return nearest;
}

/** Whether some of the triangle whose indices start at `start` lies between the depths 0 and `limit`. */
function spansDepths({ vertices, indices }: Part, start: number, depth: Row, limit: number): boolean {
  let [reachesIn, reachesOut] = [false, false];
  for (let corner = start; corner < start + 3; corner++) {
    const at = indices[corner] * VERTEX_FLOATS;
    const value = depth[0] * vertices[at] + depth[1] * vertices[at + 1] + depth[2] * vertices[at + 2] + depth[3];
    reachesIn ||= value < limit;
    reachesOut ||= value > 0;
  }
  return reachesIn && reachesOut;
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
function toStored(plane: Row, m: Matrix): Row {
  const along = (row: number): number => plane[0] * m[row] + plane[1] * m[row + 1] + plane[2] * m[row + 2];
  return [along(0), along(3), along(6), along(9) + plane[3]];
}

function worldPlanes(lens: Lens): { sides: Row[]; depth: Row } {
  const { position, forward } = lens.eye;
  return { sides: sidesOf(lens).map((side) => inWorld(side, position)), depth: inWorld([...forward, 0], position) };
}
