import { CLUSTER_TRIANGLES, type Part, VERTEX_FLOATS } from '../draw-list';
import { type Box, emptyBox, include, includeBox } from '../math/box';

const CELLS = 1024;
/** So many of a part's largest triangles are listed. */
const LARGEST = 16;
/** Room for a triangle's number below its place on the curve, within a double's 53 bits. */
const TRIANGLE_SPACE = 2 ** 22;

/** Orders triangles along a Morton curve, so that each run of them is compact and can be culled as one. */
export function cluster(
  vertices: Float32Array,
  unordered: Uint32Array,
): Pick<Part, 'indices' | 'box' | 'clusters' | 'largest'> {
  const indices = unordered.length > 3 * CLUSTER_TRIANGLES ? alongCurve(vertices, unordered) : unordered;
  const box = emptyBox();
  const clusters: Box[] = [];
  for (let start = 0; start < indices.length; start += 3 * CLUSTER_TRIANGLES) {
    clusters.push(boxOf(vertices, indices.subarray(start, start + 3 * CLUSTER_TRIANGLES)));
    includeBox(box, clusters[clusters.length - 1]);
  }
  return { indices, box, clusters, largest: largestOf(vertices, indices) };
}

function largestOf(vertices: Float32Array, indices: Uint32Array): Part['largest'] {
  const largest: { start: number; size: number }[] = [];
  for (let start = 0; start < indices.length; start += 3) {
    const size = squaredEdges(vertices, indices, start);
    if (largest.length === LARGEST && size <= largest[LARGEST - 1].size) continue;
    largest.push({ start, size });
    largest.sort((a, b) => b.size - a.size).splice(LARGEST);
  }
  // The root of the summed squares is at least the longest edge.
  return { starts: largest.map(({ start }) => start), longest: Math.sqrt(largest.at(0)?.size ?? 0) };
}

function squaredEdges(vertices: Float32Array, indices: Uint32Array, start: number): number {
  let sum = 0;
  for (let axis = 0; axis < 3; axis++) {
    const a = vertices[indices[start] * VERTEX_FLOATS + axis];
    const b = vertices[indices[start + 1] * VERTEX_FLOATS + axis];
    const c = vertices[indices[start + 2] * VERTEX_FLOATS + axis];
    sum += (a - b) * (a - b) + (b - c) * (b - c) + (c - a) * (c - a);
  }
  return sum;
}

function boxOf(vertices: Float32Array, indices: Uint32Array): Box {
  const box = emptyBox();
  for (const index of indices) include(box, vertices, index * VERTEX_FLOATS);
  return box;
}

function alongCurve(vertices: Float32Array, indices: Uint32Array): Uint32Array {
  const box = boxOf(vertices, indices);
  const cellsPerUnit = (CELLS - 1) / (Math.max(box[3] - box[0], box[4] - box[1], box[5] - box[2]) || 1);
  const keys = new Float64Array(indices.length / 3);
  for (let triangle = 0; triangle < keys.length; triangle++) {
    let place = 0;
    for (let axis = 0; axis < 3; axis++) {
      let sum = 0;
      for (let corner = 0; corner < 3; corner++) sum += vertices[indices[3 * triangle + corner] * VERTEX_FLOATS + axis];
      place |= spreadBits((sum / 3 - box[axis]) * cellsPerUnit) << axis;
    }
    keys[triangle] = place * TRIANGLE_SPACE + triangle;
  }
  keys.sort();
  const ordered = new Uint32Array(indices.length);
  for (let at = 0; at < ordered.length; at++)
    ordered[at] = indices[3 * (keys[(at / 3) | 0] % TRIANGLE_SPACE) + (at % 3)];
  return ordered;
}

/** Puts two zero bits after each of ten bits. */
function spreadBits(value: number): number {
  let bits = value & (CELLS - 1);
  bits = (bits | (bits << 16)) & 0x030000ff;
  bits = (bits | (bits << 8)) & 0x0300f00f;
  bits = (bits | (bits << 4)) & 0x030c30c3;
  return (bits | (bits << 2)) & 0x09249249;
}
