import type { Image } from '../values';
import { encodePng } from './png';
import { sharpOf } from './sharp';
import { encodeTga } from './tga';

export type ImageFormat = 'png' | 'jpeg' | 'tga';

/** Without `alpha` the file has three channels. PNG and JPEG are encoded off the main thread. */
export async function encodeImage(image: Image, format: ImageFormat, alpha: boolean): Promise<Buffer> {
  if (format === 'tga') return encodeTga(image, alpha);
  if (format === 'png') return encodePng(image, alpha);
  return sharpOf(image, alpha).jpeg({ quality: 92, chromaSubsampling: '4:4:4' }).toBuffer();
}
