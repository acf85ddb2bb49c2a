import type { Frustum } from './frustum';
import { nearestDepth } from './nearest-depth';
import type { Visible } from './visibility';

/**
 * The ratio of the far plane to the near one in one slice. At this ratio 24 bits tell apart depths that differ by 1
 * part in 16,000.
 */
const SLICE_RATIO = 1000;
const MOST_SLICES = 3;
/** Slices overlap by this much, so that rounding opens no crack between them. */
const OVERLAP = 1.00002;

/**
 * Near and far planes that fit what is in view, from the farthest pair to the nearest. Most views need one pair;
 * a pebble at the eye before a distant range needs more, with depth cleared between them.
 */
export function depthSlices(visibleSet: Visible[], frustum: Frustum): [near: number, far: number][] {
  if (visibleSet.length === 0) return [];
  const [near, far] = depthSpan(visibleSet);
  if (!frustum.camera.perspective) {
    const margin = 0.01 * (far - near + frustum.camera.halfWidth);
    return [[near - margin, far + margin]];
  }
  const nearest = 0.9 * Math.max(near, nearestDepth(visibleSet, frustum, (10 * far) / SLICE_RATIO));
  const slices: [number, number][] = [];
  for (let back = 1.01 * far; back > nearest && slices.length < MOST_SLICES; back /= SLICE_RATIO) {
    slices.push([Math.max(back / SLICE_RATIO, nearest), back * OVERLAP]);
  }
  return slices;
}

export function depthSpan(visibleSet: Visible[]): [near: number, far: number] {
  return visibleSet.reduce(
    ([near, far], visible) => [Math.min(near, visible.near), Math.max(far, visible.far)],
    [Infinity, -Infinity],
  );
}
