import { CLUSTER_TRIANGLES, VERTEX_FLOATS } from '../../scene/draw-list';
import type { Frustum } from '../planning/frustum';
import type { Instance } from '../planning/instances';
import type { KeptTriangles } from '../planning/pass-plan';
import type { Visible } from '../planning/visibility';
import { Coverage } from './coverage';
import { orderByDepth } from './depth-order';
import { ScreenTriangles } from './screen-triangles';

export interface CullTarget {
  frustum: Frustum;
  width: number;
  height: number;
  samples: number;
  /** Whether all of an instance is drawn solid, so that it can hide others. */
  isSolid: (instance: Instance) => boolean;
  /** What is nearer than this is not drawn. */
  near: number;
}

/**
 * Only passes with a number of triangles between these are culled. Fewer gain too little, and more would take too much
 * memory.
 */
const [FEWEST, MOST] = [4000, 2_000_000];
/** Triangles that cover the viewport fewer times than this hide too little to be worth searching for. */
const LEAST_OVERDRAW = 1.3;

/**
 * Drops the triangles that face away, lie outside or are wholly hidden. A software driver shades a multisampled
 * triangle in full even where it fails the depth test, so neither ordering nor a depth pre-pass spares it any work.
 * Undefined where culling would not pay.
 */
export function cullTriangles(visibleSet: Visible[], target: CullTarget): KeptTriangles | undefined {
  const { frustum, width, height, samples, isSolid } = target;
  // A wire's triangles have no area until the vertex shader opens them.
  const kept = visibleSet.filter(({ instance }) => !instance.part.wire);
  const total = kept.reduce(
    (sum, { instance, clusters }) =>
      sum + Math.min(clusters.length * CLUSTER_TRIANGLES, instance.part.indices.length / 3),
    0,
  );
  if (total < FEWEST || total > MOST) return undefined;

  const triangles = new ScreenTriangles(frustum, width, height, {
    triangles: total + FEWEST,
    vertices: kept.reduce((most, { instance }) => Math.max(most, instance.part.vertices.length / VERTEX_FLOATS), 0),
  });
  const solid = new Uint8Array(triangles.sources.length);
  const ends: number[] = [];
  const areas: number[] = [];
  for (const visible of kept) {
    const { count: start, area } = triangles;
    if (!triangles.add(visible)) return undefined;
    solid.fill(Number(isSolid(visible.instance)), start, triangles.count);
    ends.push(triangles.count);
    areas.push(triangles.area - area);
  }
  const hidesMuch = triangles.area > LEAST_OVERDRAW * width * height;
  const shows = hidesMuch
    ? sweep(triangles, solid, new Coverage(triangles.corners, width, height, samples), target.near)
    : undefined;

  const indices = new Uint32Array(3 * triangles.count);
  const widths = new Float32Array(triangles.count);
  const ranges: KeptTriangles['ranges'] = new Map();
  let [triangle, to] = [0, 0];
  kept.forEach(({ instance }, at) => {
    const offset = to;
    for (let last = -1; triangle < ends[at]; triangle++) {
      const source = triangles.sources[triangle];
      if (shows?.[triangle] === 0 || source === last) continue;
      widths[to / 3] = triangles.widthOf(triangle);
      for (let corner = 0; corner < 3; corner++) indices[to++] = instance.part.indices[source + corner];
      last = source;
    }
    ranges.set(instance, { offset, count: to - offset, share: areas[at] / (width * height) });
  });
  return { indices: indices.subarray(0, to), widths, ranges };
}

/** Goes away from the eye, and tests each triangle against those that end before it begins. No depth is stored. */
function sweep({ count, depths }: ScreenTriangles, solid: Uint8Array, coverage: Coverage, near: number): Uint8Array {
  const shows = new Uint8Array(count);
  const order = orderByDepth(depths.subarray(0, 2 * count));
  for (let next = 0; next < order.length; next++) {
    const at = order[next];
    const triangle = at >> 1;
    if ((at & 1) === 0) shows[triangle] = Number(!coverage.hides(6 * triangle));
    else if (shows[triangle] && solid[triangle] && depths[at - 1] >= near) coverage.add(6 * triangle);
  }
  return shows;
}
