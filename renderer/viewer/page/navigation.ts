import type { UserView, Vec3, View } from '../../formats/values';
import type { Camera } from '../../scene/draw-list';
import { type Box, centreOf, reachOf } from '../../scene/math/box';
import { add, clamp, dot, length, RADIANS, scale, subtract } from '../../scene/math/vectors';
import { AXIS_ANGLES, orbit as basisOf } from '../../scene/views/camera';

// Each function makes a new view from another. A movement is given in widths of the picture, with y down.

const DEGREES_ACROSS = 240;
/** Short of the pole, where a camera's right is undefined. */
const STEEPEST = 89.5;
/** A framed object leaves this much room around it. */
const MARGIN = 1.1;

export function orbit(view: View, x: number, y: number): View {
  const turned = (horizontal: number, vertical: number, limit: number): [number, number] => [
    horizontal - x * DEGREES_ACROSS,
    clamp(vertical + y * DEGREES_ACROSS, -limit, limit),
  ];
  if (view.kind !== 'camera') {
    const angles = view.kind === 'user' ? ([view.horizontal, view.vertical] as const) : AXIS_ANGLES[view.kind];
    const [horizontal, vertical] = turned(angles[0], angles[1], 90);
    return tidy({ kind: 'user', centre: view.centre, width: view.width, horizontal, vertical } satisfies UserView);
  }
  const offset = subtract(view.position, view.target);
  const { forward } = basisOf(
    ...turned(Math.atan2(offset[0], -offset[1]) / RADIANS, Math.asin(offset[2] / length(offset)) / RADIANS, STEEPEST),
  );
  return tidy({ ...view, position: add(view.target, forward, -length(offset)) });
}

/** What is as far away as the target moves with the pointer. */
export function pan(view: View, { right, up, halfWidth }: Camera, x: number, y: number): View {
  const width = view.kind === 'camera' ? 2 * halfWidth * length(subtract(view.position, view.target)) : view.width;
  const shift = add(scale(right, -x * width), up, y * width);
  return tidy(
    view.kind === 'camera'
      ? { ...view, position: add(view.position, shift), target: add(view.target, shift) }
      : { ...view, centre: add(view.centre, shift) },
  );
}

/**
 * Goes towards a point, which keeps its place in the picture, or away for a `factor` above 1. A step is never smaller
 * than it would be at the `nearest` distance, so the eye passes through a surface instead of stalling before it.
 */
export function zoom(view: View, { forward }: Camera, point: Vec3, factor: number, nearest: number): View {
  if (view.kind !== 'camera') {
    const width = clamp(view.width * factor, 1e-6, 1e11);
    const aside = subtract(view.centre, point);
    return tidy({
      ...view,
      width,
      centre: add(view.centre, add(aside, forward, -dot(aside, forward)), width / view.width - 1),
    });
  }
  const towards = subtract(point, view.position);
  const depth = dot(towards, forward);
  if (!(depth > 0) || depth * factor > 1e11) return view;
  const step = Math.max(depth, nearest) * (1 - factor);
  const position = add(view.position, towards, step / depth);
  return tidy({ ...view, position, target: add(position, forward, Math.max(depth - step, nearest)) });
}

/** Puts a point into the middle, and makes it what the view orbits. A camera ends up `distance` from it. */
export function centre(
  view: View,
  { forward, position }: Camera,
  point: Vec3,
  distance = dot(subtract(point, position), forward),
): View {
  return tidy(
    view.kind === 'camera'
      ? { ...view, target: point, position: add(point, forward, -distance) }
      : { ...view, centre: point },
  );
}

/** Fills the picture with a box, from the same side and with the same lens. */
export function frame(view: View, camera: Camera, box: Box): View {
  const { halfWidth, halfHeight } = camera;
  const radius = MARGIN * length(reachOf(box)) || 1;
  const sized = view.kind === 'camera' ? view : { ...view, width: 2 * radius * Math.max(halfWidth / halfHeight, 1) };
  return centre(sized, camera, centreOf(box), radius / Math.sin(Math.atan(Math.min(halfWidth, halfHeight))));
}

/** With as many digits as make a line that one can read. */
function tidy(view: View): View {
  const round = (value: number): number => Number(value.toPrecision(7));
  const fields = Object.entries(view).map(([name, value]: [string, Vec3 | number | string]) => [
    name,
    typeof value === 'string' ? value : typeof value === 'number' ? round(value) : value.map(round),
  ]);
  return Object.fromEntries(fields) as View;
}
