import { type Vec3, VERTEX_FLOATS } from '../scene/draw-list';
import type { Lens, Row } from './lens';
import { clip, frontSign, indexRange, type Sighting, storedRows } from './visibility';

/** Left, right, top and bottom of the view, for (x, y, w) in clip space. */
const SIDES: Row[] = [
  [1, 0, 1, 0],
  [-1, 0, 1, 0],
  [0, 1, 1, 0],
  [0, -1, 1, 0],
];
/** A triangle within this many half-views of the centre is projected as it is; one that reaches farther is clipped. */
const GUARD_BAND = 8;

/** The most by which a driver moves a corner, in pixels. */
const ROUNDING = 1 / 32;

/** The triangles of a pass that face the eye and touch the viewport, in pixels. A clipped one becomes several. */
export class ScreenTriangles {
  count = 0;
  /** Of all of them together, in pixels. */
  area = 0;
  private front = 0;
  /** x and y of each corner, from the top down. */
  readonly corners: Float32Array;
  /** The least and the greatest depth of each; the greatest is infinite if it may not be drawn, and so hides nothing. */
  readonly depths: Float32Array;
  /** Where each one's indices start in its part. */
  readonly sources: Int32Array;

  constructor(
    private readonly lens: Lens,
    private readonly width: number,
    private readonly height: number,
    room: number,
  ) {
    this.corners = new Float32Array(6 * room);
    this.depths = new Float32Array(2 * room);
    this.sources = new Int32Array(room);
  }

  /** False if there was no room for all of them. */
  add({ item, clusters }: Sighting): boolean {
    const { lens } = this;
    const { vertices: v, indices } = item.part;
    const { perspective } = lens.eye;
    const [[xx, xy, xz, xo], [yx, yy, yz, yo], [zx, zy, zz, zo]] = storedRows(item, lens);
    this.front = frontSign(item, lens);
    for (const cluster of clusters) {
      const [start, end] = indexRange(item, cluster);
      for (let at = start; at < end; at += 3) {
        const a = indices[at] * VERTEX_FLOATS,
          b = indices[at + 1] * VERTEX_FLOATS,
          c = indices[at + 2] * VERTEX_FLOATS;
        const ax = xx * v[a] + xy * v[a + 1] + xz * v[a + 2] + xo,
          ay = yx * v[a] + yy * v[a + 1] + yz * v[a + 2] + yo,
          az = zx * v[a] + zy * v[a + 1] + zz * v[a + 2] + zo;
        const bx = xx * v[b] + xy * v[b + 1] + xz * v[b + 2] + xo,
          by = yx * v[b] + yy * v[b + 1] + yz * v[b + 2] + yo,
          bz = zx * v[b] + zy * v[b + 1] + zz * v[b + 2] + zo;
        const cx = xx * v[c] + xy * v[c + 1] + xz * v[c + 2] + xo,
          cy = yx * v[c] + yy * v[c + 1] + yz * v[c + 2] + yo,
          cz = zx * v[c] + zy * v[c + 1] + zz * v[c + 2] + zo;
        const aw = perspective ? az : 1,
          bw = perspective ? bz : 1,
          cw = perspective ? cz : 1;
        if (
          (ax > aw && bx > bw && cx > cw) ||
          (ax < -aw && bx < -bw && cx < -cw) ||
          (ay > aw && by > bw && cy > cw) ||
          (ay < -aw && by < -bw && cy < -cw)
        )
          continue;
        if (this.count + 5 > this.sources.length) return false;

        const reach = Math.max(
          Math.max(Math.abs(ax), Math.abs(ay)) - GUARD_BAND * aw,
          Math.max(Math.abs(bx), Math.abs(by)) - GUARD_BAND * bw,
          Math.max(Math.abs(cx), Math.abs(cy)) - GUARD_BAND * cw,
        );
        if (reach < 0)
          this.push(
            at,
            ax / aw,
            ay / aw,
            bx / bw,
            by / bw,
            cx / cw,
            cy / cw,
            Math.min(az, bz, cz),
            Math.max(az, bz, cz),
          );
        else
          this.pushClipped(
            at,
            [
              [ax, ay, aw],
              [bx, by, bw],
              [cx, cy, cw],
            ],
            [az, bz, cz],
          );
      }
    }
    return true;
  }

  private pushClipped(source: number, triangle: Vec3[], ownDepths: number[]): void {
    const polygon = SIDES.reduce(clip, triangle);
    const depths = this.lens.eye.perspective ? polygon.map(([, , w]) => w) : ownDepths;
    const points = polygon.map(([x, y, w]) => (w > 0 ? [x / w, y / w] : [0, 0]));
    for (let at = 2; at < points.length; at++) {
      const [[ax, ay], [bx, by], [cx, cy]] = [points[0], points[at - 1], points[at]];
      this.push(source, ax, ay, bx, by, cx, cy, Math.min(...depths), Math.max(...depths));
    }
  }

  private push(
    source: number,
    ax: number,
    ay: number,
    bx: number,
    by: number,
    cx: number,
    cy: number,
    near: number,
    far: number,
  ): void {
    const { corners, width, height } = this;
    const doubleArea = (((bx - ax) * (cy - ay) - (cx - ax) * (by - ay)) * width * height) / 4;
    const area = this.front * doubleArea;
    // A sliver that faces away may face the eye once the driver has rounded its corners, so that is left to the driver.
    const extent = (Math.abs(bx - ax) + Math.abs(cx - ax)) * width + (Math.abs(by - ay) + Math.abs(cy - ay)) * height;
    if (area < -ROUNDING * extent) return;
    this.area += Math.min(Math.abs(doubleArea) / 2, width * height);
    const at = 6 * this.count;
    const a = at + 2 * (Number(by < ay) + Number(cy < ay));
    const b = at + 2 * (Number(ay <= by) + Number(cy < by));
    const c = 3 * at + 6 - a - b;
    corners[a] = ((ax + 1) * width) / 2;
    corners[a + 1] = ((ay + 1) * height) / 2;
    corners[b] = ((bx + 1) * width) / 2;
    corners[b + 1] = ((by + 1) * height) / 2;
    corners[c] = ((cx + 1) * width) / 2;
    corners[c + 1] = ((cy + 1) * height) / 2;
    this.depths[2 * this.count] = near;
    this.depths[2 * this.count + 1] = area < 0 ? Infinity : far;
    this.sources[this.count++] = source;
  }
}
