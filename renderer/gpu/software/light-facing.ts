import { type Lamp, type Vec3, VERTEX_FLOATS } from '../../scene/draw-list';
import { invert, transform } from '../../scene/math/vectors';
import type { Sieved, SievedRange } from './cull-triangles';
import type { Sighting } from '../planning/visibility';

/** A surface that fills less of the viewport would not repay compiling another shader. */
const LEAST_SHARE = 0.05;
/** An edge pixel is shaded at its centre, outside the triangle, where blends go on. Twice that distance, with room. */
const OVERSHOOT = 1;

/**
 * Sets apart the sieved triangles that face away from every lamp that casts shadows, as items of their own. A software
 * driver works through both sides of a branch, so only another shader spares them the shadow filter. Changes `sieved`.
 */
export function setApartAverted(sightings: Sighting[], sieved: Sieved, lamps: Lamp[]): Sighting[] {
  const positions = lamps.filter(({ beam }) => beam?.shadow).map(({ position }) => position);
  if (positions.length === 0) return sightings;
  const shares = new Map<number, number>();
  for (const [{ part }, { share }] of sieved.ranges) shares.set(part.surface, (shares.get(part.surface) ?? 0) + share);

  return sightings.flatMap((sighting) => {
    const { item } = sighting;
    const { model, surface, part } = item;
    const range = sieved.ranges.get(item);
    // A drawn reflection belongs to the item as a whole.
    if (!range || !model.receivesShadows || surface.twoSided || surface.reflection) return sighting;
    const inverse = (shares.get(part.surface) ?? 0) >= LEAST_SHARE && invert(item.matrix);
    if (!inverse) return sighting;
    const { offset, count } = range;
    const stored = positions.map((position) => transform(position, inverse));
    range.count = moveFacingUp(part.vertices, sieved, range, stored) - offset;
    const averted = { ...item, averted: true };
    sieved.ranges.set(averted, { ...range, offset: offset + range.count, count: count - range.count });
    return [sighting, { ...sighting, item: averted }];
  });
}

/** Moves the triangles that may face a lamp to the front of their range. Returns where the others begin. */
function moveFacingUp(vertices: Float32Array, sieved: Sieved, { offset, count }: SievedRange, lamps: Vec3[]): number {
  const { indices } = sieved;
  let end = offset;
  for (let at = offset; at < offset + count; at += 3) {
    let faces = false;
    for (const lamp of lamps) faces ||= mayFace(vertices, sieved, at, lamp);
    for (let corner = 0; faces && corner < 3; corner++, end++) {
      const index = indices[at + corner];
      indices[at + corner] = indices[end];
      indices[end] = index;
    }
  }
  return end;
}

/** Each corner's normal is tried from each corner, as every point and normal within is a blend of those. */
function mayFace(v: Float32Array, { indices, widths }: Sieved, start: number, lamp: Vec3): boolean {
  let most = -Infinity;
  let least = Infinity;
  for (let one = start; one < start + 3; one++) {
    const n = indices[one] * VERTEX_FLOATS + 3;
    for (let other = start; other < start + 3; other++) {
      const p = indices[other] * VERTEX_FLOATS;
      const facing = v[n] * (lamp[0] - v[p]) + v[n + 1] * (lamp[1] - v[p + 1]) + v[n + 2] * (lamp[2] - v[p + 2]);
      if (facing > 0) return true;
      if (facing > most) most = facing;
      if (facing < least) least = facing;
    }
  }
  return most * widths[start / 3] + OVERSHOOT * (most - least) > 0;
}
