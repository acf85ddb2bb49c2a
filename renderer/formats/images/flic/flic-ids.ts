export const FLIC_HEADER_BYTES = 128;
export const FRAME_HEADER_BYTES = 16;

export const FlicMagic = { fli: 0xaf11, flc: 0xaf12 } as const;

export const FlicChunk = {
  colours256: 4,
  /** Changes to the frame before, two pixels at a time. */
  wordDelta: 7,
  colours64: 11,
  byteDelta: 12,
  black: 13,
  runs: 15,
  copy: 16,
  frame: 0xf1fa,
} as const;
