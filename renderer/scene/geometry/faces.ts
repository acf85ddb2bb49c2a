import { FaceFlag, type Mesh } from '../../formats/3ds/scene';
import type { Vec3 } from '../../formats/values';
import { vectorAt } from '../math/vectors';

export const EDGE_FLAGS = [FaceFlag.edgeAB, FaceFlag.edgeBC, FaceFlag.edgeCA];

const WRAP_FLAGS = [FaceFlag.wrapU, FaceFlag.wrapV];
/** Beyond this span, a face that is flagged to wrap is taken to cross the map's seam. */
const SEAM_SPAN = 0.8;

export function cornersOfFace({ vertices, faces }: Mesh, face: number): [Vec3, Vec3, Vec3] {
  const corner = (at: number): Vec3 => vectorAt(vertices, 3 * faces[4 * face + at]);
  return [corner(0), corner(1), corner(2)];
}

/** u, v for each corner of a face where they are not simply its vertices' own; else undefined. */
export function ownFaceUvs({ faces, uvs, cornerUvs }: Mesh, face: number, faceMap: boolean): number[] | undefined {
  const at = 4 * face;
  const flags = faces[at + 3];
  if (faceMap) return faceMapUvs(faces.subarray(at, at + 3), flags);
  if (cornerUvs) return [...cornerUvs.subarray(6 * face, 6 * face + 6)];
  if (!uvs || !(flags & (FaceFlag.wrapU | FaceFlag.wrapV))) return undefined;
  let corners: number[] | undefined;
  for (let axis = 0; axis < 2; axis++) {
    const a = uvs[2 * faces[at] + axis],
      b = uvs[2 * faces[at + 1] + axis],
      c = uvs[2 * faces[at + 2] + axis];
    const span = Math.max(a, b, c) - Math.min(a, b, c);
    if (!(flags & WRAP_FLAGS[axis]) || span <= SEAM_SPAN) continue;
    corners ??= [0, 1, 2, 3, 4, 5].map((place) => uvs[2 * faces[at + (place >> 1)] + (place & 1)]);
    for (let place = axis; place < 6; place += 2) if (corners[place] < 0.5) corners[place] += Math.ceil(span);
  }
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
