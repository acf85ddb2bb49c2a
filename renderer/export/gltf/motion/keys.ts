import { quat } from 'gl-matrix';

/** The value between two keys, as a player works it out. */
export type Blend = (from: number[], to: number[], share: number) => number[];

const straight: Blend = (from, to, share) => from.map((value, at) => value + share * (to[at] - value));
const spherical: Blend = (from, to, share) => quat.slerp([], from, to, share) as number[];
const normalised: Blend = (from, to, share) => quat.normalize([], straight(from, to, share)) as number[];

export const PLAIN_BLENDS = [straight];
/** glTF asks for a slerp, but Blender blends a quaternion's four numbers. */
export const ROTATION_BLENDS = [spherical, normalised];

/** By how much each component may miss, at a frame and between frames. */
export interface Tolerance {
  atFrames: number;
  between: number;
}

/** The samples that need a key, so that each of `blends` meets every sample. It is empty if the value never changes. */
export function neededKeys(times: number[], values: number[][], blends: Blend[], tolerance: Tolerance): number[] {
  const meets = (played: number[], sample: number): boolean => {
    const most = Number.isInteger(times[sample]) ? tolerance.atFrames : tolerance.between;
    return played.every((value, at) => Math.abs(value - values[sample][at]) <= most);
  };
  if (values.every((_, sample) => meets(values[0], sample))) return [];
  const spans = (from: number, to: number): boolean => {
    for (let at = from + 1; at < to; at++) {
      const share = (times[at] - times[from]) / (times[to] - times[from]);
      if (!blends.every((blend) => meets(blend(values[from], values[to], share), at))) return false;
    }
    return true;
  };
  const keys = [0];
  for (let from = 0; from < values.length - 1; keys.push(from)) {
    // Doubling and then halving the stride keeps a long straight run from taking quadratic time.
    let [to, stride] = [from + 1, 1];
    for (; to + stride < values.length && spans(from, to + stride); stride *= 2) to += stride;
    while ((stride >>= 1) > 0) if (to + stride < values.length && spans(from, to + stride)) to += stride;
    // A key on a frame is easier to edit than one just after it.
    from = to - 1 > from && Number.isInteger(times[to - 1]) && spans(from, to - 1) ? to - 1 : to;
  }
  return keys;
}
