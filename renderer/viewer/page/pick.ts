import {
  CLUSTER_TRIANGLES,
  type Placement,
  type Shot,
  type Stage,
  type Vec3,
  VERTEX_FLOATS,
} from '../../scene/draw-list';
import { type Box, emptyBox, includeBox, transformBox } from '../../scene/math/box';
import { add, areaVector, cross, dot, invert, scale, subtract, transform, vectorAt } from '../../scene/math/vectors';

export interface Picked {
  placement: Placement;
  /** In the world. */
  point: Vec3;
}

/** The nearest solid face at a point of the picture, which runs from -1 to 1 with y up. */
export function pick(stage: Stage, { camera, placements }: Shot, x: number, y: number): Picked | undefined {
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
    for (const { vertices, indices, surface, clusters } of placement.parts ?? stage.meshes[placement.meshIndex].parts) {
      const corner = (at: number): Vec3 => subtract(vectorAt(vertices, indices[at] * VERTEX_FLOATS), origin);
      const isPassed = clusters.map((box) => passes(origin, ray, box));
      for (let at = 0; at < indices.length; at += 3) {
        if (!isPassed[Math.floor(at / 3 / CLUSTER_TRIANGLES)]) continue;
        const distance = distanceTo(corner(at), corner(at + 1), corner(at + 2), ray, stage.surfaces[surface].twoSided);
        // An orthographic view also sees what is behind its centre.
        if (distance < nearest.distance && (distance > 0 || !perspective)) nearest = { placement, distance };
      }
    }
  }
  return (
    nearest.placement && { placement: nearest.placement, point: add(from, subtract(towards, from), nearest.distance) }
  );
}

/** The box in the world around some placements. */
export function boxAround(stage: Stage, placements: Placement[]): Box {
  const whole = emptyBox();
  for (const { meshIndex, matrix, parts = stage.meshes[meshIndex].parts } of placements)
    for (const { box } of parts) includeBox(whole, transformBox(box, matrix));
  return whole;
}

/** Whether a line may go through a box. It errs towards yes. */
function passes(origin: Vec3, ray: Vec3, box: Box): boolean {
  let [enters, leaves] = [-Infinity, Infinity];
  for (const axis of [0, 1, 2].filter((one) => ray[one] !== 0)) {
    const ends = [box[axis], box[axis + 3]].map((side) => (side - origin[axis]) / ray[axis]);
    [enters, leaves] = [Math.max(enters, Math.min(...ends)), Math.min(leaves, Math.max(...ends))];
  }
  return enters <= leaves + 1e-6 * Math.abs(leaves);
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
