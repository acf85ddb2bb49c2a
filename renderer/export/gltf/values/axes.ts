import type { Matrix, Vec3 } from '../../../formats/values';
import { Y_TO_Z } from '../../../scene/animation/stand-up';
import type { Camera } from '../../../scene/draw-list';
import { multiply, scale } from '../../../scene/math/vectors';

// 3D Studio has Z up, and glTF has Y up.

export const TO_Y_UP: Matrix = [1, 0, 0, 0, 0, -1, 0, 1, 0, 0, 0, 0];

/** The matrix for an object whose own vertices have been stood up too. */
export function objectMatrix(matrix: Matrix): Matrix {
  return multiply(multiply(Y_TO_Z, matrix), TO_Y_UP);
}

/** The matrix for a camera or a spot, which in glTF look down their own -Z. */
export function eyeMatrix({
  right,
  up,
  forward,
  position,
}: Pick<Camera, 'right' | 'up' | 'forward' | 'position'>): Matrix {
  return multiply([...right, ...up, ...scale(forward, -1), ...position], TO_Y_UP);
}

export function placeMatrix(position: Vec3): Matrix {
  return objectMatrix([1, 0, 0, 0, 1, 0, 0, 0, 1, ...position]);
}
