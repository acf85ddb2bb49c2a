import type { Image } from '../../formats/values';
import { resample } from './resample';

/** Up to four masks as one image, at the size of the largest. Each channel says how much one of them holds back. */
export function packMasks(masks: Image[], wraps: boolean): Image {
  const [width, height] = [Math.max(...masks.map((mask) => mask.width)), Math.max(...masks.map((mask) => mask.height))];
  const pixels = new Uint8Array(4 * width * height);
  masks.forEach((mask, channel) => {
    const from = resample(mask, width, height, wraps).pixels;
    for (let at = 0; at < pixels.length; at += 4) pixels[at + channel] = from[at + 3] - from[at];
  });
  return { width, height, pixels };
}
