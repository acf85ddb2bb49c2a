import type { Lamp, Vec3 } from '../scene/draw-list';
import { RADIANS, subtract } from '../scene/math';
import type { ShadowTile } from './shadow-pass';

/** The members of `Light` in light-types.glsl, in order. */
export const LIGHT_FIELDS = ['place', 'glow', 'axis', 'cone', 'right', 'up', 'tile', 'softness'] as const;

export type LightFields = Record<(typeof LIGHT_FIELDS)[number], number[]>;

/** Spot, attenuated, shadowed, shaped: the `kind` of light-types.glsl. */
export type LightKind = boolean[];

/** Farther than any light can be from what it lights. */
const NO_RANGE = 1e30;

export function kindOf({ beam, range }: Lamp, shadowed: boolean): LightKind {
  const shaped = beam !== undefined && (beam.rectangular || beam.overshoot || beam.projector !== undefined);
  return [beam !== undefined, range !== undefined, shadowed, shaped];
}

export function fieldsOf(
  { position, colour, range, beam }: Lamp,
  tile: ShadowTile | undefined,
  origin: Vec3,
): LightFields {
  const [inner, outer] = range ?? [NO_RANGE, NO_RANGE];
  const fields: LightFields = {
    place: [...subtract(position, origin), outer],
    glow: [...colour, range ? 1 / Math.max(outer - inner, 1e-6 * Math.abs(outer), 1e-20) : 1],
    axis: [0, 0, 1, -2],
    cone: [1, 0, 0, -1],
    right: [1, 0, 0, 1],
    up: [0, 1, 0, 1],
    tile: tile ? [tile.x, tile.y, tile.size, tile.near] : [0, 0, 0, 1],
    softness: [beam?.shadow?.filter ?? 1, beam?.shadow?.bias ?? 0, 0, 0],
  };
  if (!beam) return fields;
  const { eye, hotspot, falloff } = beam;
  const [hot, fall] = [hotspot, falloff].map((angle) => Math.cos((angle * RADIANS) / 2));
  return {
    ...fields,
    axis: [...eye.forward, fall],
    cone: [
      1 / (hot - fall),
      beam.rectangular ? 1 / (1 - hotspot / falloff) : 0,
      Number(beam.overshoot),
      beam.projector ?? -1,
    ],
    right: [...eye.right, eye.halfWidth],
    up: [...eye.up, eye.halfHeight],
  };
}
