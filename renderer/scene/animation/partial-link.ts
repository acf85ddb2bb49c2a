import type { KeyframeNode } from '../../formats/3ds/scene';
import type { Matrix, Vec3 } from '../../formats/values';
import { add, determinant, length, multiply, normalize, scale, transform, vectorAt } from '../math/vectors';

/**
 * The world matrix of a child that follows its parent on some axes only. It still goes where the parent's turn and
 * scale take it; only its own axes are spared them.
 */
export function linkPartly(local: Matrix, parent: Matrix, unlinked: NonNullable<KeyframeNode['unlinked']>): Matrix {
  const { position = [], rotation = [], scale: size = [] } = unlinked;
  const axes = [0, 3, 6].map((row) => vectorAt(parent, row));
  const handedness = determinant(parent) < 0 ? -1 : 1;
  const turn = axes.flatMap((axis) => scale(normalize(axis), handedness));
  const kept = rotation.includes(true) ? withoutTurns(turn, rotation) : turn;
  const inherited = axes.flatMap((axis, at) => scale(vectorAt(kept, 3 * at), size[at] ? 1 : handedness * length(axis)));
  const left = vectorAt(parent, 9).map((value, axis) => (position[axis] ? value : 0)) as Vec3;
  return [...multiply(local, [...inherited, 0, 0, 0]).slice(0, 9), ...add(transform(local, parent, 9), left, -1)];
}

/** Takes a rotation apart into turns about X, then Y, then Z, and joins those that are not `dropped`. */
function withoutTurns(m: number[], dropped: boolean[]): number[] {
  const y = Math.atan2(-m[2], Math.hypot(m[0], m[1]));
  const upright = Math.hypot(m[0], m[1]) < 1e-6;
  let angles = upright ? [0, y, Math.atan2(-m[3], m[4])] : [Math.atan2(m[5], m[8]), y, Math.atan2(m[1], m[0])];
  // Past a quarter turn about Y the same rotation also reads as half turns about X and Z, which would flip the child.
  if (dropped[1] && Math.abs(angles[0]) > Math.PI / 2) angles = [angles[0] + Math.PI, Math.PI - y, angles[2] + Math.PI];
  return angles.map((angle, axis) => turnAbout(axis, dropped[axis] ? 0 : angle)).reduce(multiply);
}

function turnAbout(axis: number, angle: number): Matrix {
  const matrix = new Array<number>(12).fill(0);
  const [a, b] = [(axis + 1) % 3, (axis + 2) % 3];
  matrix[4 * axis] = 1;
  matrix[4 * a] = matrix[4 * b] = Math.cos(angle);
  matrix[3 * a + b] = Math.sin(angle);
  matrix[3 * b + a] = -Math.sin(angle);
  return matrix;
}
