import type { Document, Mesh as GltfMesh, Primitive } from '#gltf-library';
import type { Mesh } from '../../../formats/3ds/scene';
import { IDENTITY, type Matrix, type Vec3 } from '../../../formats/values';
import { EDGE_FLAGS, ownFaceUvs } from '../../../scene/geometry/faces';
import { spaceOf } from '../../../scene/geometry/mesh-space';
import { type CornerNormals, cornerNormals } from '../../../scene/geometry/normals';
import type { FaceGroup } from '../../../scene/geometry/parts';
import {
  dot,
  invert,
  length,
  multiply,
  normalize,
  scale,
  transform,
  translation,
  vectorAt,
} from '../../../scene/math/vectors';
import { accessorOf } from '../values/accessors';
import { TO_Y_UP } from '../values/axes';
import type { MaterialWriter } from '../materials/materials';
import type { MeshMotion } from '../motion/record-objects';

/** A morph target: vertices that stand in for a mesh's stored ones. */
export interface Shape {
  name: string;
  vertices: Float32Array;
}

/** The vertices of a primitive, each of which is a corner of a face, and the triangles or lines between them. */
interface Layout {
  corners: number[];
  uvs: number[];
  indices: number[];
}

const [LINES, TRIANGLES] = [1, 4] as const;

/** A mesh in its own axes from its pivot, with a primitive for each material. Null if it has nothing to draw. */
export function meshOf(
  document: Document,
  motion: MeshMotion,
  shapes: Shape[],
  materials: MaterialWriter,
): GltfMesh | null {
  const { mesh, groups } = motion;
  const [base, ...targets] = [mesh, ...shapes].map(({ vertices }) => ({
    vertices,
    normals: cornerNormals(vertices, mesh.faces, mesh.smoothing),
  }));
  const primitives = groups.flatMap((group): Primitive[] => {
    const layout = layoutOf(mesh, group, base.normals);
    if (layout.indices.length === 0) return [];
    const { material, uvSets } = materials.materialOf(group);
    const own = attributesOf(motion, group, layout, base);
    const Indices = layout.corners.length < 0xffff ? Uint16Array : Uint32Array;
    const primitive = document
      .createPrimitive()
      .setMode(group.material.wire ? LINES : TRIANGLES)
      .setMaterial(material)
      .setIndices(accessorOf(document, 'SCALAR', new Indices(layout.indices)));
    for (const name of ['POSITION', 'NORMAL'] as const)
      primitive.setAttribute(name, accessorOf(document, 'VEC3', own[name]));
    uvSets.forEach((rows, at) =>
      primitive.setAttribute(`TEXCOORD_${at}`, accessorOf(document, 'VEC2', placed(layout.uvs, rows))),
    );
    targets.forEach((shape, at) => {
      const [target, moved] = [
        document.createPrimitiveTarget(shapes[at].name),
        attributesOf(motion, group, layout, shape),
      ];
      for (const name of ['POSITION', 'NORMAL'] as const)
        target.setAttribute(
          name,
          accessorOf(
            document,
            'VEC3',
            moved[name].map((value, place) => value - own[name][place]),
          ),
        );
      primitive.addTarget(target);
    });
    return [primitive];
  });
  if (primitives.length === 0) return null;
  return primitives.reduce(
    (whole, primitive) => whole.addPrimitive(primitive),
    document.createMesh(mesh.name).setWeights(shapes.map(() => 0)),
  );
}

/** How far a mesh extends from its pivot. */
export function reachOfMesh(motion: MeshMotion): number {
  const [{ mesh }, toLocal] = [motion, toOwnAxes(motion)];
  return mesh.faces.reduce(
    (most, vertex, at) => (at % 4 < 3 ? Math.max(most, length(transform(mesh.vertices, toLocal, 3 * vertex))) : most),
    0,
  );
}

function toOwnAxes({ mesh, pivot }: MeshMotion): Matrix {
  return [spaceOf(mesh).toLocal, translation(scale(pivot, -1)), TO_Y_UP].reduce(multiply);
}

function layoutOf(mesh: Mesh, { material, faces }: FaceGroup, { alike }: CornerNormals): Layout {
  const layout: Layout = { corners: [], uvs: [], indices: [] };
  const written = new Map<number, number>();
  for (const face of faces) {
    const ownUvs = ownFaceUvs(mesh, face, material.faceMap);
    const shares = material.shading !== 'flat' && !ownUvs;
    const three = [0, 1, 2].map((at) => {
      const [corner, vertex] = [3 * face + at, mesh.faces[4 * face + at]];
      const known = shares ? written.get(alike[corner]) : undefined;
      if (known !== undefined) return known;
      if (shares) written.set(alike[corner], layout.corners.length);
      layout.uvs.push(...[0, 1].map((axis) => ownUvs?.[2 * at + axis] ?? mesh.uvs?.[2 * vertex + axis] ?? 0));
      return layout.corners.push(corner) - 1;
    });
    const edges = EDGE_FLAGS.flatMap((visible, at) =>
      mesh.faces[4 * face + 3] & visible ? [three[at], three[(at + 1) % 3]] : [],
    );
    layout.indices.push(...(material.wire ? edges : three));
  }
  return layout;
}

function attributesOf(
  motion: MeshMotion,
  { material }: FaceGroup,
  { corners }: Layout,
  { vertices, normals }: { vertices: Float32Array; normals: CornerNormals },
): Record<'POSITION' | 'NORMAL', Float32Array<ArrayBuffer>> {
  const [{ mesh }, toOwn] = [motion, toOwnAxes(motion)];
  const back = invert(toOwn) ?? IDENTITY;
  const [POSITION, NORMAL] = [new Float32Array(3 * corners.length), new Float32Array(3 * corners.length)];
  corners.forEach((corner, at) => {
    const face = Math.floor(corner / 3);
    POSITION.set(transform(vertices, toOwn, 3 * mesh.faces[corner + face]), 3 * at);
    const normal =
      material.shading === 'flat' ? vectorAt(normals.ofFaces, 3 * face) : vectorAt(normals.ofCorners, 3 * corner);
    NORMAL.set(turnedNormal(normal, back), 3 * at);
  });
  return { POSITION, NORMAL };
}

/** A normal goes by the transpose of the inverse. glTF wants one of unit length even on a face without area. */
function turnedNormal(normal: Vec3, inverse: Matrix): Vec3 {
  const turned: Vec3 = [
    dot(normal, vectorAt(inverse, 0)),
    dot(normal, vectorAt(inverse, 3)),
    dot(normal, vectorAt(inverse, 6)),
  ];
  return length(turned) > 0 ? normalize(turned) : [0, 1, 0];
}

function placed(uvs: number[], rows: [Vec3, Vec3]): Float32Array<ArrayBuffer> {
  return Float32Array.from(uvs, (_, at) => dot(rows[at & 1], [uvs[at & ~1], uvs[at | 1], 1]));
}
