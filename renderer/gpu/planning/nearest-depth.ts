import { type Part, VERTEX_FLOATS } from '../../scene/draw-list';
import { vectorAt } from '../../scene/math/vectors';
import { applyRow, type Frustum, type Row } from './frustum';
import { clip, indexRange, lowest, type Visible, toStored, worldPlanes } from './visibility';

/**
 * The least depth of anything in a perspective view, or `enough` if that is less. A box that holds the eye says
 * nothing about it, so the triangles of boxes nearer than `enough` are clipped to the view one by one.
 */
export function nearestDepth(visibleSet: Visible[], frustum: Frustum, enough: number): number {
  return leastDepth(visibleSet, worldPlanes(frustum), enough);
}

/** How far the farthest point in a perspective view lies behind the nearest. 0 if the view is empty. */
export function depthRange(visibleSet: Visible[], frustum: Frustum): number {
  const { sides, depth } = worldPlanes(frustum);
  const backwards = visibleSet.map((visible) => ({ ...visible, near: -visible.far }));
  const farthest = -leastDepth(backwards, { sides, depth: depth.map((value) => -value) as Row }, 0);
  return farthest - nearestDepth(visibleSet, frustum, farthest);
}

/** The nearest boxes are searched first, since what is found in them rules most of the others out. */
function leastDepth(visibleSet: Visible[], { sides, depth }: { sides: Row[]; depth: Row }, enough: number): number {
  let nearest = enough;
  for (const { instance, clusters, near } of visibleSet.filter(({ near }) => near < enough).sort(byNear)) {
    if (near >= nearest) break;
    const { part, matrix } = instance;
    const storedSides = sides.map((side) => toStored(side, matrix));
    const storedDepth = toStored(depth, matrix);
    // The first plane keeps what is nearer than the nearest point so far. The others are the sides of the view.
    const planes = new Float64Array(4 + 4 * sides.length);
    [storedDepth.map((value) => -value), ...storedSides].forEach((plane, at) => planes.set(plane, 4 * at));
    const boxes = clusters.map((cluster) => ({ cluster, near: lowest(storedDepth, part.clusters[cluster]) }));
    for (const box of boxes.filter(({ near }) => near < nearest).sort(byNear)) {
      if (box.near >= nearest) break;
      const [start, end] = indexRange(instance, box.cluster);
      planes[3] = nearest - storedDepth[3];
      for (let at = nextWithin(planes, part, start, end); at < end; at = nextWithin(planes, part, at + 3, end)) {
        const corners = [0, 1, 2].map((corner) => vectorAt(part.vertices, part.indices[at + corner] * VERTEX_FLOATS));
        for (const point of storedSides.reduce(clip, corners))
          nearest = Math.min(nearest, applyRow(storedDepth, point));
        planes[3] = nearest - storedDepth[3];
      }
    }
  }
  return nearest;
}

function byNear(a: { near: number }, b: { near: number }): number {
  return a.near - b.near;
}

/** Where the next triangle starts that has a corner on the positive side of each plane; else `end`. */
function nextWithin(planes: Float64Array, { vertices: v, indices }: Part, start: number, end: number): number {
  for (let triangle = start; triangle < end; triangle += 3) {
    let reaches = true;
    for (let p = 0; reaches && p < planes.length; p += 4) {
      reaches = false;
      for (let corner = triangle; !reaches && corner < triangle + 3; corner++) {
        const at = indices[corner] * VERTEX_FLOATS;
        reaches = planes[p] * v[at] + planes[p + 1] * v[at + 1] + planes[p + 2] * v[at + 2] + planes[p + 3] >= 0;
      }
    }
    if (reaches) return triangle;
  }
  return end;
}
