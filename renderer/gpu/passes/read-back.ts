import type { Regl } from 'regl';
import type { Spares } from '../../common/spares';
import type { Region } from '../../scene/draw-list';
import type { CanvasView } from '../planning/canvas-view';

/** No pixel is this by chance. */
const UNREAD = 0x01fb03f9;

/** The final pixels of `region`, which lies in the view. */
export function readBack(regl: Regl, view: CanvasView, region: Region, spares: Spares): Uint8Array<ArrayBuffer> {
  const { factor } = view;
  const [width, height] = [region.width * factor, region.height * factor];
  const scratch = spares.take(4 * width * height);
  // When the driver dies during a read, the frame before stays in place and GL reports nothing until later.
  const last = new Uint32Array(scratch.buffer, scratch.length - 4, 1).fill(UNREAD);
  regl.read({
    x: (region.x - view.region.x) * factor,
    y: (region.y - view.region.y) * factor,
    width,
    height,
    data: scratch,
  });
  if (last[0] === UNREAD) throw new Error('the GL context was lost');
  if (factor === 1 && !view.picture.alpha) return scratch;

  // In place: each pixel is written at or before the first sample that it is made of.
  const pixels = new Uint8ClampedArray(scratch.buffer);
  for (let y = 0, to = 0; y < height; y += factor) {
    for (let x = 0; x < width; x += factor, to += 4) {
      let r = 0,
        g = 0,
        b = 0,
        a = 0;
      for (let row = y; row < y + factor; row++) {
        for (let at = 4 * (row * width + x), end = at + 4 * factor; at < end; at += 4) {
          r += pixels[at];
          g += pixels[at + 1];
          b += pixels[at + 2];
          a += pixels[at + 3];
        }
      }
      // Light added over nothing, such as an additive glow, needs some alpha to survive as straight colour.
      const cover = Math.max(a, r, g, b);
      const toStraight = cover && 255 / cover;
      pixels[to] = r * toStraight;
      pixels[to + 1] = g * toStraight;
      pixels[to + 2] = b * toStraight;
      pixels[to + 3] = cover / (factor * factor);
    }
  }
  return scratch.subarray(0, 4 * region.width * region.height);
}
