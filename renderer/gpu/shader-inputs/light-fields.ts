import type { Texture2D } from 'regl';
import type { Light, Vec3 } from '../../scene/draw-list';
import { RADIANS, subtract } from '../../scene/math/vectors';

/** One light's map in the atlas. */
export interface ShadowTile {
  x: number;
  y: number;
  size: number;
  near: number;
  /** How far the farthest caster in the map lies behind the nearest. */
  range: number;
}

export interface Shadows {
  /** For each light. */
  tiles: (ShadowTile | undefined)[];
  atlas?: Texture2D;
}

/** The members of `Light` in light-types.glsl. */
export const LIGHT_ROWS = 8;

/** The `kind` of light-types.glsl. */
export type LightKind = [spot: boolean, attenuated: boolean, shadowed: boolean, shaped: boolean];

/** Farther than any light can be from what it lights. */
const NO_RANGE = 1e15;

/**
 * Each unit of a shadow's bias moves a point towards the light by this share of the depths in the map. A ground that
 * reaches to the horizon would then undo every shadow, so the move is also held to a share of the point's own depth.
 */
const [BIAS_OF_RANGE, MOST_BIAS_OF_DEPTH] = [0.01, 0.015];

export function kindOf({ spot, range }: Light, shadowed: boolean): LightKind {
  const shaped = spot !== undefined && (spot.rectangular || spot.overshoot || spot.projector !== undefined);
  return [spot !== undefined, range !== undefined, shadowed, shaped];
}

/** How many of its rows a light of this kind uses. */
export function rowsUsed([spot, , shadowed, shaped]: LightKind): number {
  return shadowed ? LIGHT_ROWS : shaped ? 6 : spot ? 4 : 2;
}

/** A `Light`, for positions measured from `origin`. */
export function rowsOf(
  { position, colour, range, spot }: Light,
  tile: ShadowTile | undefined,
  origin: Vec3,
): number[][] {
  const [inner, outer] = range ?? [NO_RANGE, NO_RANGE];
  const place = [...subtract(position, origin), outer];
  const glow = [...colour, range ? 1 / Math.max(outer - inner, 1e-6 * Math.abs(outer), 1e-12) : 1];
  const shadow =
    tile && spot?.shadow
      ? [
          [tile.x, tile.y, tile.size, tile.near],
          [spot.shadow.filter, spot.shadow.bias * BIAS_OF_RANGE * tile.range, spot.shadow.bias * MOST_BIAS_OF_DEPTH, 0],
        ]
      : [
          [0, 0, 0, 1],
          [1, 0, 0, 0],
        ];
  if (!spot) return [place, glow, [0, 0, 1, 3], [1, 0, 0, -1], [1, 0, 0, 1], [0, 1, 0, 1], ...shadow];

  const { camera, hotspot, falloff } = spot;
  const [hot, fall] = [hotspot, falloff].map((angle) => 1 - Math.cos((angle * RADIANS) / 2));
  const cone = [
    1 / (fall - hot),
    spot.rectangular ? 1 / (1 - hotspot / falloff) : 0,
    Number(spot.overshoot),
    spot.projector ?? -1,
  ];
  return [
    place,
    glow,
    [...camera.forward, fall],
    cone,
    [...camera.right, camera.halfWidth],
    [...camera.up, camera.halfHeight],
    ...shadow,
  ];
}
