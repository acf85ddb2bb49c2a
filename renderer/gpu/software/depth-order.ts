const STEPS = 4096;
/** The key of an infinite depth. */
const NEVER = 2 * STEPS;

/**
 * Given where each triangle begins and ends, in turn, gives the places of the finite depths from near to far. Depths
 * are sorted by steps; within one, beginnings come first.
 */
export function orderByDepth(depths: Float32Array): Int32Array {
  let [least, most] = [Infinity, -Infinity];
  for (let at = 0; at < depths.length; at++) {
    if (depths[at] < least) least = depths[at];
    if (depths[at] > most && depths[at] < Infinity) most = depths[at];
  }
  const keys = keysOf(depths, least, most);
  const starts = startsOf(keys);
  const order = new Int32Array(keys.length);
  const finite = order.subarray(0, starts[NEVER]);
  for (let at = 0; at < keys.length; at++) order[starts[keys[at]]++] = at;
  return finite;
}

function keysOf(depths: Float32Array, least: number, most: number): Uint16Array {
  const keys = new Uint16Array(depths.length);
  const scale = 1 / (most - least || 1);
  for (let at = 0; at < depths.length; at++) {
    // The fourth root makes the steps finer near the eye. With even steps, a distant background would put
    // everything else into the first one.
    const step = (Math.sqrt(Math.sqrt((depths[at] - least) * scale)) * (STEPS - 1)) | 0;
    keys[at] = depths[at] === Infinity ? NEVER : 2 * step + (at & 1);
  }
  return keys;
}

/** For each key, how many are less. */
function startsOf(keys: Uint16Array): Int32Array {
  const counts = new Int32Array(NEVER + 1);
  for (let at = 0; at < keys.length; at++) counts[keys[at]]++;
  let sum = 0;
  return counts.map((count) => (sum += count) - count);
}
