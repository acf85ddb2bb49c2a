import { areaVector, clamp, cross, dot, length, normalize, scale, subtract, vectorAt } from '../../scene/math/vectors';

/** Nine numbers for each triangle: x and y in clip space and the depth, for each corner. */
export type ViewTriangles = Float64Array;

/** Past this many comparisons a frame's order is left to the triangles' centres, to keep its cost bounded. */
const MOST_PAIRS = 8_000_000;
const EPSILON = 1e-7;

/**
 * An order in which each triangle comes after all that it covers. Sorting by centres alone fails for a large pane
 * beside small triangles, so triangles that overlap on the screen are compared by their planes. Exact unless
 * triangles cut through each other or cover one another in a ring.
 */
export function backToFront(triangles: ViewTriangles, perspective: boolean): number[] {
  const count = triangles.length / 9;
  const depths = Float64Array.from(
    { length: count },
    (_, at) => triangles[9 * at + 2] + triangles[9 * at + 5] + triangles[9 * at + 8],
  );
  const byCentre = Array.from(depths.keys()).sort((a, b) => depths[b] - depths[a]);
  const covered = findCovered(new Shapes(triangles, perspective), byCentre);

  const order: number[] = [];
  const seen = new Uint8Array(count);
  for (const start of byCentre) {
    if (seen[start]) continue;
    seen[start] = 1;
    for (const path = [start]; path.length > 0;) {
      const last = path[path.length - 1];
      const next = covered[last]?.pop();
      if (next === undefined) order.push(path.pop() ?? last);
      else if (!seen[next]) {
        seen[next] = 1;
        path.push(next);
      }
    }
  }
  return order;
}

/** For each triangle, those that it is in front of. Only triangles that share a cell of a grid are compared. */
function findCovered(shapes: Shapes, triangles: number[]): (number[] | undefined)[] {
  const { rects } = shapes;
  const covered = new Array<number[] | undefined>(triangles.length);
  const side = Math.min(Math.ceil(Math.sqrt(triangles.length)), 256);
  const all = [0, 1, 2, 3].map((edge) =>
    triangles.reduce((most, at) => (edge < 2 ? Math.min : Math.max)(most, rects[4 * at + edge]), edge < 2 ? 1 : -1),
  );
  const spans = Int32Array.from(rects, (value, at) =>
    Math.min(((value - all[at & 1]) / (all[2 + (at & 1)] - all[at & 1] || 1)) * side, side - 1),
  );
  const cells = new Array<number[] | undefined>(side * side);
  let pairs = 0;
  for (const a of triangles) {
    for (let y = spans[4 * a + 1]; y <= spans[4 * a + 3]; y++) {
      for (let x = spans[4 * a]; x <= spans[4 * a + 2]; x++) {
        const cell = (cells[y * side + x] ??= []);
        if ((pairs += cell.length + 1) > MOST_PAIRS) return [];
        for (const b of cell) {
          // A pair is compared in the first cell that it shares.
          if (x !== Math.max(spans[4 * a], spans[4 * b]) || y !== Math.max(spans[4 * a + 1], spans[4 * b + 1]))
            continue;
          if (!shapes.overlap(a, b)) continue;
          const inFront = shapes.sideOf(a, b) || -shapes.sideOf(b, a);
          if (inFront > 0) (covered[b] ??= []).push(a);
          if (inFront < 0) (covered[a] ??= []).push(b);
        }
        cell.push(a);
      }
    }
  }
  return covered;
}

/** What comparing needs of each triangle, worked out once. */
class Shapes {
  /** Left, bottom, right and top on the screen, within -1 to 1. */
  readonly rects: Float64Array;
  /** Each corner as a unit (x, y, w). */
  private readonly rays: Float64Array;
  /** For each edge, the plane through it and the eye, positive inside. All zero for a triangle seen edge on. */
  private readonly edges: Float64Array;
  /** The triangle's plane, positive on the eye's side, and how near to it counts as in it. */
  private readonly planes: Float64Array;

  constructor(
    private readonly corners: ViewTriangles,
    perspective: boolean,
  ) {
    const count = corners.length / 9;
    this.rects = new Float64Array(4 * count);
    this.rays = new Float64Array(9 * count);
    this.edges = new Float64Array(9 * count);
    this.planes = new Float64Array(5 * count);
    for (let triangle = 0; triangle < count; triangle++) this.describe(triangle, perspective);
  }

  overlap(a: number, b: number): boolean {
    const { rects } = this;
    if (
      rects[4 * a] >= rects[4 * b + 2] ||
      rects[4 * b] >= rects[4 * a + 2] ||
      rects[4 * a + 1] >= rects[4 * b + 3] ||
      rects[4 * b + 1] >= rects[4 * a + 3]
    )
      return false;
    return !this.separates(a, b) && !this.separates(b, a);
  }

  /** 1 if `b` is wholly on the eye's side of `a`'s plane, -1 if wholly behind it, else 0. */
  sideOf(a: number, b: number): number {
    const { planes, corners } = this;
    let sides = 0;
    for (let at = 9 * b; at < 9 * b + 9; at += 3) {
      const height = dotAt(planes, 5 * a, corners, at) + planes[5 * a + 3];
      if (Math.abs(height) > planes[5 * a + 4]) sides |= height > 0 ? 1 : 2;
    }
    return sides === 1 ? 1 : sides === 2 ? -1 : 0;
  }

  private separates(a: number, b: number): boolean {
    const { edges, rays } = this;
    for (let edge = 9 * a; edge < 9 * a + 9; edge += 3) {
      if (
        dotAt(edges, edge, rays, 9 * b) <= EPSILON &&
        dotAt(edges, edge, rays, 9 * b + 3) <= EPSILON &&
        dotAt(edges, edge, rays, 9 * b + 6) <= EPSILON
      )
        return true;
    }
    return false;
  }

  private describe(triangle: number, perspective: boolean): void {
    const points = [0, 3, 6].map((corner) => vectorAt(this.corners, 9 * triangle + corner));
    const rays = points.map(([x, y, depth]) => normalize([x, y, perspective ? depth : 1]));
    const winding = Math.sign(dot(rays[0], cross(rays[1], rays[2])));
    rays.forEach((ray, corner) => {
      this.rays.set(ray, 9 * triangle + 3 * corner);
      this.edges.set(scale(normalize(cross(ray, rays[(corner + 1) % 3])), winding), 9 * triangle + 3 * corner);
    });

    const passesEye = rays.some((ray) => ray[2] <= 0);
    for (const axis of [0, 1]) {
      const screen = rays.map((ray) => clamp(ray[axis] / ray[2], -1, 1));
      this.rects[4 * triangle + axis] = passesEye ? -1 : Math.min(...screen);
      this.rects[4 * triangle + 2 + axis] = passesEye ? 1 : Math.max(...screen);
    }

    const normal = normalize(areaVector(points[0], points[1], points[2]));
    const toEye = scale(normal, Math.sign(perspective ? -dot(normal, points[0]) : -normal[2]));
    this.planes.set([...toEye, -dot(toEye, points[0]), 1e-5 * length(subtract(points[1], points[0]))], 5 * triangle);
  }
}

function dotAt(a: Float64Array, i: number, b: Float64Array, j: number): number {
  return a[i] * b[j] + a[i + 1] * b[j + 1] + a[i + 2] * b[j + 2];
}
