/** A corner is one vertex of one face: corner 3f + k is the k-th of face f. */
export interface CornerNormals {
  /** x, y, z for each face. Zero for a face without area. */
  ofFaces: Float64Array;
  /** x, y, z for each corner. */
  ofCorners: Float32Array;
  /** For each corner, the one corner that stands for all with the same vertex and normal. */
  alike: Uint32Array;
}

/**
 * The smoothing groups at each vertex. Groups chain: two faces are in one if each shares a bit with a third. So the
 * masks at a vertex have no bit in common, and even a fan of thousands of faces has at most 32.
 */
class VertexGroups {
  /** Each group is known by one of its corners. These two hold a linked list of them for each vertex. */
  private readonly first: Int32Array;
  private readonly next: Int32Array;
  private readonly masks: Int32Array;

  constructor(vertices: number, corners: number) {
    this.first = new Int32Array(vertices).fill(-1);
    this.next = new Int32Array(corners).fill(-1);
    this.masks = new Int32Array(corners);
  }

  /** Starts a group with this corner, which takes in every group at the vertex that shares a bit with it. */
  add(corner: number, vertex: number, mask: number): void {
    const { first, next, masks } = this;
    let last = corner;
    masks[corner] = mask;
    for (let other = first[vertex]; other >= 0; other = next[other]) {
      if (masks[other] & mask) masks[corner] |= masks[other];
      else last = next[last] = other;
    }
    next[last] = -1;
    first[vertex] = corner;
  }

  /** The corner that stands for the group of a mask that was added at this vertex. */
  find(vertex: number, mask: number): number {
    let group = this.first[vertex];
    while (!(this.masks[group] & mask)) group = this.next[group];
    return group;
  }
}

/** Averages, with no weights, the normals of the faces that share a vertex and a smoothing group. */
export function cornerNormals(
  vertices: Float32Array,
  faces: Uint16Array,
  smoothing: Uint32Array = new Uint32Array(faces.length / 4),
): CornerNormals {
  const ofFaces = faceNormals(vertices, faces);
  const corners = ofFaces.length;
  const groups = new VertexGroups(vertices.length / 3, corners);
  for (let corner = 0; corner < corners; corner++) {
    const face = (corner / 3) | 0;
    if (smoothing[face]) groups.add(corner, faces[corner + face], smoothing[face]);
  }
  const normals = { ofFaces, ofCorners: new Float32Array(3 * corners), alike: new Uint32Array(corners) };
  const sums = new Float64Array(3 * corners);
  for (let corner = 0; corner < corners; corner++) {
    const face = (corner / 3) | 0;
    const group = smoothing[face] ? groups.find(faces[corner + face], smoothing[face]) : corner;
    normals.alike[corner] = group;
    for (let axis = 0; axis < 3; axis++) sums[3 * group + axis] += ofFaces[3 * face + axis];
  }
  for (let corner = 0; corner < corners; corner++) setNormal(corner, sums, normals);
  return normals;
}

function setNormal(corner: number, sums: Float64Array, { ofFaces, ofCorners, alike }: CornerNormals): void {
  const sum = 3 * alike[corner];
  const face = (corner / 3) | 0;
  const size = Math.sqrt(sums[sum] ** 2 + sums[sum + 1] ** 2 + sums[sum + 2] ** 2);
  // Faces back to back in one group cancel out; the corner is then shaded flat.
  const isSmooth = size > 1e-6;
  for (let axis = 0; axis < 3; axis++)
    ofCorners[3 * corner + axis] = isSmooth ? sums[sum + axis] / size : ofFaces[3 * face + axis];
  if (!isSmooth) alike[corner] = corner;
}

function faceNormals(v: Float32Array, faces: Uint16Array): Float64Array {
  const ofFaces = new Float64Array((faces.length / 4) * 3);
  for (let from = 0, to = 0; from < faces.length; from += 4, to += 3) {
    const a = 3 * faces[from];
    const b = 3 * faces[from + 1];
    const c = 3 * faces[from + 2];
    const px = v[b] - v[a],
      py = v[b + 1] - v[a + 1],
      pz = v[b + 2] - v[a + 2];
    const qx = v[c] - v[a],
      qy = v[c + 1] - v[a + 1],
      qz = v[c + 2] - v[a + 2];
    const x = py * qz - pz * qy,
      y = pz * qx - px * qz,
      z = px * qy - py * qx;
    const area = Math.sqrt(x * x + y * y + z * z);
    if (area === 0) continue;
    ofFaces[to] = x / area;
    ofFaces[to + 1] = y / area;
    ofFaces[to + 2] = z / area;
  }
  return ofFaces;
}
