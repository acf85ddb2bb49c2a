import { GIFEncoder } from 'gifenc';
import type { Image } from '../values';
import { quantise } from './palette/quantise';

const CLEAR_AFTERWARDS = 2;

/**
 * A frame of a film that loops, with its own palette, that stays for `delay` hundredths of a second. Frames are
 * written one by one, so that memory stays flat; the first starts the file.
 */
export async function gifFrame(image: Image, alpha: boolean, delay: number, first: boolean): Promise<Uint8Array> {
  const { palette, indices, clear } = await quantise(image, alpha);
  const encoder = GIFEncoder({ auto: false });
  if (first) encoder.writeHeader();
  encoder.writeFrame(indices, image.width, image.height, {
    palette,
    first,
    delay: 10 * delay,
    transparent: clear >= 0,
    transparentIndex: clear,
    dispose: CLEAR_AFTERWARDS,
  });
  return encoder.bytesView();
}

export function gifTail(): Uint8Array {
  const encoder = GIFEncoder({ auto: false });
  encoder.finish();
  return encoder.bytesView();
}
