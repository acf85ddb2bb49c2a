import type { Spares } from '../../common/spares';
import { type Vec3, VERTEX_FLOATS } from '../../scene/draw-list';
import { cross, scale, vectorAt } from '../../scene/math/vectors';
import type { Instance } from './instances';

/** Some of an instance's triangles. */
export interface InstanceTriangles {
  instance: Instance;
  indices: Uint32Array;
}

/**
 * One mesh of all the members where they stand, measured from `origin`. This is place.glsl's work, which for a small
 * part takes less time than a draw call. Without `shaded`, only positions are filled in.
 */
export function merge(
  members: InstanceTriangles[],
  origin: Vec3,
  shaded: boolean,
  spares: { vertices: Spares; indices: Spares },
): { vertices: Float32Array; indices: Uint32Array } {
  const floats = members.reduce((sum, { instance }) => sum + instance.part.vertices.length, 0);
  const corners = members.reduce((sum, { indices }) => sum + indices.length, 0);
  const vertexRoom = new Float32Array(spares.vertices.take(4 * floats).buffer, 0, floats);
  const indexRoom = new Uint32Array(spares.indices.take(4 * corners).buffer, 0, corners);
  let [vertexAt, indexAt] = [0, 0];
  for (const { instance, indices } of members) {
    placeVertices(instance, origin, shaded, vertexRoom, vertexAt);
    copyTriangles(indices, vertexAt / VERTEX_FLOATS, instance.mirrored, indexRoom, indexAt);
    vertexAt += instance.part.vertices.length;
    indexAt += indices.length;
  }
  return { vertices: vertexRoom, indices: indexRoom };
}

function placeVertices(
  { part, matrix, mirrored }: Instance,
  origin: Vec3,
  shaded: boolean,
  to: Float32Array,
  start: number,
): void {
  const from = part.vertices;
  const [x, y, z] = [vectorAt(matrix, 0), vectorAt(matrix, 3), vectorAt(matrix, 6)];
  const sign = mirrored ? -1 : 1;
  const [u, v, w] = [scale(cross(y, z), sign), scale(cross(z, x), sign), scale(cross(x, y), sign)];
  const dx = matrix[9] - origin[0],
    dy = matrix[10] - origin[1],
    dz = matrix[11] - origin[2];
  for (let at = 0, out = start; at < from.length; at += VERTEX_FLOATS, out += VERTEX_FLOATS) {
    const a = from[at],
      b = from[at + 1],
      c = from[at + 2];
    to[out] = x[0] * a + y[0] * b + z[0] * c + dx;
    to[out + 1] = x[1] * a + y[1] * b + z[1] * c + dy;
    to[out + 2] = x[2] * a + y[2] * b + z[2] * c + dz;
    if (!shaded) continue;
    // The shader brings the normal back to unit length.
    const d = from[at + 3],
      e = from[at + 4],
      f = from[at + 5];
    to[out + 3] = u[0] * d + v[0] * e + w[0] * f;
    to[out + 4] = u[1] * d + v[1] * e + w[1] * f;
    to[out + 5] = u[2] * d + v[2] * e + w[2] * f;
    to[out + 6] = from[at + 6];
    to[out + 7] = from[at + 7];
  }
}

/** Those of a mirrored instance are turned over, so that all face the same way. */
function copyTriangles(from: Uint32Array, first: number, mirrored: boolean, to: Uint32Array, start: number): void {
  const second = mirrored ? 2 : 1;
  for (let at = 0; at < from.length; at += 3) {
    to[start + at] = first + from[at];
    to[start + at + 1] = first + from[at + second];
    to[start + at + 2] = first + from[at + 3 - second];
  }
}
