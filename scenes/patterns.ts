import type { Colour, Image } from '../renderer/formats/values';
import { add, scale, subtract } from '../renderer/scene/math/vectors';

// Maps for recipes and tests.

/** `colourAt` gets each texel's centre, with v = 0 at the bottom, and may add an alpha. */
export function picture(width: number, height: number, colourAt: (u: number, v: number) => number[]): Image {
  const pixels = new Uint8ClampedArray(4 * width * height);
  for (let at = 0; at < width * height; at++) {
    const [r, g, b, a = 1] = colourAt(((at % width) + 0.5) / width, 1 - (Math.floor(at / width) + 0.5) / height);
    pixels.set([255 * r, 255 * g, 255 * b, 255 * a], 4 * at);
  }
  return { width, height, pixels: new Uint8Array(pixels.buffer) };
}

export function blend(a: Colour, b: Colour, share: number): Colour {
  return add(a, subtract(b, a), Math.min(Math.max(share, 0), 1));
}

export function checker(cells: number, a: Colour = [1, 1, 1], b: Colour = [0, 0, 0], size = 32): Image {
  return picture(size, size, (u, v) => ((Math.floor(u * cells) + Math.floor(v * cells)) % 2 ? a : b));
}

/** A letter F on a ramp, which shows any flip or turn. */
export function letter(
  ground: (u: number, v: number) => number[] = (u, v) => [0.15 + 0.7 * u, 0.25, 0.15 + 0.7 * v],
): Image {
  const inside = (value: number, low: number, high: number): boolean => value > low && value < high;
  return picture(40, 40, (u, v) => {
    const inBar = (inside(v, 0.7, 0.85) && inside(u, 0.25, 0.8)) || (inside(v, 0.42, 0.57) && inside(u, 0.25, 0.65));
    return inBar || (inside(u, 0.25, 0.4) && inside(v, 0.15, 0.85)) ? [1, 0.9, 0.3] : ground(u, v);
  });
}

/** White discs with soft rims, on black. */
export function dots(cells: number, size = 48): Image {
  return picture(size, size, (u, v) =>
    scale([1, 1, 1], 2.2 - 5 * Math.hypot(((u * cells) % 1) - 0.5, ((v * cells) % 1) - 0.5)),
  );
}

/** How near a point is to a vein, from 0 to 1. Repeats in u and v. */
export function veins(u: number, v: number): number {
  let turbulence = 0;
  for (let octave = 0; octave < 5; octave++) turbulence += noise(u, v, 4 << octave) / 2 ** octave;
  return (1 - Math.abs(Math.sin(Math.PI * (2 * u + v) + 4.5 * turbulence))) ** 3;
}

function noise(u: number, v: number, cells: number): number {
  const corner = (x: number, y: number): number => {
    const seed = Math.imul((x % cells) * 7919 + (y % cells) * 104729 + cells, 0x9e3779b1);
    return (Math.imul(seed ^ (seed >>> 15), 0x85ebca6b) >>> 8) / 2 ** 24;
  };
  const [x, y] = [Math.floor(u * cells), Math.floor(v * cells)];
  const [s, t] = [u * cells - x, v * cells - y].map((part) => part * part * (3 - 2 * part));
  return (
    (corner(x, y) * (1 - s) + corner(x + 1, y) * s) * (1 - t) +
    (corner(x, y + 1) * (1 - s) + corner(x + 1, y + 1) * s) * t
  );
}
