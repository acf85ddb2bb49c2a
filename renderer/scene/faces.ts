import { FaceFlag, type Mesh } from '../formats/3ds/scene';
import type { Vec3 } from '../formats/values';
import { vectorAt } from './math';

export const EDGE_FLAGS = [FaceFlag.edgeAB, FaceFlag.edgeBC, FaceFlag.edgeCA];

/** Beyond this span, a face that is flagged to wrap is taken to cross the map's seam. */
const SEAM_SPAN = 0.8;

export function cornersOfFace({ vertices, faces }: Mesh, face: number): [Vec3, Vec3, Vec3] {
  const corner = (at: number): Vec3 => vectorAt(vertices, 3 * faces[4 * face + at]);
  return [corner(0), corner(1), corner(2)];
}

/** u, v for each corner of a face where they are not simply its vertices' own; else undefined. */
export function ownFaceUvs({ faces, uvs }: Mesh, face: number, faceMap: boolean): number[] | undefined {
  const at = 4 * face;
  const flags = faces[at + 3];
  if (faceMap) return faceMapUvs(faces.subarray(at, at + 3), flags);
  if (!uvs || !(flags & (FaceFlag.wrapU | FaceFlag.wrapV))) return undefined;
  const corners = [0, 1, 2].flatMap((corner) => [uvs[2 * faces[at + corner]], uvs[2 * faces[at + corner] + 1]]);
  [FaceFlag.wrapU, FaceFlag.wrapV].forEach((flag, axis) => {
    const values = [corners[axis], corners[axis + 2], corners[axis + 4]];
    const span = Math.max(...values) - Math.min(...values);
    if (!(flags & flag) || span <= SEAM_SPAN) return;
    values.forEach((value, corner) => (corners[axis + 2 * corner] += value < 0.5 ? Math.ceil(span) : 0));
  });
  return corners;
}

/** Half of the map on each triangle, cut along the hidden edge, so that a quad shows the whole of it. */
function faceMapUvs(vertices: Uint16Array, flags: number): number[] {
  const hidden = EDGE_FLAGS.findIndex((edge) => !(flags & edge));
  const first = hidden < 0 ? 2 : hidden;
  const half =
    vertices[(first + 2) % 3] < vertices[first]
      ? [
          [1, 1],
          [0, 0],
          [1, 0],
        ]
      : [
          [0, 0],
          [1, 1],
          [0, 1],
        ];
  return [0, 1, 2].flatMap((corner) => half[(corner + 3 - first) % 3]);
}
