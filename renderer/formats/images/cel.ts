import type { Image } from '../values';
import { paintIndices, Raster, rgbPalette } from './raster';

/** An Autodesk Animator .CEL picture. Those of Animator Pro are FLICs. */
export function decodeCel(bytes: Buffer, file: string): Image {
  const raster = new Raster(bytes, file, 'CEL');
  const header = raster.take(32);
  const image = raster.blank(header.readUInt16LE(2), header.readUInt16LE(4), 1);
  const palette = rgbPalette(raster.take(768), 63);
  return paintIndices(image, raster.take(image.width * image.height), palette);
}
