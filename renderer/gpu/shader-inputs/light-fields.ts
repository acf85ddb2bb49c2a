import type { Lamp, Vec3 } from '../../scene/draw-list';
import { RADIANS, subtract } from '../../scene/math/vectors';
import type { ShadowTile } from '../passes/shadow-pass';

/** The members of `Light` in light-types.glsl. */
export const LIGHT_ROWS = 8;

/** The `kind` of light-types.glsl. */
export type LightKind = [spot: boolean, attenuated: boolean, shadowed: boolean, shaped: boolean];

/** Farther than any light can be from what it lights. */
const NO_RANGE = 1e15;

export function kindOf({ beam, range }: Lamp, shadowed: boolean): LightKind {
  const shaped = beam !== undefined && (beam.rectangular || beam.overshoot || beam.projector !== undefined);
  return [beam !== undefined, range !== undefined, shadowed, shaped];
}

/** How many of its rows a light of this kind uses. */
export function rowsUsed([spot, , shadowed, shaped]: LightKind): number {
  return shadowed ? LIGHT_ROWS : shaped ? 6 : spot ? 4 : 2;
}

/** A `Light`, for positions measured from `origin`. */
export function rowsOf(
  { position, colour, range, beam }: Lamp,
  tile: ShadowTile | undefined,
  origin: Vec3,
): number[][] {
  const [inner, outer] = range ?? [NO_RANGE, NO_RANGE];
  const place = [...subtract(position, origin), outer];
  const glow = [...colour, range ? 1 / Math.max(outer - inner, 1e-6 * Math.abs(outer), 1e-12) : 1];
  const shadow =
    tile && beam?.shadow
      ? [
          [tile.x + 0.5, tile.y + 0.5, tile.size, tile.near],
          [beam.shadow.filter, beam.shadow.bias, ...tile.atlasTexel],
        ]
      : [
          [0, 0, 0, 1],
          [1, 0, 0, 0],
        ];
  if (!beam) return [place, glow, [0, 0, 1, 3], [1, 0, 0, -1], [1, 0, 0, 1], [0, 1, 0, 1], ...shadow];

  const { eye, hotspot, falloff } = beam;
  const [hot, fall] = [hotspot, falloff].map((angle) => 1 - Math.cos((angle * RADIANS) / 2));
  const cone = [
    1 / (fall - hot),
    beam.rectangular ? 1 / (1 - hotspot / falloff) : 0,
    Number(beam.overshoot),
    beam.projector ?? -1,
  ];
  return [
    place,
    glow,
    [...eye.forward, fall],
    cone,
    [...eye.right, eye.halfWidth],
    [...eye.up, eye.halfHeight],
    ...shadow,
  ];
}
