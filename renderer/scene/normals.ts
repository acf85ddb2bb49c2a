/** A corner is one vertex of one face: corner 3f + k is the k-th of face f. */
export interface CornerNormals {
  /** x, y, z for each face. Zero for a face without area. */
  ofFaces: Float64Array;
  /** x, y, z for each corner. */
  ofCorners: Float32Array;
  /** For each corner, the first corner with the same vertex and normal. */
  firstAlike: Uint32Array;
}

/** Averages, by corner angle, the normals of the faces that share a vertex and a smoothing group. */
export function cornerNormals(
  vertices: Float32Array,
  faces: Uint16Array,
  smoothing: Uint32Array | undefined,
): CornerNormals {
  const corners = (faces.length / 4) * 3;
  const { ofFaces, angles } = faceNormals(vertices, faces);
  const ofCorners = new Float32Array(corners * 3);
  const firstAlike = new Uint32Array(corners);
  // Corners of one vertex with one mask are summed once, as a fan of thousands of faces would be quadratic otherwise.
  const sums = new Float64Array(corners * 3);
  const firstAtVertex = new Int32Array(vertices.length / 3).fill(-1);
  const nextAtVertex = new Int32Array(corners).fill(-1);
  const maskOf = (corner: number): number => smoothing?.[(corner / 3) | 0] ?? 0;
  const vertexOf = (corner: number): number => faces[corner + ((corner / 3) | 0)];

  for (let corner = 0; corner < corners; corner++) {
    const mask = maskOf(corner);
    let first = corner;
    if (mask !== 0) {
      const vertex = vertexOf(corner);
      for (first = firstAtVertex[vertex]; first >= 0 && maskOf(first) !== mask;) first = nextAtVertex[first];
      if (first < 0) {
        nextAtVertex[corner] = firstAtVertex[vertex];
        first = firstAtVertex[vertex] = corner;
      }
    }
    firstAlike[corner] = first;
    const face = corner - (corner % 3);
    for (let axis = 0; axis < 3; axis++) sums[3 * first + axis] += ofFaces[face + axis] * angles[corner];
  }

  for (let corner = 0; corner < corners; corner++) {
    const mask = maskOf(corner);
    let x = 0,
      y = 0,
      z = 0;
    for (let other = mask === 0 ? -1 : firstAtVertex[vertexOf(corner)]; other >= 0; other = nextAtVertex[other]) {
      if ((maskOf(other) & mask) === 0) continue;
      x += sums[3 * other];
      y += sums[3 * other + 1];
      z += sums[3 * other + 2];
    }
    const size = Math.sqrt(x * x + y * y + z * z);
    const face = corner - (corner % 3);
    // Faces back to back in one group cancel out; the corner is then shaded flat.
    const smooth = size > 1e-6;
    ofCorners[3 * corner] = smooth ? x / size : ofFaces[face];
    ofCorners[3 * corner + 1] = smooth ? y / size : ofFaces[face + 1];
    ofCorners[3 * corner + 2] = smooth ? z / size : ofFaces[face + 2];
    if (!smooth) firstAlike[corner] = corner;
  }
  return { ofFaces, ofCorners, firstAlike };
}

function faceNormals(v: Float32Array, faces: Uint16Array): { ofFaces: Float64Array; angles: Float64Array } {
  const ofFaces = new Float64Array((faces.length / 4) * 3);
  const angles = new Float64Array(ofFaces.length);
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
    const pq = px * qx + py * qy + pz * qz;
    angles[to] = Math.atan2(area, pq);
    angles[to + 1] = Math.atan2(area, px * px + py * py + pz * pz - pq);
    angles[to + 2] = Math.PI - angles[to] - angles[to + 1];
  }
  return { ofFaces, angles };
}
