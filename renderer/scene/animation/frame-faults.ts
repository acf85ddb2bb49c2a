import { LIMITS } from '../../formats/limits';
import type { Matrix, Vec3, View } from '../../formats/values';
import type { FrameLight, FrameObject, ScriptFrame } from '../../formats/vue/script';
import { length, subtract } from '../math/vectors';

// What keeps a frame from being drawn, and the words for it.

type Numbered = Pick<ScriptFrame, 'number'>;

/** Why a frame cannot be drawn, if it cannot. It is for the frames that were not checked beforehand. */
export function faultOf(frame: ScriptFrame, view: View): string | undefined {
  const object = frame.objects.find(({ matrix }) => isTooLarge(matrix));
  const light = frame.lights.find(({ position, spot }) => spot && isOnTarget(position, spot.target));
  if (object) return tooLarge(frame, object);
  if (light) return aimlessSpot(frame, light);
  return view.kind === 'camera' && isOnTarget(view.position, view.target) ? aimlessCamera(frame) : undefined;
}

export function isTooLarge(matrix: Matrix): boolean {
  return !matrix.every((value) => Math.abs(value) <= LIMITS.magnitude);
}

export function isOnTarget(position: Vec3, target: Vec3): boolean {
  return !(length(subtract(target, position)) > 0);
}

export function tooLarge({ number }: Numbered, { name }: FrameObject): string {
  return `in frame ${number} the matrix of "${name}" is over the limit of ${LIMITS.magnitude}; check its keys and those of its parents`;
}

export function aimlessSpot({ number }: Numbered, { name }: FrameLight): string {
  return `in frame ${number} the spot "${name}" is on its own target, so it has no direction; move one of them`;
}

export function aimlessCamera({ number }: Numbered): string {
  return `in frame ${number} the camera is on its own target, so it has no direction; move one of them, or use --view`;
}
