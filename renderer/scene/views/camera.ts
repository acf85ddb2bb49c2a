import { type AxisViewName, FOCAL_TIMES_ANGLE, type Vec3, type View } from '../../formats/values';
import type { Camera } from '../draw-list';
import { add, cross, length, normalize, RADIANS, scale, subtract } from '../math/vectors';

const WIDEST_ANGLE = 160;
const ANGLE_WITHOUT_LENS = 45;
const MAX_VERSION = 202;

/** Each axis view as the horizontal and vertical angle of a user view. */
export const AXIS_ANGLES: Record<AxisViewName, [number, number]> = {
  front: [0, 0],
  back: [180, 0],
  left: [-90, 0],
  right: [90, 0],
  top: [0, 90],
  bottom: [0, -90],
};

export type Basis = Pick<Camera, 'right' | 'up' | 'forward'>;

/** `aspect` is the picture's width over its height, as it is shown. */
export function cameraOf(view: View, aspect: number, version: number): Camera {
  if (view.kind === 'camera') {
    const angle = view.focal > 0 ? Math.min(FOCAL_TIMES_ANGLE / view.focal, WIDEST_ANGLE) : ANGLE_WITHOUT_LENS;
    const halfWidth = Math.tan((angle * RADIANS) / 2);
    // Looking straight down or up, 3ds Max measures roll from the other side.
    const basis = aim(view.position, view.target, view.roll, version === MAX_VERSION ? [-1, 0, 0] : [1, 0, 0]);
    return { position: view.position, ...basis, perspective: true, halfWidth, halfHeight: halfWidth / aspect };
  }
  const basis = view.kind === 'user' ? orbit(view.horizontal, view.vertical) : axisBasis(view.kind);
  return {
    position: view.centre,
    ...basis,
    perspective: false,
    halfWidth: view.width / 2,
    halfHeight: view.width / 2 / aspect,
  };
}

/** The axes of a camera or spot. `verticalRight` is its right when it looks along Z. */
export function aim(position: Vec3, target: Vec3, roll: number, verticalRight: Vec3 = [1, 0, 0]): Basis {
  const forward = normalize(subtract(target, position));
  const level = cross(forward, [0, 0, 1]);
  const right = length(level) > 1e-9 ? normalize(level) : verticalRight;
  const up = cross(right, forward);
  const [cos, sin] = [Math.cos(roll * RADIANS), Math.sin(roll * RADIANS)];
  return { right: add(scale(right, cos), up, -sin), up: add(scale(up, cos), right, sin), forward };
}

export function axisBasis(kind: AxisViewName): Basis {
  return orbit(...AXIS_ANGLES[kind]);
}

export function orbit(horizontal: number, vertical: number): Basis {
  const [h, v] = [horizontal * RADIANS, vertical * RADIANS];
  const toEye: Vec3 = [Math.sin(h) * Math.cos(v), -Math.cos(h) * Math.cos(v), Math.sin(v)];
  const right: Vec3 = [Math.cos(h), Math.sin(h), 0];
  return { right, up: cross(toEye, right), forward: scale(toEye, -1) };
}
