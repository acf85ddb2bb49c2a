import type { Vec3 } from '../../values';

/** A picture as places in a palette of up to 256 colours. */
export interface Indexed {
  palette: Vec3[];
  indices: Uint8Array;
  /** The place of the clear colour, or -1. */
  clear: number;
}

const CLEAR = -1;

/** Whether a pixel, as a signed word, has less than half alpha. */
export function isClear(word: number): boolean {
  return word >= 0;
}

/** Undefined if there are over 256 colours. */
export function indexExactly(pixels: Uint8Array, alpha: boolean): Indexed | undefined {
  const known = new Map<number, number>();
  const words = new DataView(pixels.buffer, pixels.byteOffset, pixels.length);
  const indices = new Uint8Array(pixels.length / 4);
  for (let at = 0; at < indices.length; at++) {
    const word = words.getInt32(4 * at, true);
    const colour = alpha && isClear(word) ? CLEAR : word & 0xffffff;
    let index = known.get(colour);
    if (index === undefined) {
      if (known.size === 256) return undefined;
      known.set(colour, (index = known.size));
    }
    indices[at] = index;
  }
  const palette = [...known.keys()].map((colour): Vec3 =>
    colour === CLEAR ? [0, 0, 0] : [colour & 255, (colour >> 8) & 255, colour >> 16],
  );
  return { palette, indices, clear: known.get(CLEAR) ?? -1 };
}
