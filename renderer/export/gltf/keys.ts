import { quat } from 'gl-matrix';

/** The value between two keys, as a player works it out. */
export type Blend = (from: number[], to: number[], share: number) => number[];

export const straight: Blend = (from, to, share) => from.map((value, at) => value + share * (to[at] - value));
export const spherical: Blend = (from, to, share) => quat.slerp([], from, to, share) as number[];

/**
 * The frames that need a key, so that every frame is met within the tolerance in each component. It is empty if the
 * value never changes. `values` has one for each frame.
 */
export function neededKeys(values: number[][], blend: Blend, tolerance: number): number[] {
  const isNear = (a: number[], b: number[]): boolean => a.every((value, at) => Math.abs(value - b[at]) <= tolerance);
  if (values.every((value) => isNear(value, values[0]))) return [];
  const spans = (from: number, to: number): boolean => {
    for (let at = from + 1; at < to; at++)
      if (!isNear(blend(values[from], values[to], (at - from) / (to - from)), values[at])) return false;
    return true;
  };
  const keys = [0];
  for (let from = 0; from < values.length - 1; keys.push(from)) {
    // Doubling and then halving the stride keeps a long straight run from taking quadratic time.
    let [to, stride] = [from + 1, 1];
    for (; to + stride < values.length && spans(from, to + stride); stride *= 2) to += stride;
    while ((stride >>= 1) > 0) if (to + stride < values.length && spans(from, to + stride)) to += stride;
    from = to;
  }
  return keys;
}
