import { type Matrix, type Mesh, type Part, type Placement, type Vec3, VERTEX_FLOATS } from '../draw-list';
import { reachOf } from '../math/box';
import { add, areaVector, cross, dot, length, normalize, scale, subtract, transform, vectorAt } from '../math/vectors';
import { cluster } from './clusters';

// A driver works out what lies inside a triangle from where its corners fall on the screen, to 1/16 pixel. Seen from
// just above a vast floor all the corners fall on the horizon, and SwiftShader then draws the floor askew or not at
// all. So such triangles are split until there are corners near the eye.

/** A triangle is vast when its corners are this many times as far from the eye as its plane is. */
const VAST = 40;

/** Edges near `position` are split until they are no longer than `longest`. */
interface Focus {
  position: Vec3;
  longest: number;
}

/** The placements, with their parts split where a triangle is vast from one of the eyes. */
export function refineAround(eyes: Vec3[], placements: Placement[], meshes: Mesh[]): Placement[] {
  const partsOf = ({ meshIndex, parts }: Placement): Part[] => parts ?? meshes[meshIndex].parts;
  const foci = eyes.flatMap((position): Focus[] => {
    let least = Infinity;
    for (const placement of placements)
      for (const part of partsOf(placement)) least = Math.min(least, clearance(position, part, placement.matrix));
    return least < Infinity ? [{ position, longest: (VAST / 2) * least }] : [];
  });
  if (foci.length === 0) return placements;
  return placements.map((placement) => {
    const parts = partsOf(placement).map((part) => split(part, placement.matrix, foci));
    return parts.some((part, at) => part !== partsOf(placement)[at]) ? { ...placement, parts } : placement;
  });
}

/** The distance from the eye to the nearest vast triangle that it is over; infinite if there is none. */
function clearance(camera: Vec3, part: Part, matrix: Matrix): number {
  if (part.wire) return Infinity;
  const stretch = stretchOf(matrix);
  // No edge is longer than the box's diagonal, so the eye must be within two of those from any corner of the box.
  const diagonal = 2 * length(reachOf(part.box));
  if (length(subtract(transform(part.box, matrix), camera)) > 2 * diagonal * stretch) return Infinity;
  const { starts, longest } = part.largest;
  const reach = longest * stretch;
  let least = Infinity;
  for (const start of starts) {
    const first = subtract(transform(part.vertices, matrix, part.indices[start] * VERTEX_FLOATS), camera);
    if (length(first) > reach) continue;
    const [a, b, c] = cornersAt(part, start).map((corner) => subtract(transform(corner, matrix), camera));
    const normal = normalize(areaVector(a, b, c));
    const height = Math.abs(dot(normal, a));
    const distance = Math.min(length(a), length(b), length(c));
    const isOver = [cross(a, b), cross(b, c), cross(c, a)].every((side) => dot(side, normal) >= -1e-9 * distance ** 2);
    // An eye in the very plane sees nothing of it.
    if (isOver && height * VAST < distance && height > 1e-7 * distance) least = Math.min(least, height);
  }
  return least;
}

/** Whether an edge is split depends on its two ends alone, so neighbours agree, also across meshes, and no crack opens. */
function split(part: Part, matrix: Matrix, foci: Focus[]): Part {
  const reach = part.largest.longest * stretchOf(matrix);
  if (part.wire || foci.every(({ longest }) => reach <= longest)) return part;
  const vertices = Array.from(part.vertices);
  const indices: number[] = [];
  const excess = (from: number, to: number): number => {
    const [a, b] = [from, to].map((vertex) => transform(vertices, matrix, vertex * VERTEX_FLOATS));
    const [size, middle] = [length(subtract(a, b)), scale(add(a, b), 0.5)];
    return foci.some(({ position, longest }) => size > longest && length(subtract(position, middle)) < size) ? size : 0;
  };
  const visit = (corners: number[]): void => {
    const sizes = corners.map((from, edge) => excess(from, corners[(edge + 1) % 3]));
    const edge = sizes.indexOf(Math.max(...sizes));
    if (sizes[edge] === 0) return void indices.push(...corners);
    const [a, b, c] = [0, 1, 2].map((step) => corners[(edge + step) % 3]);
    const middle = vertices.length / VERTEX_FLOATS;
    for (let at = 0; at < VERTEX_FLOATS; at++)
      vertices.push((vertices[a * VERTEX_FLOATS + at] + vertices[b * VERTEX_FLOATS + at]) / 2);
    visit([a, middle, c]);
    visit([middle, b, c]);
  };
  for (let start = 0; start < part.indices.length; start += 3) visit([...part.indices.subarray(start, start + 3)]);
  if (indices.length === part.indices.length) return part;
  const floats = Float32Array.from(vertices);
  return { ...part, vertices: floats, ...cluster(floats, Uint32Array.from(indices)) };
}

function cornersAt({ vertices, indices }: Part, start: number): Vec3[] {
  return [0, 1, 2].map((corner) => vectorAt(vertices, indices[start + corner] * VERTEX_FLOATS));
}

/** At least the most by which the matrix lengthens anything. */
function stretchOf(m: Matrix): number {
  return Math.sqrt(
    m[0] ** 2 + m[1] ** 2 + m[2] ** 2 + m[3] ** 2 + m[4] ** 2 + m[5] ** 2 + m[6] ** 2 + m[7] ** 2 + m[8] ** 2,
  );
}
