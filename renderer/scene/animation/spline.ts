import type { Key, Track } from '../../formats/3ds/scene';
import { clamp } from '../math/vectors';

/** A moment on a track: `u` of the way, eased, from key `index` to the next. At or past an end, `u` is 0. */
export interface Moment {
  index: number;
  u: number;
}

/** The change from key `index` to the next. */
export type Step = (index: number) => number[];

/** The value of a tension-continuity-bias spline. `valueOf` gives a key's numbers. */
export function splineAt(track: Track, frame: number, valueOf = (key: Key): number[] => key.value): number[] {
  const { index, u } = momentOn(track, frame);
  const from = valueOf(track.keys[index]);
  if (u === 0) return from;
  const step: Step = (at) => mix(valueOf(track.keys[at + 1]), 1, valueOf(track.keys[at]), -1);
  const leaving = innerTangents(track, index, step)?.leaving ?? endTangent(track, 0, step);
  const arriving = innerTangents(track, index + 1, step)?.arriving ?? endTangent(track, index + 1, step);
  const curve = mix(leaving, u ** 3 - 2 * u ** 2 + u, arriving, u ** 3 - u ** 2);
  return mix(mix(from, 1, step(index), 3 * u ** 2 - 2 * u ** 3), 1, curve, 1);
}

export function momentOn({ keys, ends }: Track, frame: number): Moment {
  const first = keys[0].frame;
  const span = keys[keys.length - 1].frame - first;
  const time = ends !== 'hold' && span > 0 ? first + ((((frame - first) % span) + span) % span) : frame;
  const index = keysUpTo(keys, time) - 1;
  if (index < 0 || index === keys.length - 1) return { index: Math.max(index, 0), u: 0 };
  const [from, to] = [keys[index], keys[index + 1]];
  return { index, u: ease((time - from.frame) / (to.frame - from.frame), from.easeFrom, to.easeTo) };
}

/** How many keys are at or before `frame`. */
export function keysUpTo(keys: Key[], frame: number): number {
  let [low, high] = [0, keys.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (keys[middle].frame <= frame) low = middle + 1;
    else high = middle;
  }
  return low;
}

export interface Tangents {
  before: number[];
  after: number[];
  arriving: number[];
  leaving: number[];
}

/** Undefined for the first and last key, unless the track loops and so has no ends. */
export function innerTangents(track: Track, index: number, step: Step): Tangents | undefined {
  const { keys, ends } = track;
  const steps = keys.length - 1;
  if (ends !== 'loop' && (index === 0 || index === steps)) return undefined;
  const [before, after] = [(index + steps - 1) % steps, index % steps];
  const [timeBefore, timeAfter] = [before, after].map((at) => spacingAfter(track, at));
  return tangents(keys[index], step(before), step(after), (2 * timeBefore) / (timeBefore + timeAfter));
}

/** `share` runs from 0 to 2, and is 1 when the keys before and after are equally far away in time. */
export function tangents(
  { tension, continuity: c, bias: b }: Key,
  before: number[],
  after: number[],
  share: number,
): Tangents {
  const weight = (part: number): number => ((1 - tension) / 2) * (part + Math.abs(c) * (1 - part));
  const [into, outOf] = [weight(share), weight(2 - share)];
  return {
    before,
    after,
    arriving: mix(before, into * (1 - c) * (1 + b), after, into * (1 + c) * (1 - b)),
    leaving: mix(before, outOf * (1 + c) * (1 + b), after, outOf * (1 - c) * (1 - b)),
  };
}

/** `a·p + b·q` */
export function mix(a: number[], p: number, b: number[], q: number): number[] {
  return a.map((value, at) => value * p + b[at] * q);
}

/**
 * The tangent at the end of a track. Other readers take the plain chord, which misses 3D Studio's own poses by hundreds
 * of units.
 */
function endTangent(track: Track, index: number, step: Step): number[] {
  const { keys } = track;
  const slack = 1 - keys[index].tension;
  const [near, far] = index === 0 ? [0, 1] : [index - 1, index - 2];
  if (keys.length === 2) return step(near).map((change) => change * slack);
  const [nearTime, farTime] = [near, far].map((at) => spacingAfter(track, at));
  const half = (0.5 * nearTime) / (nearTime + farTime);
  return mix(step(near), slack * (1.5 - half), step(far), -slack * half);
}

/** The time from a key to the next, as far as it shapes the spline. */
function spacingAfter({ keys, ignoresSpacing }: Track, index: number): number {
  return ignoresSpacing ? 1 : keys[index + 1].frame - keys[index].frame;
}

function ease(u: number, easeFrom: number, easeTo: number): number {
  const [from, to] = [clamp(easeFrom, 0, 1), clamp(easeTo, 0, 1)];
  const [a, b] = [from / Math.max(from + to, 1), to / Math.max(from + to, 1)];
  const speed = 1 / (2 - a - b);
  if (u < a) return (speed * u * u) / a;
  if (u < 1 - b) return speed * (2 * u - a);
  return 1 - (speed * (1 - u) ** 2) / b;
}
