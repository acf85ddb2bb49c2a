import { VERTEX_FLOATS } from '../../scene/draw-list';
import { vectorAt } from '../../scene/math/vectors';
import { backToFront } from '../planning/back-to-front';
import { applyRow, type Frustum } from '../planning/frustum';
import type { Instance } from '../planning/instances';
import { frontSign, indexRange, storedRows, type Visible } from '../planning/visibility';
import type { Batcher } from './batcher';
import type { Draw } from './draws';

/** Draws for see-through triangles, back to front across all objects. */
export function blendedDraws(visibleSet: Visible[], frustum: Frustum, batcher: Batcher): Draw[] {
  const { perspective } = frustum.camera;
  const sources: { instance: Instance; at: number }[] = [];
  const corners: number[] = [];
  for (const { instance, clusters } of visibleSet) {
    const { vertices, indices } = instance.part;
    const [x, y, depth] = storedRows(instance, frustum);
    const front = frontSign(instance, frustum);
    for (const cluster of clusters) {
      const [start, end] = indexRange(instance, cluster);
      for (let at = start; at < end; at += 3) {
        for (let corner = 0; corner < 3; corner++) {
          const point = vectorAt(vertices, indices[at + corner] * VERTEX_FLOATS);
          corners.push(applyRow(x, point), applyRow(y, point), applyRow(depth, point));
        }
        if (front * winding(corners, corners.length - 9, perspective) < 0) corners.length -= 9;
        else sources.push({ instance, at });
      }
    }
  }
  if (sources.length === 0) return [];

  const indices = new Uint32Array(3 * sources.length);
  const runs: { instance: Instance; offset: number; count: number }[] = [];
  backToFront(Float64Array.from(corners), perspective).forEach((triangle, place) => {
    const { instance, at } = sources[triangle];
    for (let corner = 0; corner < 3; corner++) indices[3 * place + corner] = instance.part.indices[at + corner];
    const last = runs.at(-1);
    if (last?.instance === instance) last.count += 3;
    else runs.push({ instance, offset: 3 * place, count: 3 });
  });
  const elements = batcher.elementsOf(indices);
  return runs.map(({ instance, offset, count }) => batcher.single(instance, elements, offset, count));
}

/** Positive if the triangle at `at` is anticlockwise on the screen. */
function winding(c: number[], at: number, perspective: boolean): number {
  const w = (corner: number): number => (perspective ? c[at + 3 * corner + 2] : 1);
  return (
    c[at] * (c[at + 4] * w(2) - c[at + 7] * w(1)) -
    c[at + 1] * (c[at + 3] * w(2) - c[at + 6] * w(1)) +
    w(0) * (c[at + 3] * c[at + 7] - c[at + 6] * c[at + 4])
  );
}
