import type { Material, Mesh } from '../../formats/3ds/scene';
import { type Part, VERTEX_FLOATS, WIRE_FLOATS } from '../draw-list';
import { vectorAt } from '../math/vectors';
import { cluster } from './clusters';
import { cornersOfFace, EDGE_FLAGS, ownFaceUvs } from './faces';
import { groupByPlane } from './mirror-planes';
import { type CornerNormals, cornerNormals } from './normals';

/** The faces of a mesh that have one material. */
export interface FaceGroup {
  material: Material;
  surface: number;
  faces: number[];
}

/** Turns a mesh into what the page draws. For a morph, `mesh` carries the blended vertices. */
export function buildParts(mesh: Mesh, groups: FaceGroup[]): Part[] {
  const normals = cornerNormals(mesh.vertices, mesh.faces, mesh.smoothing);
  const parts = groups.flatMap((group): Part[] => {
    if (group.material.wire) return [wirePart(mesh, normals, group)];
    const faces = group.faces.filter(
      (face) => normals.ofFaces[3 * face] || normals.ofFaces[3 * face + 1] || normals.ofFaces[3 * face + 2],
    );
    if (!group.material.autoReflection?.flat) return [solidPart(mesh, normals, { ...group, faces })];
    const { planes, rest } = groupByPlane(mesh, faces);
    const mirrors = planes.map((plane) => ({
      ...solidPart(mesh, normals, { ...group, faces: plane }),
      mirror: cornersOfFace(mesh, plane[0]),
    }));
    return [...mirrors, solidPart(mesh, normals, { ...group, faces: rest })];
  });
  return parts.filter((part) => part.indices.length > 0);
}

/** Writes vertices one after another, from the corners of a mesh. */
class VertexWriter {
  count = 0;
  private readonly floats: Float32Array;

  constructor(
    private readonly mesh: Mesh,
    private readonly normals: CornerNormals,
    private readonly flat: boolean,
    most: number,
  ) {
    this.floats = new Float32Array(most * VERTEX_FLOATS);
  }

  write(face: number, corner: number, ownUvs: number[] | undefined): number {
    const { mesh, normals, floats } = this;
    const vertex = mesh.faces[4 * face + corner];
    const at = this.count * VERTEX_FLOATS;
    for (let axis = 0; axis < 3; axis++) {
      floats[at + axis] = mesh.vertices[3 * vertex + axis];
      floats[at + 3 + axis] = this.flat
        ? normals.ofFaces[3 * face + axis]
        : normals.ofCorners[3 * (3 * face + corner) + axis];
    }
    for (let axis = 0; axis < 2; axis++)
      floats[at + 6 + axis] = ownUvs?.[2 * corner + axis] ?? mesh.uvs?.[2 * vertex + axis] ?? 0;
    return this.count++;
  }

  finish(): Float32Array {
    return this.floats.slice(0, this.count * VERTEX_FLOATS);
  }
}

function solidPart(mesh: Mesh, normals: CornerNormals, { material, surface, faces }: FaceGroup): Part {
  const flat = material.shading === 'flat';
  const writer = new VertexWriter(mesh, normals, flat, 3 * faces.length);
  const indices = new Uint32Array(3 * faces.length);
  // For each corner, its index plus one. Zero means that it has not been written.
  const written = new Uint32Array(normals.alike.length);
  faces.forEach((face, at) => {
    const ownUvs = ownFaceUvs(mesh, face, material.faceMap);
    const shares = !flat && !ownUvs;
    for (let corner = 0; corner < 3; corner++) {
      const alike = normals.alike[3 * face + corner];
      indices[3 * at + corner] = shares
        ? (written[alike] ||= writer.write(face, corner, undefined) + 1) - 1
        : writer.write(face, corner, ownUvs);
    }
  });
  const vertices = writer.finish();
  return { surface, vertices, ...cluster(vertices, indices) };
}

function wirePart(mesh: Mesh, normals: CornerNormals, { material, surface, faces }: FaceGroup): Part {
  const writer = new VertexWriter(mesh, normals, material.shading === 'flat', 12 * faces.length);
  const wire = new Float32Array(12 * faces.length * WIRE_FLOATS);
  const indices: number[] = [];
  for (const face of faces) {
    const ownUvs = ownFaceUvs(mesh, face, material.faceMap);
    const corners = cornersOfFace(mesh, face);
    EDGE_FLAGS.forEach((visible, from) => {
      if (!(mesh.faces[4 * face + 3] & visible)) return;
      const to = (from + 1) % 3;
      const first = writer.count;
      for (const [end, other, side] of [
        [from, to, 1],
        [from, to, -1],
        [to, from, 1],
        [to, from, -1],
      ]) {
        wire.set(
          [...corners[other], side, ...vectorAt(normals.ofFaces, 3 * face)],
          writer.write(face, end, ownUvs) * WIRE_FLOATS,
        );
      }
      indices.push(...[0, 1, 2, 0, 2, 3].map((corner) => first + corner));
    });
  }
  const vertices = writer.finish();
  return {
    surface,
    vertices,
    wire: wire.slice(0, writer.count * WIRE_FLOATS),
    ...cluster(vertices, Uint32Array.from(indices)),
  };
}
