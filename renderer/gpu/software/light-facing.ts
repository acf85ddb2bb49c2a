import { type Light, type Vec3, VERTEX_FLOATS } from '../../scene/draw-list';
import { invert, transform } from '../../scene/math/vectors';
import type { KeptRange, KeptTriangles } from '../planning/pass-plan';
import type { Visible } from '../planning/visibility';

/** A surface that fills less of the viewport would not repay compiling another shader. */
const LEAST_SHARE = 0.05;
/**
 * A pixel on an edge is shaded at its centre, which may lie outside the triangle, where the normal is extrapolated.
 * This many pixels allow for that.
 */
const OVERSHOOT = 1;

/**
 * Sets apart the kept triangles that face away from every light that casts shadows, as instances of their own. A software
 * driver works through both sides of a branch, so only another shader spares them the shadow filter. Changes `kept`.
 */
export function splitByFacing(visibleSet: Visible[], kept: KeptTriangles, lights: Light[]): Visible[] {
  const positions = lights.filter(({ spot }) => spot?.shadow).map(({ position }) => position);
  if (positions.length === 0) return visibleSet;
  const shares = new Map<number, number>();
  for (const [{ part }, { share }] of kept.ranges) shares.set(part.surface, (shares.get(part.surface) ?? 0) + share);

  return visibleSet.flatMap((visible) => {
    const { instance } = visible;
    const { mesh, surface, part } = instance;
    const range = kept.ranges.get(instance);
    // A drawn reflection belongs to the instance as a whole.
    if (!range || !mesh.receivesShadows || surface.twoSided || surface.reflection) return visible;
    const inverse = (shares.get(part.surface) ?? 0) >= LEAST_SHARE && invert(instance.matrix);
    if (!inverse) return visible;
    const { offset, count } = range;
    const stored = positions.map((position) => transform(position, inverse));
    range.count = moveFacingUp(part.vertices, kept, range, stored) - offset;
    const facesAway = { ...instance, facesAway: true };
    kept.ranges.set(facesAway, { ...range, offset: offset + range.count, count: count - range.count });
    return [visible, { ...visible, instance: facesAway }];
  });
}

/** Moves the triangles that may face a light to the front of their range. Returns where the others begin. */
function moveFacingUp(
  vertices: Float32Array,
  kept: KeptTriangles,
  { offset, count }: KeptRange,
  lights: Vec3[],
): number {
  const { indices } = kept;
  let end = offset;
  for (let at = offset; at < offset + count; at += 3) {
    let faces = false;
    for (const light of lights) faces ||= mayFace(vertices, kept, at, light);
    for (let corner = 0; faces && corner < 3; corner++, end++) {
      const index = indices[at + corner];
      indices[at + corner] = indices[end];
      indices[end] = index;
    }
  }
  return end;
}

/** Each corner's normal is tried from each corner, as every point and normal within is a blend of those. */
function mayFace(v: Float32Array, { indices, widths }: KeptTriangles, start: number, light: Vec3): boolean {
  let most = -Infinity;
  let least = Infinity;
  for (let one = start; one < start + 3; one++) {
    const n = indices[one] * VERTEX_FLOATS + 3;
    for (let other = start; other < start + 3; other++) {
      const p = indices[other] * VERTEX_FLOATS;
      const facing = v[n] * (light[0] - v[p]) + v[n + 1] * (light[1] - v[p + 1]) + v[n + 2] * (light[2] - v[p + 2]);
      if (facing > 0) return true;
      if (facing > most) most = facing;
      if (facing < least) least = facing;
    }
  }
  return most * widths[start / 3] + OVERSHOOT * (most - least) > 0;
}
