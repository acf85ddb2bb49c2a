/** A corner is one vertex of one face: corner 3f + k is the k-th of face f. */
export interface CornerNormals {
  /** x, y, z for each face. Zero for a face without area. */
  ofFaces: Float64Array;
  /** x, y, z for each corner. */
  ofCorners: Float32Array;
  /** For each corner, the first corner with the same vertex and normal. */
  firstAlike: Uint32Array;
}

/** Corners of one vertex with one mask are summed once, as a fan of thousands of faces would be quadratic otherwise. */
interface Groups {
  faces: Uint16Array;
  masks: Uint32Array;
  /** x, y, z at each group's first corner. */
  sums: Float64Array;
  /** The first corners of each vertex's groups, as a linked list. */
  firstAtVertex: Int32Array;
  nextAtVertex: Int32Array;
}

/** Averages, with no weights, the normals of the faces that share a vertex and a smoothing group. */
export function cornerNormals(
  vertices: Float32Array,
  faces: Uint16Array,
  smoothing: Uint32Array | undefined,
): CornerNormals {
  const ofFaces = faceNormals(vertices, faces);
  const corners = ofFaces.length;
  const normals = { ofFaces, ofCorners: new Float32Array(3 * corners), firstAlike: new Uint32Array(corners) };
  const groups: Groups = {
    faces,
    masks: smoothing ?? new Uint32Array(corners / 3),
    sums: new Float64Array(3 * corners),
    firstAtVertex: new Int32Array(vertices.length / 3).fill(-1),
    nextAtVertex: new Int32Array(corners).fill(-1),
  };
  for (let corner = 0; corner < corners; corner++) addToGroup(corner, groups, normals);
  for (let corner = 0; corner < corners; corner++) averageGroups(corner, groups, normals);
  return normals;
}

function addToGroup(corner: number, groups: Groups, normals: CornerNormals): void {
  const { faces, masks, sums, firstAtVertex, nextAtVertex } = groups;
  const face = (corner / 3) | 0;
  let first = corner;
  if (masks[face] !== 0) {
    const vertex = faces[corner + face];
    for (first = firstAtVertex[vertex]; first >= 0 && masks[(first / 3) | 0] !== masks[face];)
      first = nextAtVertex[first];
    if (first < 0) {
      nextAtVertex[corner] = firstAtVertex[vertex];
      first = firstAtVertex[vertex] = corner;
    }
  }
  normals.firstAlike[corner] = first;
  for (let axis = 0; axis < 3; axis++) sums[3 * first + axis] += normals.ofFaces[3 * face + axis];
}

function averageGroups(corner: number, groups: Groups, { ofFaces, ofCorners, firstAlike }: CornerNormals): void {
  const { faces, masks, sums, firstAtVertex, nextAtVertex } = groups;
  const face = (corner / 3) | 0;
  let x = 0,
    y = 0,
    z = 0;
  for (
    let other = masks[face] === 0 ? -1 : firstAtVertex[faces[corner + face]];
    other >= 0;
    other = nextAtVertex[other]
  ) {
    if ((masks[(other / 3) | 0] & masks[face]) === 0) continue;
    x += sums[3 * other];
    y += sums[3 * other + 1];
    z += sums[3 * other + 2];
  }
  const size = Math.sqrt(x * x + y * y + z * z);
  // Faces back to back in one group cancel out; the corner is then shaded flat.
  const smooth = size > 1e-6;
  ofCorners[3 * corner] = smooth ? x / size : ofFaces[3 * face];
  ofCorners[3 * corner + 1] = smooth ? y / size : ofFaces[3 * face + 1];
  ofCorners[3 * corner + 2] = smooth ? z / size : ofFaces[3 * face + 2];
  if (!smooth) firstAlike[corner] = corner;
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
