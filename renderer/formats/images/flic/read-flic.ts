import { checkLimit, LIMITS } from '../../limits';
import { InputError } from '../../problem';
import type { Image } from '../../values';
import { paintIndices, Raster, rgba } from '../raster';
import { FLIC_HEADER_BYTES, FlicChunk, FlicMagic, FRAME_HEADER_BYTES } from './flic-ids';

/** A frame of one colour takes a few bytes whatever its size, but no real film is packed tighter than this. */
const MOST_PIXELS_PER_BYTE = 2 ** 16;

export function isFlic(bytes: Buffer): boolean {
  return bytes.length >= 6 && [FlicMagic.fli, FlicMagic.flc].some((magic) => magic === bytes.readUInt16LE(4));
}

/** An Autodesk Animator .FLI or .FLC of 256 colours. Each frame changes the one before, and only the latest is held. */
export class FlicReader {
  readonly width: number;
  readonly height: number;
  /** Without the extra frame that leads back to the first. */
  readonly frameCount: number;
  private readonly raster: Raster;
  private readonly indices: Uint8Array;
  private readonly palette = new Uint32Array(256);
  /** The frame that comes next, and where it starts. */
  private next = { index: Infinity, position: 0 };

  constructor(bytes: Buffer, file: string) {
    const raster = (this.raster = new Raster(bytes, file, 'FLIC'));
    const header = raster.take(FLIC_HEADER_BYTES);
    const depth = header.readUInt16LE(12);
    if (depth > 8)
      throw raster.fail(`has ${depth} bits a pixel, but only films of 256 colours are read; convert it with ffmpeg`);
    ({ width: this.width, height: this.height } = raster.blank(
      header.readUInt16LE(8),
      header.readUInt16LE(10),
      MOST_PIXELS_PER_BYTE,
    ));
    this.frameCount = Math.max(header.readUInt16LE(6), 1);
    checkLimit({ file }, this.frameCount * this.width * this.height, LIMITS.filmPixels, 'pixels in all frames');
    this.indices = new Uint8Array(this.width * this.height);
  }

  /** Going back means playing from the start again. */
  frameAt(index: number): Image {
    const { width, height, indices, palette } = this;
    this.seek(index);
    return paintIndices({ width, height, pixels: new Uint8Array(4 * indices.length) }, indices, palette);
  }

  /** Plays the whole film. Says how many frames are sound, and what is wrong with the next. Throws if none is. */
  survey(): { sound: number; damage?: string } {
    for (let sound = 0; sound < this.frameCount; sound++) {
      try {
        this.seek(sound);
      } catch (error) {
        if (!(error instanceof InputError) || sound === 0) throw error;
        const { offset, message } = error.problems[0];
        return {
          sound,
          damage: `at byte ${offset} ${message}, so only ${sound} of its ${this.frameCount} frames are used; copy it again`,
        };
      }
    }
    return { sound: this.frameCount };
  }

  private seek(index: number): void {
    if (this.next.index > index + 1) {
      this.next = { index: 0, position: FLIC_HEADER_BYTES };
      this.indices.fill(0);
      this.palette.fill(rgba(0, 0, 0));
    }
    while (this.next.index <= index) {
      const { index: current, position } = this.next;
      // A frame that fails half way has spoilt the picture.
      this.next = { index: Infinity, position: 0 };
      this.next = { index: current + 1, position: this.readFrame(position) };
    }
  }

  /** Returns where the frame ends. Other chunks before it, such as Animator's settings, are passed over. */
  private readFrame(start: number): number {
    const { raster } = this;
    let frame = this.enter(start);
    while (frame.type !== FlicChunk.frame) frame = this.enter(frame.end);
    let count = raster.take(FRAME_HEADER_BYTES - 6).readUInt16LE();
    for (let at = raster.position; count > 0 && at < frame.end; count--) {
      const { type, end } = this.enter(at);
      this.readChunk(type, end - raster.position);
      at = end;
    }
    return frame.end;
  }

  private enter(start: number): { type: number; end: number } {
    const { raster } = this;
    raster.position = start;
    const length = raster.take(4).readUInt32LE();
    if (length < 6) throw raster.fail(`has a chunk of ${length} bytes, which is less than its header`);
    // Some writers get a chunk's length wrong by a little, so it only says where the next one starts.
    return { type: raster.u16(), end: start + length };
  }

  /** A postage stamp, or a chunk of some other program, changes nothing. */
  private readChunk(type: number, size: number): void {
    if (type === FlicChunk.colours256 || type === FlicChunk.colours64) this.readColours(type === FlicChunk.colours64);
    else if (type === FlicChunk.black) this.indices.fill(0);
    else if (type === FlicChunk.copy) this.readCopy(size);
    else if (type === FlicChunk.runs) this.readRuns();
    else if (type === FlicChunk.byteDelta) this.readByteDelta();
    else if (type === FlicChunk.wordDelta) this.readWordDelta();
  }

  private readColours(hasSixBits: boolean): void {
    const { raster, palette } = this;
    const channel = (): number => {
      const value = raster.u8();
      return hasSixBits ? ((value & 63) << 2) | ((value & 63) >> 4) : value;
    };
    for (let packets = raster.u16(), at = 0; packets > 0; packets--) {
      at += raster.u8();
      for (let count = raster.u8() || 256; count > 0; count--)
        palette[at++ & 255] = rgba(channel(), channel(), channel());
    }
  }

  /** Some writers pad each row to four bytes. */
  private readCopy(size: number): void {
    const { raster, width, height } = this;
    const padding = size === (width + (-width & 3)) * height ? -width & 3 : 0;
    for (let y = 0; y < height; y++) this.row(y).set(raster.take(width + padding).subarray(0, width));
  }

  private readRuns(): void {
    const { raster, width, height } = this;
    for (let y = 0; y < height; y++) {
      // Each row starts with a count of packets that wide pictures overflow.
      raster.skip(1);
      for (let x = 0; x < width;) x = this.readPacket(y, x, -raster.i8(), 1);
    }
  }

  private readByteDelta(): void {
    const { raster } = this;
    const first = raster.u16();
    for (let y = first, end = first + raster.u16(); y < end; y++) this.readChanges(y, raster.u8(), 1);
  }

  private readWordDelta(): void {
    const { raster, width } = this;
    for (let y = 0, rows = raster.u16(); rows > 0;) {
      const word = raster.u16();
      // The top bits tell rows to skip, and the last pixel of an odd row, from a count of packets.
      if (word >> 14 === 3) y += 0x10000 - word;
      else if (word >> 14 === 2) this.row(y)[width - 1] = word;
      else {
        this.readChanges(y++, word, 2);
        rows--;
      }
    }
  }

  private readChanges(y: number, packets: number, unit: number): void {
    for (let x = 0; packets > 0; packets--) x = this.readPacket(y, x + this.raster.u8(), this.raster.i8(), unit);
  }

  /** Copies `count` units of pixels, or repeats one if the count is negative. Returns where they end. */
  private readPacket(y: number, x: number, count: number, unit: number): number {
    const row = this.row(y);
    const pixels = this.raster.take((count < 0 ? 1 : count) * unit);
    const length = Math.abs(count) * unit;
    for (let at = 0; at < length && x + at < row.length; at++) row[x + at] = pixels[at % pixels.length];
    return x + length;
  }

  private row(y: number): Uint8Array {
    if (y >= this.height) throw this.raster.fail(`changes row ${y}, but has only ${this.height}`);
    return this.indices.subarray(y * this.width, (y + 1) * this.width);
  }
}
