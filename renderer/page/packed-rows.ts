import type { Spares } from '../common/spares';
import type { Region } from '../scene/draw-list';

// Moving pixels out of the page costs more than drawing a light frame, and much of such a frame is background. So a
// row travels without the runs of one colour at its two ends: as where its middle starts and ends, the two colours,
// and the middle.

const HEAD_WORDS = 4;

/** The most bytes that a picture can take. */
export function packedSize(width: number, height: number): number {
  return 4 * (width + HEAD_WORDS) * height;
}

export function packRows(pixels: Uint8Array, width: number, spares: Spares): Int32Array<ArrayBuffer> {
  const words = new Int32Array(pixels.buffer, pixels.byteOffset, pixels.length / 4);
  const room = packedSize(width, words.length / width);
  const packed = new Int32Array(spares.take(room).buffer, 0, room / 4);
  let to = 0;
  for (let row = 0; row < words.length; row += width) {
    const left = words[row];
    const right = words[row + width - 1];
    let start = row;
    let end = row + width;
    while (start < end && words[start] === left) start++;
    while (end > start && words[end - 1] === right) end--;
    packed.set([start - row, end - row, left, right], to);
    packed.set(words.subarray(start, end), to + HEAD_WORDS);
    to += HEAD_WORDS + end - start;
  }
  return packed.subarray(0, to);
}

/** Writes the rows into a region of a picture that is `pictureWidth` wide. */
export function unpackRows(
  packed: Uint8Array,
  { x, y, width, height }: Region,
  picture: Uint8Array,
  pictureWidth: number,
): void {
  const from = new Int32Array(packed.buffer, packed.byteOffset, packed.length >> 2);
  const words = new Int32Array(picture.buffer, picture.byteOffset, picture.length / 4);
  let at = 0;
  for (let line = 0; line < height; line++) {
    const row = (y + line) * pictureWidth + x;
    const [start, end] = [row + from[at], row + from[at + 1]];
    words.fill(from[at + 2], row, start).fill(from[at + 3], end, row + width);
    words.set(from.subarray((at += HEAD_WORDS), (at += end - start)), start);
  }
  if (at !== from.length) throw new Error('the page sent an incomplete picture');
}
