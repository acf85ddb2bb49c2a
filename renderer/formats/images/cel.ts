import type { Image } from '../values';
import { Raster, rgbPalette, wordsOf } from './raster';

const FlicChunk = { colours256: 4, colours64: 11, runs: 15, copy: 16, frame: 0xf1fa } as const;

/** An Autodesk Animator .CEL picture. */
export function decodeCel(bytes: Buffer, file: string): Image {
  const raster = new Raster(bytes, file, 'CEL');
  const header = raster.take(32);
  const image = raster.blank(header.readUInt16LE(2), header.readUInt16LE(4), 1);
  const palette = rgbPalette(raster.take(768), 63);
  return paint(image, raster.take(image.width * image.height), palette);
}

/** The first frame of a .FLI or .FLC, which is also what Animator Pro saves as .CEL. */
export function decodeFlic(bytes: Buffer, file: string): Image & { animated: boolean } {
  const raster = new Raster(bytes, file, 'FLIC');
  const header = raster.take(128);
  const image = raster.blank(header.readUInt16LE(8), header.readUInt16LE(10), 1024);
  const indices = new Uint8Array(image.width * image.height);
  let palette = rgbPalette(new Uint8Array());

  let frame = readChunkHeader(raster);
  for (; frame.type !== FlicChunk.frame; frame = readChunkHeader(raster)) raster.position = frame.end;
  const count = raster.take(10).readUInt16LE();
  for (let index = 0; index < count; index++) {
    const { type, end } = readChunkHeader(raster);
    if (type === FlicChunk.colours256) palette = rgbPalette(readColours(raster));
    else if (type === FlicChunk.colours64) palette = rgbPalette(readColours(raster), 63);
    else if (type === FlicChunk.copy) indices.set(raster.take(indices.length));
    else if (type === FlicChunk.runs) readRuns(raster, indices, image.width);
    raster.position = end;
  }
  return { ...paint(image, indices, palette), animated: header.readUInt16LE(6) > 1 };
}

function readChunkHeader(raster: Raster): { type: number; end: number } {
  const start = raster.position;
  const length = raster.take(4).readUInt32LE();
  if (length < 6) throw raster.fail(`has a chunk of ${length} bytes, which is less than its header`);
  return { type: raster.u16(), end: start + length };
}

function readColours(raster: Raster): Uint8Array {
  const triples = Buffer.alloc(768);
  for (let packets = raster.u16(), at = 0; packets > 0; packets--) {
    at += 3 * raster.u8();
    const colours = raster.take(3 * (raster.u8() || 256));
    colours.copy(triples, Math.min(at, triples.length));
    at += colours.length;
  }
  return triples;
}

function readRuns(raster: Raster, indices: Uint8Array, width: number): void {
  for (let start = 0; start < indices.length; start += width) {
    const row = indices.subarray(start, start + width);
    // Each row starts with a count of packets that wide pictures overflow.
    raster.skip(1);
    for (let x = 0; x < width;) {
      const count = raster.take(1).readInt8();
      if (count >= 0) row.fill(raster.u8(), x, x + count);
      else raster.take(-count).copy(row, x);
      x += Math.abs(count);
    }
  }
}

function paint(image: Image, indices: Uint8Array, palette: Uint32Array): Image {
  const words = wordsOf(image);
  for (let at = 0; at < words.length; at++) words[at] = palette[indices[at]];
  return image;
}
