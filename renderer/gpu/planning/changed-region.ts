import type { Region } from '../../scene/draw-list';
import { cornersOf } from '../../scene/math/box';
import { subtract } from '../../scene/math/vectors';
import { widen } from './canvas-view';
import { applyRow, type Frustum } from './frustum';
import type { Instance } from './instances';

/** A driver rounds the corners of a triangle, and a texel of the atlas holds its neighbours too. */
const MARGIN = 2;

/**
 * The texels of a square map in which two lists of instances may look different. It is undefined if the lists are the
 * same, and the whole map if that cannot be told.
 */
export function changedRegion(before: Instance[], now: Instance[], frustum: Frustum, size: number): Region | undefined {
  const whole = { x: 0, y: 0, width: size, height: size };
  if (before.length !== now.length) return whole;
  const changed = now.flatMap((instance, at) => (isSame(instance, before[at]) ? [] : [instance, before[at]]));
  if (changed.length === 0) return undefined;
  let [left, top, right, bottom] = [size, size, 0, 0];
  for (const { part, box } of changed) {
    for (const corner of cornersOf(box).map((point) => subtract(point, frustum.camera.position))) {
      const w = applyRow(frustum.w, corner);
      // A wire is wider than its box.
      if (part.wire || !(w > 0)) return whole;
      const [x, y] = [frustum.x, frustum.y].map((row) => ((applyRow(row, corner) / w + 1) * size) / 2);
      [left, top, right, bottom] = [Math.min(left, x), Math.min(top, y), Math.max(right, x), Math.max(bottom, y)];
    }
  }
  const [x, y] = [Math.floor(left), Math.floor(top)];
  return widen({ x, y, width: Math.ceil(right) - x, height: Math.ceil(bottom) - y }, MARGIN, whole);
}

function isSame(a: Instance, b: Instance): boolean {
  return a.part.id === b.part.id && a.matrix.every((value, at) => value === b.matrix[at]);
}
