import { type Placement, type Shot, type Stage, type Vec3, VERTEX_FLOATS } from '../../scene/draw-list';
import { add, areaVector, cross, dot, invert, scale, subtract, transform, vectorAt } from '../../scene/math/vectors';

/** The nearest solid face at a point of the picture, which runs from -1 to 1 with y up. */
export function pick(stage: Stage, { camera, placements }: Shot, x: number, y: number): Placement | undefined {
  const { position, right, up, forward, perspective, halfWidth, halfHeight } = camera;
  const aside = add(scale(right, x * halfWidth), up, y * halfHeight);
  const from = perspective ? position : add(position, aside);
  const towards = add(from, perspective ? add(forward, aside) : forward);
  let nearest: { placement?: Placement; distance: number } = { distance: Infinity };
  for (const placement of placements) {
    const inverse = invert(placement.matrix);
    if (!inverse) continue;
    const origin = transform(from, inverse);
    const ray = subtract(transform(towards, inverse), origin);
    for (const { vertices, indices, surface } of placement.parts ?? stage.meshes[placement.meshIndex].parts) {
      const corner = (at: number): Vec3 => subtract(vectorAt(vertices, indices[at] * VERTEX_FLOATS), origin);
      for (let at = 0; at < indices.length; at += 3) {
        const distance = distanceTo(corner(at), corner(at + 1), corner(at + 2), ray, stage.surfaces[surface].twoSided);
        // An orthographic view also sees what is behind its centre.
        if (distance < nearest.distance && (distance > 0 || !perspective)) nearest = { placement, distance };
      }
    }
  }
  return nearest.placement;
}

/** In lengths of `ray`, which starts at the origin. Infinite if it misses. */
function distanceTo(a: Vec3, b: Vec3, c: Vec3, ray: Vec3, twoSided: boolean): number {
  const normal = areaVector(a, b, c);
  const facing = dot(normal, ray);
  if (facing === 0 || (facing > 0 && !twoSided)) return Infinity;
  return [cross(a, b), cross(b, c), cross(c, a)].every((side) => dot(side, ray) * facing >= 0)
    ? dot(normal, a) / facing
    : Infinity;
}
