import { MapFlag, type TextureMap } from '../../formats/3ds/scene';
import type { Image } from '../../formats/values';

/** Whether a slot reads a map as a colour, or as one value: the mean of its channels. */
export type MapUse = 'colour' | 'value';

/**
 * Applies the settings that depend on the texel alone, so that no shader pays for them. Premultiplies alpha. Only an
 * opaque image can come back as the same object.
 */
export function applyMapSettings(image: Image, { flags, tints }: TextureMap, use: MapUse): Image {
  const from = image.pixels;
  const opaque = isOpaque(from);
  const hasAlpha = !(flags & MapFlag.ignoreAlpha) && !opaque;
  const decal = Boolean(flags & MapFlag.decal);
  const fromAlpha = Boolean(flags & MapFlag.alphaSource);
  const recolours = flags & (MapFlag.invert | MapFlag.tint | MapFlag.rgbTint);
  if (use === 'colour' && !decal && !fromAlpha && !recolours && opaque) return image;

  const alphaCovers = hasAlpha && !fromAlpha && (use === 'colour' || decal);
  const keyed = decal && !hasAlpha;
  if (use === 'value' && !decal && !fromAlpha && !recolours) return { ...image, pixels: greyOf(from) };

  const [black, white, red, green, blue] = tints;
  const to = new Uint8ClampedArray(from.length);
  const texel = new Float64Array(3);
  for (let at = 0; at < from.length; at += 4) {
    if (keyed && from[at] === from[0] && from[at + 1] === from[1] && from[at + 2] === from[2]) continue;
    for (let channel = 0; channel < 3; channel++) {
      const value = fromAlpha ? (hasAlpha ? from[at + 3] : 255) : from[at + channel];
      texel[channel] = flags & MapFlag.invert ? 255 - value : value;
    }
    const r = texel[0],
      g = texel[1],
      b = texel[2];
    for (let channel = 0; channel < 3 && recolours; channel++) {
      if (flags & MapFlag.tint)
        texel[channel] = 255 * black[channel] + ((r + g + b) / 3) * (white[channel] - black[channel]);
      else if (flags & MapFlag.rgbTint)
        texel[channel] = Math.min(255, r * red[channel] + g * green[channel] + b * blue[channel]);
    }
    const cover = alphaCovers ? from[at + 3] / 255 : 1;
    const mean = (texel[0] + texel[1] + texel[2]) / 3;
    for (let channel = 0; channel < 3; channel++) to[at + channel] = (use === 'value' ? mean : texel[channel]) * cover;
    to[at + 3] = 255 * cover;
  }
  return { ...image, pixels: new Uint8Array(to.buffer) };
}

/**
 * A bump map's rise along u in red and along v (down the image) in green, around 128. Unlike differences taken in
 * the shader, slopes need one look-up and flatten out in the mipmaps, so distant bumps do not sparkle.
 */
export function slopesOf({ width, height, pixels }: Image, wraps: boolean): Image {
  const slopes = new Uint8Array(pixels.length);
  const beside = (at: number, size: number): number =>
    at >= 0 && at < size ? at : wraps ? (at + size) % size : Math.min(Math.max(at, 0), size - 1);
  for (let y = 0, to = 0; y < height; y++) {
    const [above, row, below] = [beside(y - 1, height) * width, y * width, beside(y + 1, height) * width];
    for (let x = 0; x < width; x++, to += 4) {
      // The division cuts towards zero, so that a rise and the same fall stay each other's opposite.
      slopes[to] =
        128 + (((pixels[4 * (row + beside(x + 1, width))] - pixels[4 * (row + beside(x - 1, width))]) / 2) | 0);
      slopes[to + 1] = 128 + (((pixels[4 * (below + x)] - pixels[4 * (above + x)]) / 2) | 0);
      slopes[to + 3] = pixels[to + 3];
    }
  }
  return { width, height, pixels: slopes };
}

/** The mean of each texel's channels, opaque. */
function greyOf(pixels: Uint8Array): Uint8Array {
  const greys = new Uint8Array(pixels.length);
  for (let at = 0; at < pixels.length; at += 4) {
    greys[at] = greys[at + 1] = greys[at + 2] = (pixels[at] + pixels[at + 1] + pixels[at + 2] + 1) / 3;
    greys[at + 3] = 255;
  }
  return greys;
}

export function isOpaque(pixels: Uint8Array): boolean {
  for (let at = 3; at < pixels.length; at += 4) if (pixels[at] !== 255) return false;
  return true;
}
