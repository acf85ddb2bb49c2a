import type { Picture, Region } from '../../scene/draw-list';

/** The most samples across that one draw covers; larger pictures are drawn in tiles. Every driver offers twice this. */
export const TILE_SIDE = 2048;

/** The canvas multisamples four times; more samples come from drawing larger and averaging. */
export function supersampling(samples: number): number {
  return Math.sqrt(Math.max(samples / 4, 1));
}

export function tilesOf({ width, height, samples }: Picture): Region[] {
  const even = (size: number): number => Math.ceil(size / Math.ceil((size * supersampling(samples)) / TILE_SIDE));
  const [across, down] = [even(width), even(height)];
  const tiles: Region[] = [];
  for (let y = 0; y < height; y += down) {
    for (let x = 0; x < width; x += across)
      tiles.push({ x, y, width: Math.min(across, width - x), height: Math.min(down, height - y) });
  }
  return tiles;
}
