import { messageOf } from '../failure';
import { InputError, inputError } from '../problem';
import { asBuffer, type Image } from '../values';
import { decodeBmp } from './bmp';
import { decodeCel } from './cel';
import { FlicReader, isFlic } from './flic/read-flic';
import { decodePcx } from './pcx';
import { checkMapSize } from './raster';
import { loadSharp } from './sharp';
import { decodeTga, looksLikeTga } from './tga';

export interface DecodedImage extends Image {
  /** Of a GIF, which may have more than the one that was decoded. */
  frameCount?: number;
}

type Decoder = (bytes: Buffer, file: string) => DecodedImage | Promise<DecodedImage>;

/** Decodes an image by its content, whatever its extension says. Of an animation, the first frame. */
export async function decodeImage(bytes: Uint8Array, file: string): Promise<DecodedImage> {
  const buffer = asBuffer(bytes);
  const decoder = decoderOf(buffer);
  if (decoder) return decoder(buffer, file);
  if (buffer.toString('latin1', 0, 23) === 'version https://git-lfs')
    throw inputError({ file }, 'it is a Git LFS pointer (run "git lfs pull")');
  throw inputError({ file }, 'it is no TGA, GIF, JPEG, PNG, BMP, TIFF, PCX, CEL or FLIC image');
}

export function isImage(bytes: Buffer): boolean {
  return decoderOf(bytes) !== undefined;
}

/** Some frames of an animated GIF, one below the other. */
export function decodeGifFrames(bytes: Buffer, file: string, first: number, count: number): Promise<Image> {
  return decodeCommon(bytes, file, { page: first, pages: count });
}

function decoderOf(buffer: Buffer): Decoder | undefined {
  const head = buffer.toString('latin1', 0, 32);
  // sharp reads more formats than these, SVG among them, which a scene must not be able to reach.
  if (/^(GIF8|\xff\xd8|\x89PNG|II\*\0|MM\0\*)/.test(head)) return decodeCommon;
  if (head.startsWith('BM')) return decodeBmp;
  if (head.startsWith('\x19\x91')) return decodeCel;
  if (isFlic(buffer)) return (bytes, file) => new FlicReader(bytes, file).frameAt(0);
  if (looksLikeTga(buffer)) return decodeTga;
  return /^\n[\0\x02-\x05][\0\x01][\x01\x02\x04\x08]/.test(head) ? decodePcx : undefined;
}

async function decodeCommon(buffer: Buffer, file: string, frames = { page: 0, pages: 1 }): Promise<DecodedImage> {
  try {
    const decoder = loadSharp()(buffer, { ...frames, failOn: 'truncated', ignoreIcc: true, limitInputPixels: false });
    const { width, height, pages, format, space } = await decoder.metadata();
    checkMapSize(width, height / frames.pages, file);
    const { data, info } = await decoder
      .toColourspace('srgb')
      .ensureAlpha()
      .raw({ depth: 'uchar' })
      .toBuffer({ resolveWithObject: true });
    const pixels = toFourChannels(data, info.channels);
    // sharp turns the alpha of a Lab picture into 0, which would hide the map, and its removeAlpha hangs on one.
    if (space.startsWith('lab')) for (let at = 3; at < pixels.length; at += 4) pixels[at] = 255;
    return { width, height, pixels, frameCount: format === 'gif' ? pages : undefined };
  } catch (error) {
    throw error instanceof InputError
      ? error
      : inputError({ file }, `it is damaged (${messageOf(error).split('\n')[0]})`);
  }
}

/**
 * A TIFF may have further channels, and sharp leaves a Lab one without alpha. The result is a plain array, as a
 * Buffer would turn itself into a list of numbers in JSON.
 */
function toFourChannels(samples: Buffer, channels: number): Uint8Array {
  if (channels === 4) return new Uint8Array(samples.buffer, samples.byteOffset, samples.length);
  const colours = channels < 3 ? 1 : 3;
  const pixels = new Uint8Array((4 * samples.length) / channels);
  for (let from = 0, to = 0; to < pixels.length; from += channels, to += 4) {
    for (let channel = 0; channel < 3; channel++) pixels[to + channel] = samples[from + (channel % colours)];
    pixels[to + 3] = channels > colours ? samples[from + colours] : 255;
  }
  return pixels;
}
