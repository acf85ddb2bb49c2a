import type * as Napi from '@napi-rs/image';
import { Spares } from '../../common/spares';
import { HUGE_PICTURE } from '../limits';
import type { Image } from '../values';
import { loadSharp, sharpOf } from './sharp';

const pixmaps = new Spares();

/** Without `alpha` the file has three channels. Works off the main thread. */
export async function encodePng(image: Image, alpha: boolean): Promise<Buffer> {
  const { width, height, pixels } = image;
  // The quick encoder works on copies of the picture, while sharp streams it.
  if (width * height > HUGE_PICTURE) return sharpOf(image, alpha).png({ compressionLevel: 1 }).toBuffer();
  // This encoder takes half the time of sharp's quickest level. That counts, as a software driver draws on the same
  // cores.
  const { Transformer, CompressionType, FilterType } = require('@napi-rs/image') as typeof Napi;
  const options = { compressionType: CompressionType.Fast, filterType: FilterType.Paeth };
  if (alpha) return Transformer.fromRgbaPixels(pixels, width, height).png(options);
  const pixmap = toPixmap(image);
  const png = await new Transformer(pixmap).png(options);
  pixmaps.give(pixmap);
  return png;
}

/** Reads back a PNG that we wrote, which may be larger than any map. */
export async function decodeOwnPng(bytes: Uint8Array): Promise<Image> {
  const { data, info } = await loadSharp()(bytes, { limitInputPixels: false })
    .ensureAlpha()
    .raw()
    .toBuffer({ resolveWithObject: true });
  return { width: info.width, height: info.height, pixels: data };
}

/** A binary PPM file, which is the only way to hand the encoder three channels. */
function toPixmap({ width, height, pixels }: Image): Uint8Array {
  const head = Buffer.from(`P6 ${width} ${height} 255\n`);
  const file = pixmaps.take(head.length + 3 * width * height + 1);
  file.set(head);
  const from = new DataView(pixels.buffer, pixels.byteOffset);
  const to = new DataView(file.buffer, head.length);
  // Each pixel overwrites the alpha of the one before. The last alpha stays behind the picture, where it is not read.
  for (let at = 0, count = width * height; at < count; at++) to.setInt32(3 * at, from.getInt32(4 * at, true), true);
  return file;
}
