import { FaceFlag, type Mesh } from '../../formats/3ds/scene';

/**
 * Nothing shows a modeller which way a two-sided face is wound, so neighbours often disagree, and their normals would
 * cancel when they are smoothed. This turns over the fewer of each patch of `twoSided` faces that is smoothed as one.
 */
export function withEvenWinding(mesh: Mesh, twoSided: number[]): Mesh {
  // Only the game has such meshes, and it has no two-sided faces.
  if (mesh.cornerUvs) return mesh;
  const neighbours = neighboursOf(mesh, twoSided);
  const isTurned = new Map<number, boolean>();
  let faces: Uint16Array | undefined;
  for (const start of neighbours.keys()) {
    if (isTurned.has(start)) continue;
    isTurned.set(start, false);
    const patch = [start];
    for (const face of patch) {
      for (const { other, agrees } of neighbours.get(face) ?? []) {
        if (isTurned.has(other)) continue;
        isTurned.set(other, isTurned.get(face) === agrees);
        patch.push(other);
      }
    }
    const turnOver = patch.filter((face) => isTurned.get(face)).length <= patch.length / 2;
    for (const face of patch) if (isTurned.get(face) === turnOver) turn((faces ??= mesh.faces.slice()), 4 * face);
  }
  return faces ? { ...mesh, faces } : mesh;
}

type Neighbours = Map<number, { other: number; agrees: boolean }[]>;

/** Across the edges that exactly two faces of one smoothing group share. Empty if all of those agree. */
function neighboursOf({ faces, smoothing }: Mesh, chosen: number[]): Neighbours {
  // An edge's two vertices, then whether it runs from the lower, then its face: sorting brings its uses together.
  const uses = new Float64Array(3 * chosen.length);
  chosen.forEach((face, at) => {
    for (let corner = 0; corner < 3; corner++) {
      const [from, to] = [faces[4 * face + corner], faces[4 * face + ((corner + 1) % 3)]];
      uses[3 * at + corner] =
        ((Math.min(from, to) * 2 ** 16 + Math.max(from, to)) * 2 + Number(from < to)) * 2 ** 16 + face;
    }
  });
  uses.sort();
  const edgeAt = (at: number): number => Math.floor(uses[at] / 2 ** 17);
  const links: [number, number, boolean][] = [];
  for (let at = 0; at + 1 < uses.length; at++) {
    if (edgeAt(at) !== edgeAt(at + 1) || edgeAt(at) === edgeAt(at - 1) || edgeAt(at) === edgeAt(at + 2)) continue;
    const [a, b] = [uses[at] % 2 ** 16, uses[at + 1] % 2 ** 16];
    if (smoothing && smoothing[a] & smoothing[b]) links.push([a, b, uses[at] - a !== uses[at + 1] - b]);
  }
  const neighbours: Neighbours = new Map();
  for (const [a, b, agrees] of links.every((link) => link[2]) ? [] : links) {
    neighbours.set(a, [...(neighbours.get(a) ?? []), { other: b, agrees }]);
    neighbours.set(b, [...(neighbours.get(b) ?? []), { other: a, agrees }]);
  }
  return neighbours;
}

function turn(faces: Uint16Array, at: number): void {
  [faces[at + 1], faces[at + 2]] = [faces[at + 2], faces[at + 1]];
  const { edgeAB, edgeCA } = FaceFlag;
  if (!(faces[at + 3] & edgeAB) !== !(faces[at + 3] & edgeCA)) faces[at + 3] ^= edgeAB | edgeCA;
}
