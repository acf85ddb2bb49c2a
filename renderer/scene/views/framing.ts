import { AXIS_VIEWS, FOCAL_TIMES_ANGLE, type UserView, type Vec3, type View } from '../../formats/values';
import { type Box, centreOf, cornersOf, isEmpty } from '../math/box';
import { add, dot, RADIANS, subtract } from '../math/vectors';
import { axisBasis, orbit } from './camera';

export const VIEW_NAMES = [...AXIS_VIEWS, 'user'] as const;
export type ViewName = (typeof VIEW_NAMES)[number];

/** A direction to look from, as the angles of a user view. */
export type Side = Pick<UserView, 'horizontal' | 'vertical'>;

/** 3D Studio's own user view as it comes. */
export const USER_SIDE: Side = { horizontal: 20, vertical: 30 };
const FOCAL = 60;
const MARGIN = 1.06;

/** A view of the given kind that shows all of `box`. */
export function frameBox(kind: ViewName | 'camera', wholeBox: Box, aspect: number, side = USER_SIDE): View {
  const box: Box = isEmpty(wholeBox) ? [0, 0, 0, 0, 0, 0] : wholeBox;
  return framePoints(kind, centreOf(box), cornersOf(box), aspect, side);
}

/** A view of the given kind that looks at `centre`, and shows all of `points`. */
export function framePoints(kind: ViewName | 'camera', centre: Vec3, points: Vec3[], aspect: number, side: Side): View {
  const { right, up, forward } =
    kind === 'camera' || kind === 'user' ? orbit(side.horizontal, side.vertical) : axisBasis(kind);
  const corners = points.map((point) => subtract(point, centre));
  const halfWidths = corners.map(
    (corner) => MARGIN * Math.max(Math.abs(dot(corner, right)), Math.abs(dot(corner, up)) * aspect),
  );
  if (kind !== 'camera') {
    const width = 2 * Math.max(...halfWidths) || 1;
    return kind === 'user' ? { kind, centre, ...side, width } : { kind, centre, width };
  }
  const tangent = Math.tan(((FOCAL_TIMES_ANGLE / FOCAL) * RADIANS) / 2);
  const distance = Math.max(...corners.map((corner, at) => halfWidths[at] / tangent - dot(corner, forward))) || 1;
  return { kind, position: add(centre, forward, -distance), target: centre, roll: 0, focal: FOCAL };
}
