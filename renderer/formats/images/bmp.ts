import type { Image } from '../values';
import { dropUnusedAlpha, packedValue, Raster, rgba, wordsOf } from './raster';

const Compression = { none: 0, runs8: 1, runs4: 2, bitFields: 3 } as const;
const FILE_HEADER_BYTES = 14;
const OS2_HEADER_BYTES = 12;

export function decodeBmp(bytes: Buffer, file: string): Image {
  const raster = new Raster(bytes, file, 'BMP');
  raster.skip(FILE_HEADER_BYTES + OS2_HEADER_BYTES);
  const headerBytes = bytes.readUInt32LE(FILE_HEADER_BYTES);
  const os2 = headerBytes === OS2_HEADER_BYTES;
  if (!os2) raster.skip(28);
  const width = os2 ? bytes.readUInt16LE(18) : bytes.readInt32LE(18);
  const signedHeight = os2 ? bytes.readUInt16LE(20) : bytes.readInt32LE(22);
  const bits = bytes.readUInt16LE(os2 ? 24 : 28);
  const compression = os2 ? Compression.none : bytes.readUInt32LE(30);
  if (![1, 2, 4, 8, 16, 24, 32].includes(bits) || compression > Compression.bitFields) {
    throw raster.fail(`has ${bits} bits a pixel and compression ${compression}, which is not supported`);
  }
  const inRuns = compression === Compression.runs8 || compression === Compression.runs4;
  const height = Math.abs(signedHeight);
  const image = raster.blank(width, height, inRuns ? 1024 : 8);

  let masks = bits === 16 ? [0x7c00, 0x3e0, 0x1f, 0] : [0xff0000, 0xff00, 0xff, bits === 32 ? 0xff000000 : 0];
  if (compression === Compression.bitFields) {
    masks = masks.map((_, channel) => (channel < 3 || headerBytes >= 56 ? raster.take(4).readUInt32LE() : 0));
  }
  const palette = Uint32Array.from({ length: 256 }, (_, index) => {
    const at = FILE_HEADER_BYTES + headerBytes + index * (os2 ? 3 : 4);
    return rgba(bytes[at + 2], bytes[at + 1], bytes[at]);
  });

  const words = wordsOf(image);
  const put = (x: number, y: number, word: number): void => {
    if (x < width) words[(signedHeight < 0 ? y : height - 1 - y) * width + x] = word;
  };
  // Some writers leave the masks or the palette out of the offset, which then points at those and not at the pixels.
  const [offset, headerEnd] = [bytes.readUInt32LE(10), FILE_HEADER_BYTES + headerBytes];
  const colours = bits > 8 ? 0 : (!os2 && bytes.readUInt32LE(46)) || 2 ** bits;
  const tablesEnd = Math.max(raster.position, headerEnd + colours * (os2 ? 3 : 4));
  const hasRoom = inRuns || tablesEnd + 4 * Math.ceil((width * bits) / 32) * height - 3 <= bytes.length;
  raster.position = offset <= headerEnd && hasRoom ? tablesEnd : offset;
  if (inRuns)
    readRuns(raster, height, compression === Compression.runs8 ? 8 : 4, (x, y, index) => put(x, y, palette[index]));
  for (let y = 0; y < height && !inRuns; y++) {
    const row = raster.take(Math.ceil((width * bits) / 8));
    raster.position += -row.length & 3;
    for (let x = 0; x < width; x++) {
      put(
        x,
        y,
        bits <= 8 ? palette[packedValue(row, x, bits)] : unmask(row.readUIntLE((x * bits) / 8, bits / 8), masks),
      );
    }
  }
  return dropUnusedAlpha(image);
}

function unmask(value: number, [r, g, b, a]: number[]): number {
  const channel = (mask: number): number => (mask ? Math.round((((value & mask) >>> 0) * 255) / mask) : 255);
  return rgba(channel(r), channel(g), channel(b), channel(a));
}

function readRuns(
  raster: Raster,
  height: number,
  bits: number,
  put: (x: number, y: number, index: number) => void,
): void {
  const [END_OF_ROW, END_OF_IMAGE, JUMP] = [0, 1, 2];
  for (let x = 0, y = 0; y < height;) {
    const count = raster.u8();
    const code = raster.take(1);
    if (count > 0) for (let at = 0; at < count; at++) put(x++, y, packedValue(code, at % (8 / bits), bits));
    else if (code[0] === END_OF_IMAGE) return;
    else if (code[0] === END_OF_ROW) [x, y] = [0, y + 1];
    else if (code[0] === JUMP) [x, y] = [x + raster.u8(), y + raster.u8()];
    else {
      const literal = raster.take(2 * Math.ceil((code[0] * bits) / 16));
      for (let at = 0; at < code[0]; at++) put(x++, y, packedValue(literal, at, bits));
    }
  }
}
