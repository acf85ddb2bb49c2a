import type { Mesh } from '../../formats/3ds/scene';
import { areaVector, dot, length, normalize, subtract } from '../math/vectors';
import { cornersOfFace } from './faces';

/** Each plane costs a drawing of the whole scene, so a curved mesh with a flat-mirror material gets only its largest. */
export const MOST_MIRROR_PLANES = 8;

/** Splits faces by the plane that they lie in. Each plane starts with its largest face. */
export function groupByPlane(mesh: Mesh, faces: number[]): { planes: number[][]; rest: number[] } {
  let left = faces
    .map((face) => {
      const corners = cornersOfFace(mesh, face);
      return { face, corner: corners[0], area: areaVector(...corners) };
    })
    .filter(({ area }) => length(area) > 0)
    .sort((a, b) => length(b.area) - length(a.area));
  const planes: number[][] = [];
  while (left.length > 0 && planes.length < MOST_MIRROR_PLANES) {
    const [largest] = left;
    const normal = normalize(largest.area);
    const inPlane = ({ corner, area }: typeof largest): boolean => {
      const offset = subtract(corner, largest.corner);
      return dot(normalize(area), normal) > 0.9999 && Math.abs(dot(offset, normal)) <= 1e-3 * length(offset);
    };
    planes.push(left.filter(inPlane).map(({ face }) => face));
    left = left.filter((face) => !inPlane(face));
  }
  return { planes, rest: left.map(({ face }) => face) };
}
