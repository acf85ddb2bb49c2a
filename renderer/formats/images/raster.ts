import { LIMITS } from '../limits';
import { inputError, type InputError } from '../problem';
import type { Image } from '../values';

/** A bounds-checked cursor over an image file, shared by the decoders that we write ourselves. */
export class Raster {
  position = 0;

  constructor(
    readonly bytes: Buffer,
    private readonly file: string,
    private readonly format: string,
  ) {}

  fail(what: string): InputError {
    return inputError(
      { file: this.file, offset: Math.min(this.position, this.bytes.length) },
      `this ${this.format} image ${what}`,
    );
  }

  /** Moves past `count` bytes, and returns where they start. */
  skip(count: number): number {
    if (this.position < 0 || this.position + count > this.bytes.length) throw this.fail('is cut off');
    return (this.position += count) - count;
  }

  take(count: number): Buffer {
    return this.bytes.subarray(this.skip(count), this.position);
  }

  u8(): number {
    return this.bytes[this.skip(1)];
  }

  i8(): number {
    return this.bytes.readInt8(this.skip(1));
  }

  u16(): number {
    return this.bytes.readUInt16LE(this.skip(2));
  }

  /** An opaque black image, once its size is within the limit and the file could hold it at `pixelsPerByte`. */
  blank(width: number, height: number, pixelsPerByte: number): Image {
    checkMapSize(width, height, this.file);
    if (width * height > this.bytes.length * pixelsPerByte) throw this.fail('is cut off');
    const pixels = new Uint8Array(width * height * 4);
    new Uint32Array(pixels.buffer).fill(OPAQUE);
    return { width, height, pixels };
  }
}

const OPAQUE = 0xff000000;

export function checkMapSize(width: number, height: number, file: string): void {
  if (!(width >= 1 && height >= 1 && width <= LIMITS.mapSide && height <= LIMITS.mapSide)) {
    throw inputError({ file }, `it is ${width}x${height}, but a map's sides must be 1 to ${LIMITS.mapSide} pixels`);
  }
}

/** A pixel as one little-endian word. */
export function rgba(r: number, g: number, b: number, a = 255): number {
  return (r | (g << 8) | (b << 16) | (a << 24)) >>> 0;
}

export function rgb555(word: number): number {
  const widen = (shift: number): number => Math.round((((word >> shift) & 31) * 255) / 31);
  return rgba(widen(10), widen(5), widen(0));
}

/** One word for each pixel, in the image's own memory. */
export function wordsOf({ pixels }: Image): Uint32Array {
  return new Uint32Array(pixels.buffer, pixels.byteOffset, pixels.length / 4);
}

/** 256 colours from RGB triples whose channels run up to `full`; black where the triples end early. */
export function rgbPalette(triples: Uint8Array, full = 255): Uint32Array {
  const channel = (at: number): number => Math.min(255, Math.round(((triples[at] ?? 0) * 255) / full));
  return Uint32Array.from({ length: 256 }, (_, index) =>
    rgba(channel(3 * index), channel(3 * index + 1), channel(3 * index + 2)),
  );
}

/** Fills an image from one palette index for each pixel. */
export function paintIndices(image: Image, indices: Uint8Array, palette: Uint32Array): Image {
  const words = wordsOf(image);
  for (let at = 0; at < words.length; at++) words[at] = palette[indices[at]];
  return image;
}

/** Many programs write a fourth channel of zeros and mean nothing by it. */
export function dropUnusedAlpha(image: Image): Image {
  const words = wordsOf(image);
  if (words.every((word) => word >>> 24 === 0)) words.forEach((word, at) => (words[at] = word | OPAQUE));
  return image;
}

/** The `index`-th value of 1, 2, 4 or 8 bits in a row, with the leftmost in a byte's high bits. */
export function packedValue(row: Uint8Array, index: number, bits: number): number {
  const bit = index * bits;
  return (row[bit >> 3] >> (8 - bits - (bit & 7))) & ((1 << bits) - 1);
}
