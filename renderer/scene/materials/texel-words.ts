// A texel is one 32-bit word. It is averaged two channels at a time, each in its own half of a word.

export function evens(texel: number): number {
  return texel & 0xff00ff;
}

export function odds(texel: number): number {
  return (texel >> 8) & 0xff00ff;
}

/** The texel of two sums of channels, in 256ths. */
export function texelOf(evenSum: number, oddSum: number): number {
  return ((evenSum >> 8) & 0xff00ff) | (oddSum & ~0xff00ff);
}
