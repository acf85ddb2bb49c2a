import type { Picture } from '../common/png';

/** Filtering, and the coding of a real picture, spread a map by up to this many pixels. */
const MARGIN = 3;
const SKIPPED_GREY = 0xff808080;

/**
 * 1 for each pixel of `model` that lies under a lost map. `plain` and `marked` are one frame, drawn as it is and with
 * markers for its lost maps. They may be of another size than `model`.
 */
export function pixelsUnderLostMaps(plain: Picture, marked: Picture, model: Picture): Uint8Array {
  const { width, height } = model;
  const under = new Uint8Array(width * height);
  const span = (at: number, from: number, to: number): [number, number] => [
    Math.max(Math.floor((at * to) / from) - MARGIN, 0),
    Math.min(Math.ceil(((at + 1) * to) / from) + MARGIN, to),
  ];
  const [before, after] = [plain, marked].map(wordsOf);
  for (let at = 0; at < before.length; at++) {
    if (before[at] === after[at]) continue;
    const [left, right] = span(at % plain.width, plain.width, width);
    const [top, bottom] = span(Math.floor(at / plain.width), plain.height, height);
    for (let y = top; y < bottom; y++) under.fill(1, y * width + left, y * width + right);
  }
  return under;
}

/** A copy in which the skipped pixels are grey, so that a report shows what was compared. */
export function greyedOut(picture: Picture, skipped: Uint8Array): Picture {
  const words = wordsOf(picture).map((word, at) => (skipped[at] ? SKIPPED_GREY : word));
  return { width: picture.width, height: picture.height, pixels: new Uint8Array(words.buffer) };
}

function wordsOf({ pixels }: Picture): Uint32Array {
  return new Uint32Array(new Uint8Array(pixels).buffer);
}
