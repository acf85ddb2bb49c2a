import { PNG } from 'pngjs';
import type { Frame } from '../../renderer';

export type Picture = Pick<Frame, 'width' | 'height' | 'pixels'>;

const [RGB, RGBA] = [2, 6] as const;
const LARGEST_SIDE = 16384;

/** Encodes a small file, with no date or other chunk that would make the same pixels give other bytes. */
export function encodePng({ width, height, pixels }: Picture): Buffer {
  let opaque = true;
  for (let at = 3; at < pixels.length && opaque; at += 4) opaque = pixels[at] === 255;
  const data = Buffer.from(pixels.buffer, pixels.byteOffset, pixels.length);
  return PNG.sync.write({ width, height, data } as PNG, {
    colorType: opaque ? RGB : RGBA,
    deflateLevel: 9,
    deflateStrategy: 0,
  });
}

/** The picture, or why the bytes are none. */
export function decodePng(bytes: Buffer): Picture | 'lfs-pointer' | 'corrupt' {
  if (bytes.toString('latin1', 0, 23) === 'version https://git-lfs') return 'lfs-pointer';
  try {
    if (Math.max(bytes.readUInt32BE(16), bytes.readUInt32BE(20)) > LARGEST_SIDE) return 'corrupt';
    // pngjs refuses a file that has anything after its last chunk.
    const { width, height, data } = PNG.sync.read(bytes.subarray(0, endOf(bytes)));
    // The pixels are copied, since pixelmatch reads words and a pooled Buffer may not start at one.
    return { width, height, pixels: new Uint8Array(data) };
  } catch {
    return 'corrupt';
  }
}

/** Where the IEND chunk ends. Each chunk has its length, its name, its data and a checksum. */
function endOf(bytes: Buffer): number {
  let at = 8;
  while (bytes.toString('latin1', at + 4, at + 8) !== 'IEND') at += 12 + bytes.readUInt32BE(at);
  return at + 12;
}
