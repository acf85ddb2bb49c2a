import type { Mesh } from '../../formats/3ds/scene';
import { IDENTITY, type Matrix } from '../../formats/values';
import { determinant, invert, multiply } from '../math/vectors';

const FLIP_X: Matrix = [-1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0];

/** The way between a mesh's stored vertices, which are in the editor's world, and its own axes. */
export interface MeshSpace {
  toLocal: Matrix;
  fromLocal: Matrix;
  mirrored: boolean;
  /** The mesh matrix, or the identity in place of a singular one. */
  matrix: Matrix;
}

export function spaceOf(mesh: Mesh): MeshSpace {
  const inverse = invert(mesh.matrix);
  const matrix = inverse ? mesh.matrix : IDENTITY;
  const mirrored = determinant(matrix) < 0;
  const flip = mirrored ? FLIP_X : IDENTITY;
  return { toLocal: multiply(inverse ?? IDENTITY, flip), fromLocal: multiply(flip, matrix), mirrored, matrix };
}

/** Whether a script of this version gives matrices that start from each mesh's own axes. */
function isLocal(version: number): boolean {
  return version > 200;
}

/** From stored vertices to the world, given a script's matrix for the mesh. */
export function worldMatrix(mesh: Mesh, scriptMatrix: Matrix, version: number): Matrix {
  const { toLocal, mirrored, matrix } = spaceOf(mesh);
  if (isLocal(version)) return multiply(toLocal, scriptMatrix);
  // Release 2 leaves the flip out for a mirrored mesh, which would show it the other way round from the editor.
  if (mirrored && determinant(scriptMatrix) < 0) return multiply(multiply(toLocal, matrix), scriptMatrix);
  return scriptMatrix;
}
