import type { Image } from '../values';
import { dropUnusedAlpha, Raster, rgb555, rgba, wordsOf } from './raster';

const Type = { paletted: 1, colour: 2, grey: 3, runLength: 8 } as const;
const Origin = { right: 0x10, top: 0x20 } as const;
const HEADER_BYTES = 18;

/** TGA has no magic number, so this tests whether the header makes sense. */
export function looksLikeTga(bytes: Buffer): boolean {
  const type = bytes[2] & ~Type.runLength;
  return (
    bytes.length >= HEADER_BYTES && bytes[1] <= 1 && type >= 1 && type <= 3 && [8, 15, 16, 24, 32].includes(bytes[16])
  );
}

export function decodeTga(bytes: Buffer, file: string): Image {
  const raster = new Raster(bytes, file, 'TGA');
  const header = raster.take(HEADER_BYTES);
  const [idLength, hasPalette, type] = header;
  const [bits, descriptor] = header.subarray(16);
  const [width, height] = [header.readUInt16LE(12), header.readUInt16LE(14)];
  const packed = Boolean(type & Type.runLength);
  const image = raster.blank(width, height, packed ? 64 : 1);
  raster.skip(idLength);

  const firstColour = header.readUInt16LE(3);
  const palette = Array.from({ length: hasPalette * header.readUInt16LE(5) }, () => readColour(raster, header[7]));
  const readPixel = (): number => {
    if ((type & ~Type.runLength) === Type.colour) return readColour(raster, bits);
    const value = bits === 8 ? raster.u8() : raster.u16();
    if ((type & ~Type.runLength) === Type.paletted) return palette[value - firstColour] ?? rgba(0, 0, 0);
    return rgba(value & 255, value & 255, value & 255, bits === 8 ? 255 : value >> 8);
  };

  const words = wordsOf(image);
  for (let at = 0; at < words.length;) {
    const packet = packed ? raster.u8() : 0x7f;
    const end = Math.min(words.length, at + (packet & 0x7f) + 1);
    if (packet & 0x80) words.fill(readPixel(), at, end);
    else for (; at < end; at++) words[at] = readPixel();
    at = end;
  }
  const fromBottom = !(descriptor & Origin.top);
  // Reversing the whole image turns it both ways; each row is then turned back if it should not have been.
  if (fromBottom) words.reverse();
  if (fromBottom !== Boolean(descriptor & Origin.right)) {
    for (let y = 0; y < height; y++) words.subarray(y * width, (y + 1) * width).reverse();
  }
  return dropUnusedAlpha(image);
}

/** Uncompressed and from the bottom row up, which is the form that every program of the time reads. */
export function encodeTga({ width, height, pixels }: Image, alpha: boolean): Buffer {
  const step = alpha ? 4 : 3;
  const bytes = Buffer.alloc(HEADER_BYTES + width * height * step);
  bytes[2] = Type.colour;
  bytes.writeUInt16LE(width, 12);
  bytes.writeUInt16LE(height, 14);
  bytes.set([step * 8, alpha ? 8 : 0], 16);
  for (let y = height - 1, to = HEADER_BYTES; y >= 0; y--) {
    for (let from = y * width * 4, end = from + width * 4; from < end; from += 4, to += step) {
      bytes[to] = pixels[from + 2];
      bytes[to + 1] = pixels[from + 1];
      bytes[to + 2] = pixels[from];
      if (alpha) bytes[to + 3] = pixels[from + 3];
    }
  }
  return bytes;
}

function readColour(raster: Raster, bits: number): number {
  if (bits === 15 || bits === 16) return rgb555(raster.u16());
  if (bits !== 24 && bits !== 32) throw raster.fail(`has ${bits}-bit colours, which is not a TGA depth`);
  const { bytes } = raster;
  const at = raster.skip(bits / 8);
  return rgba(bytes[at + 2], bytes[at + 1], bytes[at], bits === 32 ? bytes[at + 3] : 255);
}
