import type { Image } from '../values';
import { sharpOf } from './sharp';

// sharp animates a GIF only from all its frames at once. So it encodes each frame as a GIF of its own, with its own
// palette, and these functions join them, which keeps memory flat however long the animation is.

const Block = { extension: 0x21, control: 0xf9, application: 0xff, end: 0x3b } as const;
const HAS_PALETTE = 0x80;
const PALETTE_SIZE = 0x07;
const HAS_TRANSPARENCY = 0x01;
const CLEAR_AFTERWARDS = 0x08;
const HEAD_BYTES = 13;

export const ANIMATION_TAIL = Uint8Array.of(Block.end);

export function encodeGif(image: Image, alpha: boolean): Promise<Buffer> {
  return sharpOf(image, alpha).gif({ effort: 2, dither: 0.7 }).toBuffer();
}

/** No shared palette; loops for ever. */
export function animationHead(width: number, height: number): Uint8Array {
  const loop = [Block.extension, Block.application, 11, ...Buffer.from('NETSCAPE2.0'), 3, 1, 0, 0, 0];
  return Uint8Array.of(...Buffer.from('GIF89a'), ...word(width), ...word(height), 0x70, 0, 0, ...loop);
}

/** The picture of a one-frame GIF as a frame that stays for `delay` hundredths of a second. */
export function animationFrame(gif: Buffer, delay: number): Uint8Array {
  const flags = gif[10];
  const palette = gif.subarray(HEAD_BYTES, HEAD_BYTES + (flags & HAS_PALETTE ? 6 << (flags & PALETTE_SIZE) : 0));
  let at = HEAD_BYTES + palette.length;
  let [transparency, clearIndex] = [0, 0];
  for (; gif[at] === Block.extension; at++) {
    if (gif[at + 1] === Block.control) [transparency, clearIndex] = [gif[at + 3] & HAS_TRANSPARENCY, gif[at + 6]];
    for (at += 2; gif[at] > 0;) at += gif[at] + 1;
  }
  const control = Uint8Array.of(
    Block.extension,
    Block.control,
    4,
    CLEAR_AFTERWARDS | transparency,
    ...word(delay),
    clearIndex,
    0,
  );
  const descriptor = Uint8Array.from(gif.subarray(at, at + 10));
  const body = gif.subarray(at + 10, -1);
  if (descriptor[9] & HAS_PALETTE) return Buffer.concat([control, descriptor, body]);
  descriptor[9] |= HAS_PALETTE | (flags & PALETTE_SIZE);
  return Buffer.concat([control, descriptor, palette, body]);
}

function word(value: number): number[] {
  return [value & 0xff, value >> 8];
}
