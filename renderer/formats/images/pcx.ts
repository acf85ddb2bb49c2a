import type { Image } from '../values';
import { packedValue, Raster, rgba, rgbPalette, wordsOf } from './raster';

const PALETTE_MARK = 12;

export function decodePcx(bytes: Buffer, file: string): Image {
  const raster = new Raster(bytes, file, 'PCX');
  const header = raster.take(128);
  const [, , packed, bits] = header;
  const planes = header[65];
  const planeBytes = header.readUInt16LE(66);
  const width = header.readUInt16LE(8) - header.readUInt16LE(4) + 1;
  const height = header.readUInt16LE(10) - header.readUInt16LE(6) + 1;
  const direct = bits === 8 && planes >= 3;
  if (planes < 1 || planes > 4 || (!direct && bits * planes > 8) || planeBytes * 8 < width * bits) {
    throw raster.fail(`has ${planes} planes of ${bits} bits in ${planeBytes} bytes a row, which is not a PCX layout`);
  }
  const image = raster.blank(width, height, 256);
  const palette = readPalette(bytes, bits * planes);

  const words = wordsOf(image);
  const row = new Uint8Array(planes * planeBytes);
  // A run may carry on into the next row.
  let [run, value] = [0, 0];
  for (let y = 0; y < height; y++) {
    for (let at = 0; at < row.length; at++, run--) {
      while (run === 0) {
        value = raster.u8();
        run = 1;
        if (packed && value >= 0xc0) [run, value] = [value & 0x3f, raster.u8()];
      }
      row[at] = value;
    }
    for (let x = 0; x < width; x++) {
      if (direct)
        words[y * width + x] = rgba(
          row[x],
          row[planeBytes + x],
          row[2 * planeBytes + x],
          planes > 3 ? row[3 * planeBytes + x] : 255,
        );
      else {
        let index = 0;
        for (let plane = 0; plane < planes; plane++)
          index |= packedValue(row, (plane * planeBytes * 8) / bits + x, bits) << (plane * bits);
        words[y * width + x] = palette[index];
      }
    }
  }
  return image;
}

function readPalette(bytes: Buffer, depth: number): Uint32Array {
  if (depth === 1) return Uint32Array.of(rgba(0, 0, 0), rgba(255, 255, 255));
  if (depth < 8) return rgbPalette(bytes.subarray(16, 64));
  if (bytes[bytes.length - 769] === PALETTE_MARK) return rgbPalette(bytes.subarray(-768));
  return Uint32Array.from({ length: 256 }, (_, grey) => rgba(grey, grey, grey));
}
