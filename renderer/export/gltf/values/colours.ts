import type { Colour } from '../../../formats/values';
import { raise } from '../../../scene/materials/gamma';
import { clamp } from '../../../scene/math/vectors';

/** The linear colour that an sRGB display shows as the scene's gamma shows this one. Its channels may pass 1. */
export function gltfColour(colour: Colour, gamma: number): Colour {
  const [r, g, b] = raise(colour, 1 / gamma).map((shown) =>
    shown <= 0.04045 ? shown / 12.92 : ((shown + 0.055) / 1.055) ** 2.4,
  );
  return [r, g, b];
}

export function heldToOne([r, g, b]: Colour): Colour {
  return [clamp(r, 0, 1), clamp(g, 0, 1), clamp(b, 0, 1)];
}
