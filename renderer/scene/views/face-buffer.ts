import type { Material, Mesh } from '../../formats/3ds/scene';
import type { Matrix, Vec3 } from '../../formats/values';
import type { Camera } from '../draw-list';
import type { FaceGroup } from '../geometry/parts';
import { add, areaVector, determinant, dot, normalize, scale, subtract, vectorAt } from '../math/vectors';

/** A mesh in its shape and place for one frame. */
export interface PosedObject {
  meshIndex: number;
  mesh: Mesh;
  groups: FaceGroup[];
  matrix: Matrix;
  isMorphed: boolean;
}

/** The nearest face at the centre of a pixel. */
export interface Hit {
  meshIndex: number;
  material: Material;
  point: Vec3;
  /** On the side that is seen. */
  normal: Vec3;
}

/** An object's vertices in the world, and in the view as x, y and w of clip space and the depth. */
interface Placed {
  object: PosedObject;
  world: Float64Array;
  seen: Float64Array;
  handedness: number;
}

/**
 * Finds the nearest face at each pixel without a browser. The loops work on plain numbers, since they run for every
 * face of every view that is tried. Rows count from the bottom.
 */
export class FaceBuffer {
  faceCount = 0;
  /** How many faces have a corner within the picture. */
  inView = 0;
  /** The least x and y of those corners, then the greatest, from -1 to 1. */
  readonly extent = [1, 1, -1, -1];
  private readonly sources: { placed: Placed; material: Material }[] = [];
  private readonly depths: Float64Array;
  private readonly sourceAt: Int32Array;
  private readonly faceAt: Int32Array;
  /** The weights of a face's three corners at each pixel. */
  private readonly weights: Float64Array;

  constructor(
    private readonly camera: Camera,
    readonly width: number,
    readonly height: number,
  ) {
    this.depths = new Float64Array(width * height).fill(Infinity);
    this.sourceAt = new Int32Array(width * height).fill(-1);
    this.faceAt = new Int32Array(width * height);
    this.weights = new Float64Array(3 * width * height);
  }

  /** Draws those of an object's faces that face the eye, or with `allTwoSided` all of them. */
  draw(object: PosedObject, allTwoSided = false): void {
    const placed = place(object, this.camera);
    const corners = object.mesh.faces;
    for (const { material, faces } of object.groups) {
      const source = this.sources.push({ placed, material }) - 1;
      const bothSides = material.twoSided || allTwoSided;
      for (const face of faces) {
        const a = 4 * corners[4 * face],
          b = 4 * corners[4 * face + 1],
          c = 4 * corners[4 * face + 2];
        this.faceCount++;
        if (this.extend(placed.seen, a) + this.extend(placed.seen, b) + this.extend(placed.seen, c) > 0) this.inView++;
        this.rasterise(placed, a, b, c, bothSides, source, face);
      }
    }
  }

  /** -1 where nothing is drawn. */
  meshIndexAt(pixel: number): number {
    return this.sources[this.sourceAt[pixel]]?.placed.object.meshIndex ?? -1;
  }

  hitAt(pixel: number): Hit | undefined {
    if (this.sourceAt[pixel] < 0) return undefined;
    const { placed, material } = this.sources[this.sourceAt[pixel]];
    const { meshIndex, mesh } = placed.object;
    const corner = (at: number): Vec3 => vectorAt(placed.world, 3 * mesh.faces[4 * this.faceAt[pixel] + at]);
    const [a, b, c] = [corner(0), corner(1), corner(2)];
    const [u, v, w] = vectorAt(this.weights, 3 * pixel);
    const front = scale(areaVector(a, b, c), placed.handedness);
    const { perspective, position, forward } = this.camera;
    const facing = dot(front, perspective ? subtract(position, a) : scale(forward, -1));
    const point = add(add(scale(a, u), b, v), c, w);
    return { meshIndex, material, point, normal: scale(normalize(front), Math.sign(facing)) };
  }

  /** Takes a corner into the extent, and returns 1, if it is within the picture. */
  private extend(seen: Float64Array, at: number): number {
    const w = seen[at + 2];
    if (!(Math.abs(seen[at]) < w && Math.abs(seen[at + 1]) < w)) return 0;
    const { extent } = this;
    for (let axis = 0; axis < 2; axis++) {
      const place = seen[at + axis] / w;
      if (place < extent[axis]) extent[axis] = place;
      if (place > extent[axis + 2]) extent[axis + 2] = place;
    }
    return 1;
  }

  /** In homogeneous coordinates, so that a triangle that passes the eye needs no clipping. */
  private rasterise(
    { seen: s, handedness }: Placed,
    a: number,
    b: number,
    c: number,
    bothSides: boolean,
    source: number,
    face: number,
  ): void {
    const { width, height, depths, weights } = this;
    const ax = s[a],
      ay = s[a + 1],
      aw = s[a + 2];
    const bx = s[b],
      by = s[b + 1],
      bw = s[b + 2];
    const cx = s[c],
      cy = s[c + 1],
      cw = s[c + 2];
    if (aw <= 0 && bw <= 0 && cw <= 0) return;
    let left = 0,
      right = width - 1,
      bottom = 0,
      top = height - 1;
    if (aw > 0 && bw > 0 && cw > 0) {
      left = Math.max(Math.ceil(((Math.min(ax / aw, bx / bw, cx / cw) + 1) * width - 1) / 2), left);
      right = Math.min(Math.floor(((Math.max(ax / aw, bx / bw, cx / cw) + 1) * width - 1) / 2), right);
      bottom = Math.max(Math.ceil(((Math.min(ay / aw, by / bw, cy / cw) + 1) * height - 1) / 2), bottom);
      top = Math.min(Math.floor(((Math.max(ay / aw, by / bw, cy / cw) + 1) * height - 1) / 2), top);
      if (left > right || bottom > top) return;
    }
    // Each corner's weight is a linear function of the pixel: the cross product of the other two corners.
    const ux = by * cw - bw * cy,
      uy = bw * cx - bx * cw,
      uw = bx * cy - by * cx;
    const vx = cy * aw - cw * ay,
      vy = cw * ax - cx * aw,
      vw = cx * ay - cy * ax;
    const wx = ay * bw - aw * by,
      wy = aw * bx - ax * bw,
      ww = ax * by - ay * bx;
    // Positive if the triangle is anticlockwise on the screen.
    const side = Math.sign(ax * ux + ay * uy + aw * uw);
    if (side * handedness <= 0 && !bothSides) return;
    for (let row = bottom; row <= top; row++) {
      const y = (2 * row + 1) / height - 1;
      for (let column = left; column <= right; column++) {
        const x = (2 * column + 1) / width - 1;
        const u = side * (ux * x + uy * y + uw),
          v = side * (vx * x + vy * y + vw),
          w = side * (wx * x + wy * y + ww);
        const sum = u + v + w;
        if (!(sum > 0) || u < 0 || v < 0 || w < 0) continue;
        const depth = (u / sum) * s[a + 3] + (v / sum) * s[b + 3] + (w / sum) * s[c + 3];
        const pixel = row * width + column;
        if (depth >= depths[pixel]) continue;
        depths[pixel] = depth;
        this.sourceAt[pixel] = source;
        this.faceAt[pixel] = face;
        weights[3 * pixel] = u / sum;
        weights[3 * pixel + 1] = v / sum;
        weights[3 * pixel + 2] = w / sum;
      }
    }
  }
}

function place(object: PosedObject, camera: Camera): Placed {
  const { position, right, up, forward, halfWidth, halfHeight, perspective } = camera;
  const { matrix: m, mesh } = object;
  const { vertices } = mesh;
  const [world, seen] = [new Float64Array(vertices.length), new Float64Array((4 * vertices.length) / 3)];
  for (let at = 0, to = 0; at < vertices.length; at += 3, to += 4) {
    for (let axis = 0; axis < 3; axis++)
      world[at + axis] =
        vertices[at] * m[axis] + vertices[at + 1] * m[axis + 3] + vertices[at + 2] * m[axis + 6] + m[axis + 9];
    const x = world[at] - position[0],
      y = world[at + 1] - position[1],
      z = world[at + 2] - position[2];
    const depth = x * forward[0] + y * forward[1] + z * forward[2];
    seen[to] = (x * right[0] + y * right[1] + z * right[2]) / halfWidth;
    seen[to + 1] = (x * up[0] + y * up[1] + z * up[2]) / halfHeight;
    seen[to + 2] = perspective ? depth : 1;
    seen[to + 3] = depth;
  }
  return { object, world, seen, handedness: determinant(m) < 0 ? -1 : 1 };
}
