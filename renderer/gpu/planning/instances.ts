import type { Matrix, Mesh, Shot, Stage, Surface } from '../../scene/draw-list';
import { type Box, transformBox } from '../../scene/math/box';
import { determinant } from '../../scene/math/vectors';
import type { LoadedPart } from '../device/resources';

/** One copy of one part, in one frame. */
export interface Instance {
  /** Its place in the shot's list; the parts of one copy share it. */
  placement: number;
  meshIndex: number;
  mesh: Mesh;
  part: LoadedPart;
  surface: Surface;
  matrix: Matrix;
  /** In the world. */
  box: Box;
  /** The matrix turns it inside out. */
  mirrored: boolean;
  /** It stands for those of the part's triangles that no light with a shadow can light. */
  facesAway: boolean;
}

/** `parts` has the parts of each placement. */
export function instancesOf(stage: Stage, { placements }: Shot, parts: LoadedPart[][]): Instance[] {
  return placements.flatMap(({ meshIndex, matrix }, placement) => {
    const mirrored = determinant(matrix) < 0;
    const mesh = stage.meshes[meshIndex];
    return parts[placement].map((part) => ({
      placement,
      meshIndex,
      mesh,
      part,
      surface: stage.surfaces[part.surface],
      matrix,
      box: transformBox(part.box, matrix),
      mirrored,
      facesAway: false,
    }));
  });
}
