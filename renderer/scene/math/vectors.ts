import type { Matrix, Vec3 } from '../../formats/values';

// Vectors and twelve-number matrices as values, in double precision.

export const RADIANS = Math.PI / 180;

export function clamp(value: number, low: number, high: number): number {
  return Math.min(Math.max(value, low), high);
}

export function vectorAt(numbers: ArrayLike<number>, at: number): Vec3 {
  return [numbers[at], numbers[at + 1], numbers[at + 2]];
}

/** `a + b·factor` */
export function add(a: Vec3, b: Vec3, factor = 1): Vec3 {
  return [a[0] + b[0] * factor, a[1] + b[1] * factor, a[2] + b[2] * factor];
}

export function subtract(a: Vec3, b: Vec3): Vec3 {
  return add(a, b, -1);
}

export function scale(a: Vec3, factor: number): Vec3 {
  return [a[0] * factor, a[1] * factor, a[2] * factor];
}

export function dot(a: Vec3, b: Vec3): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

export function cross(a: Vec3, b: Vec3): Vec3 {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

export function length(a: Vec3): number {
  return Math.sqrt(dot(a, a));
}

/** A zero vector stays zero. */
export function normalize(a: Vec3): Vec3 {
  return scale(a, 1 / (length(a) || 1));
}

/** Points out of the front of the triangle, and is twice as long as its area. */
export function areaVector(a: Vec3, b: Vec3, c: Vec3): Vec3 {
  return cross(subtract(b, a), subtract(c, a));
}

/** The point whose coordinates start at `at`, moved by `m`. */
export function transform(points: ArrayLike<number>, m: Matrix, at = 0): Vec3 {
  const x = points[at];
  const y = points[at + 1];
  const z = points[at + 2];
  return [
    x * m[0] + y * m[3] + z * m[6] + m[9],
    x * m[1] + y * m[4] + z * m[7] + m[10],
    x * m[2] + y * m[5] + z * m[8] + m[11],
  ];
}

/** Applies `a`, then `b`. */
export function multiply(a: Matrix, b: Matrix): Matrix {
  const product = b.slice();
  for (let row = 0; row < 12; row += 3) {
    for (let column = 0; column < 3; column++) {
      const turned = a[row] * b[column] + a[row + 1] * b[column + 3] + a[row + 2] * b[column + 6];
      product[row + column] = row === 9 ? turned + b[column + 9] : turned;
    }
  }
  return product;
}

export function determinant(m: Matrix): number {
  return m[0] * (m[4] * m[8] - m[5] * m[7]) + m[1] * (m[5] * m[6] - m[3] * m[8]) + m[2] * (m[3] * m[7] - m[4] * m[6]);
}

/** Undefined when the axes lie in a plane, whatever their scale. */
export function invert(m: Matrix): Matrix | undefined {
  const [x, y, z] = [vectorAt(m, 0), vectorAt(m, 3), vectorAt(m, 6)];
  const volume = determinant(m);
  if (!(Math.abs(volume) > 1e-9 * length(x) * length(y) * length(z))) return undefined;
  const [a, b, c] = [scale(cross(y, z), 1 / volume), scale(cross(z, x), 1 / volume), scale(cross(x, y), 1 / volume)];
  const origin = vectorAt(m, 9);
  return [a[0], b[0], c[0], a[1], b[1], c[1], a[2], b[2], c[2], -dot(a, origin), -dot(b, origin), -dot(c, origin)];
}

export function translation(offset: Vec3): Matrix {
  return [1, 0, 0, 0, 1, 0, 0, 0, 1, ...offset];
}

/** The length of the longest axis. */
export function largestScale(m: Matrix): number {
  return Math.max(length(vectorAt(m, 0)), length(vectorAt(m, 3)), length(vectorAt(m, 6)));
}
