import { type Vec3, VERTEX_FLOATS } from '../../scene/draw-list';
import { clamp, vectorAt } from '../../scene/math/vectors';
import { applyRow, type Frustum, type Row } from '../planning/frustum';
import { clip, frontSign, indexRange, type Visible, storedRows } from '../planning/visibility';

/** Left, right, top and bottom of the view, for (x, y, w) in clip space. */
const SIDES: Row[] = [
  [1, 0, 1, 0],
  [-1, 0, 1, 0],
  [0, 1, 1, 0],
  [0, -1, 1, 0],
];

/** Where a vertex lies. The four bits below these say which sides of the view it is beyond. */
const enum Code {
  Sides = 15,
  /** Too far from the view to be projected as it is, or behind the eye. */
  Clip = 16,
}

/** A triangle is clipped where it lies farther than this from the view's centre, in halves of the view's size. */
const GUARD_BAND = 8;
/** A triangle has at most this many corners after clipping. */
const MOST_CORNERS = 7;
/** The most by which a driver moves a corner, in pixels. */
const ROUNDING = 1 / 32;
/** For a triangle of more pixels than this, the part outside the viewport is left out of the area. */
const LARGE = 1000;

/** The triangles of a pass that face the eye and touch the viewport, in pixels. A clipped one becomes several. */
export class ScreenTriangles {
  count = 0;
  /** The rough area of all the triangles within the viewport, in pixels. */
  area = 0;
  /** x and y of each corner, from the top down. */
  readonly corners: Float32Array;
  /** The least and the greatest depth of each; the greatest is infinite if it may not be drawn, and so hides nothing. */
  readonly depths: Float32Array;
  /** Where each one's indices start in its part. */
  readonly sources: Int32Array;
  /** x, y and depth of the vertices of one part, and then of one clipped triangle. */
  private readonly points: Float32Array;
  private readonly codes: Uint8Array;

  constructor(
    private readonly frustum: Frustum,
    private readonly width: number,
    private readonly height: number,
    room: { triangles: number; vertices: number },
  ) {
    this.corners = new Float32Array(6 * room.triangles);
    this.depths = new Float32Array(2 * room.triangles);
    this.sources = new Int32Array(room.triangles);
    this.points = new Float32Array(3 * (room.vertices + MOST_CORNERS));
    this.codes = new Uint8Array(room.vertices);
  }

  /** Adds the triangles of an instance. Returns false if there was no room for all of them. */
  add({ instance, clusters }: Visible): boolean {
    const front = frontSign(instance, this.frustum);
    const { vertices, indices } = instance.part;
    const rows = storedRows(instance, this.frustum);
    this.project(vertices, Float64Array.from(rows.flat()));
    for (const cluster of clusters) {
      const [start, end] = indexRange(instance, cluster);
      if (this.count + ((end - start) / 3) * (MOST_CORNERS - 2) > this.sources.length) return false;
      for (
        let at = this.addPlain(indices, start, end, front);
        at < end;
        at = this.addPlain(indices, at + 3, end, front)
      ) {
        const corners = [0, 1, 2].map((corner) => vectorAt(vertices, indices[at + corner] * VERTEX_FLOATS));
        this.addClipped(
          at,
          corners.map((corner) => rows.map((row) => applyRow(row, corner)) as Vec3),
          front,
        );
      }
    }
    return true;
  }

  /** The least distance from a corner to the opposite edge. */
  widthOf(triangle: number): number {
    const { corners } = this;
    const at = 6 * triangle;
    const ux = corners[at + 2] - corners[at],
      uy = corners[at + 3] - corners[at + 1],
      vx = corners[at + 4] - corners[at],
      vy = corners[at + 5] - corners[at + 1];
    const longest = Math.max(ux * ux + uy * uy, vx * vx + vy * vy, (ux - vx) * (ux - vx) + (uy - vy) * (uy - vy));
    return Math.abs(ux * vy - vx * uy) / Math.sqrt(longest || 1);
  }

  private project(vertices: Float32Array, m: Float64Array): void {
    const { points, codes } = this;
    const { perspective } = this.frustum.camera;
    const across = this.width / 2,
      down = this.height / 2;
    for (let at = 0, vertex = 0; at < vertices.length; at += VERTEX_FLOATS, vertex++) {
      const a = vertices[at],
        b = vertices[at + 1],
        c = vertices[at + 2];
      const x = m[0] * a + m[1] * b + m[2] * c + m[3],
        y = m[4] * a + m[5] * b + m[6] * c + m[7],
        depth = m[8] * a + m[9] * b + m[10] * c + m[11];
      const w = perspective ? depth : 1;
      const isNear = Math.abs(x) < GUARD_BAND * w && Math.abs(y) < GUARD_BAND * w;
      codes[vertex] = +(x > w) | (+(x < -w) << 1) | (+(y > w) << 2) | (+(y < -w) << 3) | (isNear ? 0 : Code.Clip);
      points[3 * vertex] = (x / w + 1) * across;
      points[3 * vertex + 1] = (y / w + 1) * down;
      points[3 * vertex + 2] = depth;
    }
  }

  /** Stops at the first triangle that must be clipped, and returns where. */
  private addPlain(indices: Uint32Array, start: number, end: number, front: number): number {
    const { codes } = this;
    for (let at = start; at < end; at += 3) {
      const a = indices[at] | 0,
        b = indices[at + 1] | 0,
        c = indices[at + 2] | 0;
      if (codes[a] & codes[b] & codes[c] & Code.Sides) continue;
      if ((codes[a] | codes[b] | codes[c]) & Code.Clip) return at;
      this.push(at, 3 * a, 3 * b, 3 * c, front);
    }
    return end;
  }

  /** `triangle` has x and y in clip space, and depth. */
  private addClipped(source: number, triangle: Vec3[], front: number): void {
    const { points, depths, count } = this;
    const { perspective } = this.frustum.camera;
    const polygon = SIDES.reduce(clip, perspective ? triangle : triangle.map(([x, y]): Vec3 => [x, y, 1]));
    const first = points.length - 3 * MOST_CORNERS;
    polygon.slice(0, MOST_CORNERS).forEach(([x, y, w], corner) => {
      const [u, v] = w > 0 ? [x / w, y / w] : [0, 0];
      points.set([((u + 1) * this.width) / 2, ((v + 1) * this.height) / 2, w], first + 3 * corner);
      if (corner >= 2) this.push(source, first, first + 3 * corner - 3, first + 3 * corner, front);
    });
    const span = (perspective ? polygon : triangle).map(([, , depth]) => depth);
    for (let at = 2 * count; at < 2 * this.count; at += 2) {
      depths[at] = Math.min(...span);
      if (depths[at + 1] < Infinity) depths[at + 1] = Math.max(...span);
    }
  }

  /** Estimates a triangle's area in view, by moving its corners into the viewport. */
  private areaInView(a: number, b: number, c: number): number {
    const x = (at: number): number => clamp(this.points[at], 0, this.width);
    const y = (at: number): number => clamp(this.points[at + 1], 0, this.height);
    return Math.abs((x(b) - x(a)) * (y(c) - y(a)) - (x(c) - x(a)) * (y(b) - y(a))) / 2;
  }

  private push(source: number, a: number, b: number, c: number, front: number): void {
    const { points, corners, depths, count } = this;
    const ax = points[a],
      ay = points[a + 1],
      bx = points[b],
      by = points[b + 1],
      cx = points[c],
      cy = points[c + 1];
    const doubleArea = (bx - ax) * (cy - ay) - (cx - ax) * (by - ay);
    const area = front * doubleArea;
    // A sliver that faces away may face the eye once the driver has rounded its corners, so that is left to the driver.
    if (area < -2 * ROUNDING * (Math.abs(bx - ax) + Math.abs(cx - ax) + Math.abs(by - ay) + Math.abs(cy - ay))) return;
    this.area += Math.abs(doubleArea) < 2 * LARGE ? Math.abs(doubleArea) / 2 : this.areaInView(a, b, c);
    const first = 6 * count + 2 * (+(by < ay) + +(cy < ay));
    const second = 6 * count + 2 * (+(ay <= by) + +(cy < by));
    const third = 18 * count + 6 - first - second;
    corners[first] = ax;
    corners[first + 1] = ay;
    corners[second] = bx;
    corners[second + 1] = by;
    corners[third] = cx;
    corners[third + 1] = cy;
    depths[2 * count] = Math.min(points[a + 2], points[b + 2], points[c + 2]);
    depths[2 * count + 1] = area < 0 ? Infinity : Math.max(points[a + 2], points[b + 2], points[c + 2]);
    this.sources[count] = source;
    this.count = count + 1;
  }
}
