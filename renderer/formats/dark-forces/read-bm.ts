import { Raster, rgbPalette, wordsOf } from '../images/raster';
import { inputError } from '../problem';
import { asBuffer, type Image } from '../values';

const HEADER_BYTES = 32;
const FRAME_HEADER_BYTES = 28;
/** Where in the header of a frame its flags are. */
const FRAME_FLAGS_AT = 24;
const CLEAR_FLAG = 8;
const enum Compression {
  None,
  Runs,
  RunsOfZero,
}
const RUN = 128;
const PALETTE_BYTES = 768;

/** A .PAL, as one RGBA word for each colour. */
export function readPalette(bytes: Uint8Array, file: string): Uint32Array {
  if (bytes.length < PALETTE_BYTES)
    throw inputError(
      { file },
      `a palette has ${PALETTE_BYTES} bytes, and this has ${bytes.length}; copy it again from its source`,
    );
  return rgbPalette(bytes, 63);
}

/** A .BM texture; of an animated one, the first frame. */
export function readBm(bytes: Uint8Array, file: string, palette: Uint32Array): Image {
  const raster = new Raster(asBuffer(bytes), file, 'BM');
  const header = raster.take(HEADER_BYTES);
  if (header.toString('latin1', 0, 3) !== 'BM ') throw raster.fail('has no BM mark; give a Dark Forces texture');
  let [width, height, flags, compression] = [header.readUInt16LE(4), header.readUInt16LE(6), header[12], header[14]];
  if (width === 1 && height > 1) {
    raster.skip(2);
    const offsets = raster.position;
    raster.position = offsets + raster.take(4).readInt32LE();
    const frame = raster.take(FRAME_HEADER_BYTES);
    [width, height, flags, compression] = [
      frame.readUInt16LE(0),
      frame.readUInt16LE(2),
      frame[FRAME_FLAGS_AT],
      Compression.None,
    ];
  }
  if (compression > Compression.RunsOfZero) throw raster.fail(`has the unknown compression ${compression}`);
  // Columns may share their packed bytes, but each has an offset of four.
  const image = raster.blank(width, height, compression === Compression.None ? 1 : height / 4);
  const words = wordsOf(image);
  for (let x = 0; x < width; x++) {
    if (compression !== Compression.None) {
      raster.position = HEADER_BYTES + header.readUInt32LE(16) + 4 * x;
      raster.position = HEADER_BYTES + raster.take(4).readUInt32LE();
    }
    const column = compression === Compression.None ? raster.take(height) : unpackColumn(raster, height, compression);
    for (let y = 0; y < height; y++)
      words[(height - 1 - y) * width + x] = column[y] === 0 && flags & CLEAR_FLAG ? 0 : palette[column[y]];
  }
  return image;
}

function unpackColumn(raster: Raster, height: number, compression: Compression): Uint8Array {
  // The column has room for a last run that is too long.
  const column = new Uint8Array(height + RUN);
  for (let y = 0; y < height;) {
    const count = raster.u8();
    if (count % RUN === 0) throw raster.fail('has an empty run');
    if (count < RUN) column.set(raster.take(count), y);
    else if (compression === Compression.Runs) column.fill(raster.u8(), y, y + count - RUN);
    y += count % RUN;
  }
  return column;
}
