import type { Mesh } from '../../formats/3ds/scene';
import { transform } from '../math/vectors';
import { spaceOf } from './mesh-space';

export interface WeightedMesh {
  mesh: Mesh;
  weight: number;
}

/** Blends the targets, each in its own axes, and returns vertices that stand in for the master's stored ones. */
export function blendMorph(master: Mesh, targets: WeightedMesh[]): Float32Array {
  const local = new Float64Array(master.vertices.length);
  for (const { mesh, weight } of targets) {
    const { toLocal } = spaceOf(mesh);
    for (let at = 0; at < local.length; at += 3) {
      const point = transform(mesh.vertices, toLocal, at);
      for (let axis = 0; axis < 3; axis++) local[at + axis] += weight * point[axis];
    }
  }
  const { fromLocal } = spaceOf(master);
  const stored = new Float32Array(local.length);
  for (let at = 0; at < local.length; at += 3) stored.set(transform(local, fromLocal, at), at);
  return stored;
}
