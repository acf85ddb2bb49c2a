import type Sharp from 'sharp';
import type { Image } from '../values';

let loaded: typeof Sharp | undefined;

/** Loaded on first use, so that it costs nothing before the browser has been told to start. */
export function loadSharp(): typeof Sharp {
  return (loaded ??= require('sharp') as typeof Sharp);
}

/** Without `alpha`, only the three colour channels. */
export function sharpOf({ width, height, pixels }: Image, alpha: boolean): ReturnType<typeof Sharp> {
  const whole = loadSharp()(pixels, { raw: { width, height, channels: 4 }, limitInputPixels: false });
  return alpha ? whole : whole.removeAlpha();
}
