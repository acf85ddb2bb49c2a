import { defaultMesh } from '../renderer/formats/3ds/defaults';
import { FaceFlag, type Mesh } from '../renderer/formats/3ds/scene';
import { IDENTITY, type Matrix, type Vec3 } from '../renderer/formats/values';
import { determinant, multiply, RADIANS, transform, translation } from '../renderer/scene/math/vectors';

// Meshes for recipes and tests. All are centred on the origin, with Z up.

const TURN = 2 * Math.PI;

/** A grid of quads over u and v from 0 to 1, which are also its map coordinates. Its front is u × v. */
export function sheet(name: string, across: number, up: number, point: (u: number, v: number) => Vec3): Mesh {
  const vertices: number[] = [];
  const uvs: number[] = [];
  const faces: number[] = [];
  for (let row = 0; row <= up; row++) {
    for (let column = 0; column <= across; column++) {
      vertices.push(...point(column / across, row / up));
      uvs.push(column / across, row / up);
      const [a, d] = [row * (across + 1) + column, (row + 1) * (across + 1) + column];
      const edges = FaceFlag.edgeAB | FaceFlag.edgeBC;
      if (row < up && column < across) faces.push(a, a + 1, d + 1, edges, d + 1, d, a, edges);
    }
  }
  const smoothing = new Uint32Array(faces.length / 4).fill(1);
  return {
    ...defaultMesh(name),
    vertices: Float32Array.from(vertices),
    uvs: Float32Array.from(uvs),
    faces: Uint16Array.from(faces),
    smoothing,
  };
}

/** Faces up. */
export function floor(name: string, width: number, depth = width): Mesh {
  return sheet(name, 1, 1, (u, v) => [(u - 0.5) * width, (v - 0.5) * depth, 0]);
}

/** Faces the front view. */
export function panel(name: string, width: number, height = width): Mesh {
  return sheet(name, 1, 1, (u, v) => [(u - 0.5) * width, 0, (v - 0.5) * height]);
}

/**
 * Turns an outline about Z. As in 3D Studio's own shapes the ring is closed, and the faces across the map's seam are
 * flagged to wrap.
 */
export function lathe(
  name: string,
  sides: number,
  rows: number,
  outline: (v: number, angle: number) => [radius: number, z: number],
): Mesh {
  const mesh = sheet(name, sides, rows, (u, v) => {
    const [radius, z] = outline(v, u * TURN);
    return [-radius * Math.sin(u * TURN), radius * Math.cos(u * TURN), z];
  });
  for (let at = 0; at < mesh.faces.length; at++) {
    if (at % 4 === 3 || mesh.faces[at] % (sides + 1) !== sides) continue;
    mesh.faces[at] -= sides;
    mesh.faces[at | 3] |= FaceFlag.wrapU;
  }
  return mesh;
}

export function sphere(name: string, radius: number, sides = 20): Mesh {
  return lathe(name, sides, Math.ceil(sides / 2), (v) => [
    v < 1 ? radius * Math.sin(v * Math.PI) : 0,
    -radius * Math.cos(v * Math.PI),
  ]);
}

export function torus(name: string, radius: number, tube: number, sides = 24, rows = 10): Mesh {
  return lathe(name, sides, rows, (v) => [radius - tube * Math.cos(v * TURN), -tube * Math.sin(v * TURN)]);
}

export function box(name: string, width: number, depth = width, height = width): Mesh {
  const side = moved(panel(name, 1), translation([0, -0.5, 0]));
  const sides = [...[0, 90, 180, 270].map((angle) => turn('z', angle)), turn('x', 90), turn('x', -90)].map((matrix) =>
    moved(side, matrix),
  );
  return moved(merged(name, sides), scaling(width, depth, height));
}

/** Shaded with face normals. */
export function faceted(mesh: Mesh): Mesh {
  return { ...mesh, smoothing: undefined };
}

export function painted(mesh: Mesh, material: string, has: (face: number) => boolean = () => true): Mesh {
  const faces = Uint16Array.from({ length: mesh.faces.length / 4 }, (_, face) => face).filter(has);
  return { ...mesh, materialGroups: [...mesh.materialGroups, { material, faces }] };
}

/** Moves the vertices alone, in order of the steps, keeping the front outside. A vector is a translation. */
export function moved(mesh: Mesh, ...steps: (Matrix | Vec3)[]): Mesh {
  const matrix = pose(...steps);
  const vertices = new Float32Array(mesh.vertices.length);
  for (let at = 0; at < vertices.length; at += 3) vertices.set(transform(mesh.vertices, matrix, at), at);
  const faces = determinant(matrix) < 0 ? mesh.faces.map((_, at) => mesh.faces[at % 4 < 2 ? at ^ 1 : at]) : mesh.faces;
  return { ...mesh, vertices, faces };
}

/** Moves the mesh as the editor does, so that its own axes go along. */
export function placed(mesh: Mesh, ...steps: (Matrix | Vec3)[]): Mesh {
  return { ...moved(mesh, ...steps), matrix: multiply(mesh.matrix, pose(...steps)) };
}

export function merged(name: string, meshes: Mesh[]): Mesh {
  const result = { vertices: [] as number[], uvs: [] as number[], faces: [] as number[], smoothing: [] as number[] };
  const materialGroups: Mesh['materialGroups'] = [];
  for (const mesh of meshes) {
    const [firstVertex, firstFace] = [result.vertices.length / 3, result.faces.length / 4];
    materialGroups.push(
      ...mesh.materialGroups.map(({ material, faces }) => ({ material, faces: faces.map((face) => face + firstFace) })),
    );
    result.faces.push(...mesh.faces.map((value, at) => (at % 4 < 3 ? value + firstVertex : value)));
    result.vertices.push(...mesh.vertices);
    result.uvs.push(...(mesh.uvs ?? []));
    result.smoothing.push(...(mesh.smoothing ?? new Uint32Array(mesh.faces.length / 4)));
  }
  const { vertices, uvs, faces, smoothing } = result;
  return {
    ...defaultMesh(name),
    vertices: Float32Array.from(vertices),
    uvs: Float32Array.from(uvs),
    faces: Uint16Array.from(faces),
    smoothing: Uint32Array.from(smoothing),
    materialGroups,
  };
}

/** The steps, one after another. A vector is a translation. */
export function pose(...steps: (Matrix | Vec3)[]): Matrix {
  return steps.reduce<Matrix>(
    (matrix, step) => multiply(matrix, step.length === 3 ? translation(step as Vec3) : step),
    IDENTITY,
  );
}

/** Anticlockwise seen from the axis's positive end. */
export function turn(axis: 'x' | 'y' | 'z', degrees: number): Matrix {
  const [c, s] = [Math.cos(degrees * RADIANS), Math.sin(degrees * RADIANS)];
  const rows = { x: [1, 0, 0, 0, c, s, 0, -s, c], y: [c, 0, -s, 0, 1, 0, s, 0, c], z: [c, s, 0, -s, c, 0, 0, 0, 1] };
  return [...rows[axis], 0, 0, 0];
}

export function scaling(x: number, y = x, z = x): Matrix {
  return [x, 0, 0, 0, y, 0, 0, 0, z, 0, 0, 0];
}
