import { LIMITS } from '../limits';
import { inputError, type InputError, type Place, type ProblemLog } from '../problem';
import { decodeName } from '../text';
import type { Colour, Vec3 } from '../values';
import { Id } from './chunk-ids';
import { endOfRoot, endOfUnsized, HEADER_BYTES } from './lost-length';

const REMEDY = 'the file is cut off or damaged, so copy or export it again';

/** The most chunks of length 0 that a file may have. Finding the end of each takes a search through its parent. */
const MOST_UNSIZED = 64;

/** What the chunks of one file share. */
interface Source {
  file: string;
  log: ProblemLog;
  /** How many chunks of length 0 have been met. */
  unsized: number;
}

/** A cursor over one chunk's bytes. No read can leave the chunk. */
export class Chunk {
  private position: number;

  constructor(
    private readonly bytes: Buffer,
    private readonly source: Source,
    readonly id: number,
    private readonly start: number,
    private readonly end: number,
  ) {
    this.position = start + HEADER_BYTES;
  }

  /** The chunk that a file starts with. Bytes after it are padding. */
  static root(bytes: Buffer, file: string, log: ProblemLog): Chunk {
    const source = { file, log, unsized: 0 };
    const end = endOfRoot(bytes);
    if (end === undefined) return new Chunk(bytes, source, 0, -HEADER_BYTES, bytes.length).child();
    log.warn(
      { file, offset: 0 },
      `the file says it has ${bytes.readUInt32LE(2)} bytes, but its chunks take ${end}, and those are read; if anything is missing from the picture, export the scene again`,
    );
    return new Chunk(bytes, source, bytes.readUInt16LE(), 0, end);
  }

  get place(): Place {
    return { file: this.source.file, offset: this.start };
  }

  get left(): number {
    return this.end - this.position;
  }

  damaged(what: string, offset = this.position): InputError {
    return inputError({ file: this.source.file, offset }, `${what}; ${REMEDY}`);
  }

  /** The chunks from the cursor to the end. Fewer bytes than a header are padding, which some exporters leave. */
  *children(): Generator<Chunk> {
    while (this.left >= HEADER_BYTES) yield this.child();
  }

  /** The last child of each id. */
  table(): Map<number, Chunk> {
    const table = new Map<number, Chunk>();
    for (const child of this.children()) table.set(child.id, child);
    return table;
  }

  /** Checks that `count` items fit before anything is allocated for them. */
  expect(count: number, bytesEach: number, what: string): void {
    if (count * bytesEach > this.left) {
      throw this.damaged(
        `${count} ${what} need ${count * bytesEach} bytes, but chunk ${hex(this.id)} has ${this.left} left`,
      );
    }
  }

  skip(count: number): number {
    if (count > this.left)
      throw this.damaged(`chunk ${hex(this.id)} needs ${count} more bytes, but has ${this.left} left`);
    return (this.position += count) - count;
  }

  u8(): number {
    return this.bytes[this.skip(1)];
  }

  u16(): number {
    return this.bytes.readUInt16LE(this.skip(2));
  }

  i16(): number {
    return this.bytes.readInt16LE(this.skip(2));
  }

  u32(): number {
    return this.bytes.readUInt32LE(this.skip(4));
  }

  i32(): number {
    return this.bytes.readInt32LE(this.skip(4));
  }

  f32(): number {
    const at = this.skip(4);
    return this.finite(this.bytes.readFloatLE(at), at);
  }

  floats(count: number): number[] {
    return Array.from({ length: count }, () => this.f32());
  }

  vec3(): Vec3 {
    return [this.f32(), this.f32(), this.f32()];
  }

  byteColour(): Colour {
    return [this.u8() / 255, this.u8() / 255, this.u8() / 255];
  }

  /** A copy of `count` items, aligned for a typed array. */
  block(count: number, bytesEach: number, what: string): ArrayBuffer {
    this.expect(count, bytesEach, what);
    const at = this.skip(count * bytesEach);
    return new Uint8Array(this.bytes.subarray(at, this.position)).buffer;
  }

  /** A name up to its zero byte, or to the end of the chunk. */
  name(): string {
    const rest = this.bytes.subarray(this.position, Math.min(this.end, this.position + LIMITS.nameLength + 1));
    const zero = rest.indexOf(0);
    if (zero < 0 && rest.length > LIMITS.nameLength) throw this.damaged(`a name runs past ${LIMITS.nameLength} bytes`);
    this.position += zero < 0 ? rest.length : zero + 1;
    return decodeName(zero < 0 ? rest : rest.subarray(0, zero));
  }

  /** `at` is where the file has the value. */
  finite(value: number, at: number): number {
    if (Math.abs(value) <= LIMITS.magnitude) return value;
    throw this.damaged(`expected a number within ±${LIMITS.magnitude} in chunk ${hex(this.id)}, found ${value}`, at);
  }

  private child(): Chunk {
    const { position: start, left } = this;
    if (left < HEADER_BYTES) throw this.damaged(`a chunk header needs ${HEADER_BYTES} bytes, but ${left} are left`);
    const id = this.u16();
    const length = this.u32() || this.guessLength(id, start);
    if (length < HEADER_BYTES || length > left) {
      throw this.damaged(
        `chunk ${hex(id)} says it has ${length} bytes, but it can have ${HEADER_BYTES} to ${left}`,
        start,
      );
    }
    this.position = start + length;
    return new Chunk(this.bytes, this.source, id, start, start + length);
  }

  private guessLength(id: number, start: number): number {
    const { source } = this;
    if (++source.unsized > MOST_UNSIZED) return 0;
    const end = this.start < 0 ? this.end : endOfUnsized(this.bytes, start, { id: this.id, end: this.end });
    source.log.warn(
      { file: source.file, offset: start },
      `chunk ${hex(id)} says it has 0 bytes, and is read as having ${end - start}; if anything is missing from the picture, export the scene again`,
    );
    return end - start;
  }
}

/** A percentage among a chunk's children, where 100% is 1. */
export function readPercent(children: Map<number, Chunk> | undefined): number | undefined {
  const integer = children?.get(Id.percentInteger);
  return integer ? integer.i16() / 100 : children?.get(Id.percentFloat)?.f32();
}

function hex(id: number): string {
  return `0x${id.toString(16).toUpperCase().padStart(4, '0')}`;
}
