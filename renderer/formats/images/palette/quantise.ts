import type { Image } from '../../values';
import { decodeOwnPng } from '../png';
import { sharpOf } from '../sharp';
import { dither } from './dither';
import { type Indexed, indexExactly, isClear } from './indexed';

/** About so many pixels choose the colours. A whole picture would take the library longer than it took to draw. */
const SAMPLES = 4096;
const OPAQUE = 0xff000000;

/** A picture in 256 colours. One that has no more keeps them exactly. With `alpha`, one of them may be clear. */
export async function quantise(image: Image, alpha: boolean): Promise<Indexed> {
  const exact = indexExactly(image.pixels, alpha);
  if (exact) return exact;
  const png = await sharpOf(sampleOf(image, alpha), true)
    .png({ palette: true, effort: 4, dither: 0, compressionLevel: 0 })
    .toBuffer();
  const chosen = indexExactly((await decodeOwnPng(png)).pixels, alpha);
  if (!chosen) throw new Error('a paletted PNG had more than 256 colours');
  return { ...chosen, indices: dither(image, chosen) };
}

/** One row of pixels from all over the picture, and one more of each rough colour, so that no small highlight is lost. */
function sampleOf({ pixels }: Image, alpha: boolean): Image {
  const words = new Int32Array(pixels.buffer, pixels.byteOffset, pixels.length / 4);
  const seen = new Uint8Array(2 ** 12 + 1);
  const samples: number[] = [];
  const step = words.length / SAMPLES;
  for (let at = 0, next = 0; at < words.length; at++) {
    const word = alpha && isClear(words[at]) ? 0 : words[at] | OPAQUE;
    const rough = word === 0 ? 2 ** 12 : ((word >> 4) & 0xf) | ((word >> 8) & 0xf0) | ((word >> 12) & 0xf00);
    if (at < next && seen[rough]) continue;
    // The steps are uneven, so that the samples cannot all fall into the same few columns.
    if (at >= next) next += step * (0.5 + ((samples.length * 0.618) % 1));
    seen[rough] = 1;
    samples.push(word);
  }
  return { width: samples.length, height: 1, pixels: new Uint8Array(Int32Array.from(samples).buffer) };
}
