import type { Picture, Region } from '../../scene/draw-list';

/** The most samples across that one draw covers; larger pictures are drawn in tiles. Every driver offers twice this. */
export const TILE_SIDE = 2048;

/** With its samples and depth, a canvas of this many pixels takes about 330 MB of a GPU's memory, or 500 MB under a gamma. */
const MOST_TILE_PIXELS = 2 ** 23;

/** The canvas multisamples four times; more samples come from drawing larger and averaging. */
export function supersampling(samples: number): number {
  return Math.sqrt(Math.max(samples / 4, 1));
}

/**
 * A GPU takes tiles of twice the side where it supersamples, since each tile costs the host all of a frame's calls.
 * No tile has more than TILE_SIDE finished pixels a side.
 */
export function tilesOf({ width, height, samples }: Picture, isHardware = false): Region[] {
  const factor = supersampling(samples);
  const side = TILE_SIDE * (isHardware ? Math.min(factor, 2) : 1);
  const even = (size: number, most: number): number => Math.ceil(size / Math.ceil((size * factor) / most));
  const across = even(width, side);
  const down = even(height, Math.min(side, MOST_TILE_PIXELS / (across * factor)));
  const tiles: Region[] = [];
  for (let y = 0; y < height; y += down) {
    for (let x = 0; x < width; x += across)
      tiles.push({ x, y, width: Math.min(across, width - x), height: Math.min(down, height - y) });
  }
  return tiles;
}
