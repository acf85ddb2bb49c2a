import { type Box, transformBox } from '../../scene/math/box';
import type { Matrix, Model, Shot, Stage, Surface } from '../../scene/draw-list';
import { determinant } from '../../scene/math/vectors';
import type { LoadedPart } from '../device/resources';

/** One copy of one part, in one frame. */
export interface Item {
  /** Its place in the shot's list; the parts of one copy share it. */
  placement: number;
  modelIndex: number;
  model: Model;
  part: LoadedPart;
  surface: Surface;
  matrix: Matrix;
  /** In the world. */
  box: Box;
  /** The matrix turns it inside out. */
  mirrored: boolean;
  /** It stands for those of the part's triangles that no lamp with a shadow can light. */
  averted: boolean;
}

/** `parts` has the parts of each placement. */
export function itemsOf(stage: Stage, { placements }: Shot, parts: LoadedPart[][]): Item[] {
  return placements.flatMap(({ model: modelIndex, matrix }, placement) => {
    const mirrored = determinant(matrix) < 0;
    const model = stage.models[modelIndex];
    return parts[placement].map((part) => ({
      placement,
      modelIndex,
      model,
      part,
      surface: stage.surfaces[part.surface],
      matrix,
      box: transformBox(part.box, matrix),
      mirrored,
      averted: false,
    }));
  });
}
