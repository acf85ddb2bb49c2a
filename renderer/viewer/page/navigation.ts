import type { UserView, Vec3, View } from '../../formats/values';
import type { Camera } from '../../scene/draw-list';
import { add, clamp, length, RADIANS, scale, subtract } from '../../scene/math/vectors';
import { AXIS_ANGLES, orbit as basisOf } from '../../scene/views/camera';

// Each takes a movement in widths of the picture, with y down.

const DEGREES_ACROSS = 240;
/** Short of the pole, where a camera's right is undefined. */
const STEEPEST = 89.5;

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

/** A `factor` below 1 goes nearer. */
export function zoom(view: View, factor: number): View {
  if (view.kind !== 'camera') return tidy({ ...view, width: clamp(view.width * factor, 1e-6, 1e11) });
  const offset = subtract(view.position, view.target);
  const distance = clamp(length(offset) * factor, 1e-4 * length(view.target) + 1e-6, 1e11);
  return tidy({ ...view, position: add(view.target, offset, distance / length(offset)) });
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
