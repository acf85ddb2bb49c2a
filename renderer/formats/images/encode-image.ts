import type { Image } from '../values';
import { loadSharp, sharpOf } from './sharp';
import { encodeTga } from './tga';

export type ImageFormat = 'png' | 'jpeg' | 'tga';

/** Without `alpha` the file has three channels. PNG and JPEG are encoded off the main thread. */
export async function encodeImage(image: Image, format: ImageFormat, alpha: boolean): Promise<Buffer> {
  if (format === 'tga') return encodeTga(image, alpha);
  const encoder = sharpOf(image, alpha);
  // Higher PNG levels take several times as long, on the cores that a software driver draws with.
  if (format === 'png') return encoder.png({ compressionLevel: 1 }).toBuffer();
  return encoder.jpeg({ quality: 92, chromaSubsampling: '4:4:4' }).toBuffer();
}

/** Reads back a PNG that `encodeImage` wrote, which may be larger than any map. */
export async function decodeOwnPng(bytes: Uint8Array): Promise<Image> {
  const { data, info } = await loadSharp()(bytes, { limitInputPixels: false })
    .ensureAlpha()
    .raw()
    .toBuffer({ resolveWithObject: true });
  return { width: info.width, height: info.height, pixels: data };
}
