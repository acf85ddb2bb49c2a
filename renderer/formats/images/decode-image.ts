import { messageOf } from '../failure';
import { InputError, inputError } from '../problem';
import { asBuffer, type Image } from '../values';
import { decodeBmp } from './bmp';
import { decodeCel } from './cel';
import { decodePcx } from './pcx';
import { checkMapSize } from './raster';
import { FlicReader, isFlic } from './read-flic';
import { loadSharp } from './sharp';
import { decodeTga, looksLikeTga } from './tga';

/** Decodes a map by its content, whatever its extension says. Of an animation, the first frame. */
export async function decodeImage(bytes: Uint8Array, file: string): Promise<Image & { animated?: boolean }> {
  const buffer = asBuffer(bytes);
  const head = buffer.toString('latin1', 0, 32);
  // sharp reads more formats than these, SVG among them, which a scene must not be able to reach.
  if (/^(GIF8|\xff\xd8|\x89PNG|II\*\0|MM\0\*)/.test(head)) return decodeCommon(buffer, file);
  if (head.startsWith('BM')) return decodeBmp(buffer, file);
  if (head.startsWith('\x19\x91')) return decodeCel(buffer, file);
  if (isFlic(buffer)) {
    const flic = new FlicReader(buffer, file);
    return { ...flic.frameAt(0), animated: flic.frameCount > 1 };
  }
  if (looksLikeTga(buffer)) return decodeTga(buffer, file);
  if (/^\n[\0\x02-\x05][\0\x01][\x01\x02\x04\x08]/.test(head)) return decodePcx(buffer, file);
  if (head.startsWith('version https://git-lfs'))
    throw inputError({ file }, 'it is a Git LFS pointer (run "git lfs pull")');
  throw inputError({ file }, 'it is no TGA, GIF, JPEG, PNG, BMP, TIFF, PCX or CEL image');
}

async function decodeCommon(buffer: Buffer, file: string): Promise<Image & { animated: boolean }> {
  try {
    const decoder = loadSharp()(buffer, { failOn: 'truncated', ignoreIcc: true, limitInputPixels: false });
    const { width, height, pages = 1, format } = await decoder.metadata();
    checkMapSize(width, height, file);
    const pixels = await decoder.toColourspace('srgb').ensureAlpha().raw({ depth: 'uchar' }).toBuffer();
    // A plain array, as a Buffer would turn itself into a list of numbers in JSON.
    return {
      width,
      height,
      pixels: new Uint8Array(pixels.buffer, pixels.byteOffset, pixels.length),
      animated: format === 'gif' && pages > 1,
    };
  } catch (error) {
    throw error instanceof InputError
      ? error
      : inputError({ file }, `it is damaged (${messageOf(error).split('\n')[0]})`);
  }
}
