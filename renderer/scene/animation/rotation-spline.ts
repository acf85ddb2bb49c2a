import { quat } from 'gl-matrix';
import type { Track } from '../../formats/3ds/scene';
import { normalize, scale, vectorAt } from '../math/vectors';
import { innerTangents, mix, momentOn, type Step, tangents, type Tangents } from './spline';

/** x, y, z, w */
export type Quaternion = number[];

/** Just under a full turn: there the two orientations are opposite, and no arc between them is better than another. */
const FULL_TURN = 2 * Math.PI - 1e-3;

/** Returns the orientation at a frame. Each key holds a turn from the key before, not an orientation. */
export function rotationSpline(track: Track): (frame: number) => Quaternion {
  const { keys } = track;
  const poses: Quaternion[] = [];
  for (const { value } of keys) poses.push(product(turn(value, 1), poses.at(-1) ?? [0, 0, 0, 1]));

  const step: Step = (at) => {
    const change = product(quat.conjugate([], poses[at]) as Quaternion, poses[at + 1]);
    return vectorAt(quat.ln([], change[3] < 0 ? change.map((part) => -part) : change), 0);
  };
  const tangentsAt = (at: number): Tangents => {
    const only = Math.min(at, keys.length - 2);
    return innerTangents(track, at, step) ?? tangents(keys[at], step(only), step(only), 1);
  };
  const control = (at: number, a: number[], b: number[]): Quaternion =>
    product(poses[at], quat.exp([], [...mix(a, 0.5, b, -0.5), 0]) as Quaternion);

  return (frame) => {
    const { index, u } = momentOn(track, frame);
    if (u === 0) return poses[index];
    const { value } = keys[index + 1];
    if (Math.abs(value[0]) >= FULL_TURN) return product(turn(value, u), poses[index]);
    const [from, to] = [tangentsAt(index), tangentsAt(index + 1)];
    const inner = slerp(control(index, from.leaving, from.after), control(index + 1, to.before, to.arriving), u);
    return slerp(slerp(poses[index], poses[index + 1], u), inner, 2 * u * (1 - u));
  };
}

/** `part` of a key's turn. The file's angle is clockwise about its axis. */
function turn(value: number[], part: number): Quaternion {
  const axis = normalize(vectorAt(value, 1));
  const half = axis.some(Boolean) ? (value[0] * part) / 2 : 0;
  return [...scale(axis, -Math.sin(half)), Math.cos(half)];
}

function product(a: Quaternion, b: Quaternion): Quaternion {
  return quat.multiply([], a, b) as Quaternion;
}

/** Unlike gl-matrix's, this keeps to the long arc, which a key of more than half a turn needs. */
function slerp(a: Quaternion, b: Quaternion, u: number): Quaternion {
  const angle = Math.acos(Math.min(1, Math.max(-1, quat.dot(a, b))));
  const sine = Math.sin(angle);
  return sine < 1e-7 ? a : mix(a, Math.sin((1 - u) * angle) / sine, b, Math.sin(u * angle) / sine);
}
