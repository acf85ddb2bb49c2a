import type { Image } from '../../values';
import { quantise } from '../palette/quantise';
import { FLIC_HEADER_BYTES, FlicChunk, FlicMagic, FRAME_HEADER_BYTES } from './flic-ids';

/** The header counts frames in 16 bits, and ffmpeg does not recognise a larger or slower film as an FLC. */
export const FLC_LIMITS = { frames: 0xffff, side: 4096, leastFps: 0.5 } as const;

const LONGEST_PACKET = 127;
/** The ring frame is there, and the header is up to date. */
const FINISHED = 3;

export interface FlcHeader {
  width: number;
  height: number;
  pixelAspect: number;
  fps: number;
  frames: number;
  fileBytes: number;
  firstFrameBytes: number;
}

export function flcHeader({ width, height, pixelAspect, fps, frames, fileBytes, firstFrameBytes }: FlcHeader): Buffer {
  const header = Buffer.alloc(FLIC_HEADER_BYTES);
  header.writeUInt32LE(fileBytes % 2 ** 32);
  [FlicMagic.flc, frames, width, height, 8, FINISHED].forEach((word, at) => header.writeUInt16LE(word, 4 + 2 * at));
  header.writeUInt32LE(Math.round(1000 / fps), 16);
  // These two give the shape of a pixel: so many pixels across are as long as so many down.
  header.writeUInt16LE(100, 38);
  header.writeUInt16LE(Math.round(100 * pixelAspect), 40);
  header.writeUInt32LE(FLIC_HEADER_BYTES, 80);
  header.writeUInt32LE(FLIC_HEADER_BYTES + firstFrameBytes, 84);
  return header;
}

/** A frame that stands by itself, with its own palette. A picture of up to 256 colours keeps them exactly. */
export async function flcFrame(image: Image): Promise<Uint8Array> {
  const { width } = image;
  const { palette, indices } = await quantise(image, false);
  const runs = Buffer.alloc(2 * indices.length + image.height);
  let end = 0;
  for (let row = 0; row < indices.length; row += width) end = packRow(indices.subarray(row, row + width), runs, end);
  const chunks = [
    chunk(FlicChunk.colours256, [Uint8Array.of(1, 0, 0, 0), Buffer.concat([Buffer.from(palette.flat())], 3 * 256)]),
    chunk(FlicChunk.runs, [runs.subarray(0, end)]),
  ];
  const head = Buffer.alloc(FRAME_HEADER_BYTES - 6);
  head.writeUInt16LE(chunks.length);
  return chunk(FlicChunk.frame, [head, ...chunks]);
}

/** Returns where the row ends in `to`. */
function packRow(row: Uint8Array, to: Buffer, start: number): number {
  const startsRun = (x: number): boolean => row[x] === row[x + 1] && row[x] === row[x + 2];
  let [end, packets] = [start + 1, 0];
  for (let x = 0; x < row.length; packets++) {
    const [first, isRun] = [x, startsRun(x)];
    do x++;
    while (x < row.length && x - first < LONGEST_PACKET && (isRun ? row[x] === row[first] : !startsRun(x)));
    to[end++] = isRun ? x - first : first - x;
    for (let at = first; at < (isRun ? first + 1 : x); at++) to[end++] = row[at];
  }
  to[start] = packets;
  return end;
}

function chunk(type: number, pieces: Uint8Array[]): Buffer {
  const length = pieces.reduce((sum, piece) => sum + piece.length, 6);
  const whole = Buffer.concat([Buffer.alloc(6), ...pieces], length + (length & 1));
  whole.writeUInt32LE(whole.length);
  whole.writeUInt16LE(type, 4);
  return whole;
}
