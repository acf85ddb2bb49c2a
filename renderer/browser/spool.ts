import { randomUUID } from 'node:crypto';
import { type FileHandle, open, readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { TILE_SIDE } from '../gpu/planning/tiles';
import { packedSize } from '../page/packed-rows';

/** Where Chromium keeps the private files of pages, under names of its own. */
const STORAGE = join('Default', 'File System');
const SLOT_BYTES = packedSize(TILE_SIDE, TILE_SIDE);

export interface Slot {
  /** Its offset in the file. */
  at: number;
  /** Returns the part of `into` that it has filled. */
  read: (into: Uint8Array) => Promise<Uint8Array>;
  release: () => void;
}

/**
 * A file in the browser's profile through which pixels come back, in a tenth of the time that posting them takes.
 * Each draw that is under way has a slot in it.
 */
export class Spool {
  private readonly free: number[] = [];
  private slots = 0;

  private constructor(private readonly file: FileHandle) {}

  /** `write` has the page start its file with a mark. Undefined if no such file shows, as with a confined browser. */
  static async find(profile: string, write: (mark: string) => Promise<unknown>): Promise<Spool | undefined> {
    const mark = Buffer.from(randomUUID());
    await write(mark.toString());
    const folder = join(profile, STORAGE);
    for (const name of await readdir(folder, { recursive: true }).catch(() => [])) {
      const file = /\d{8}$/.test(name) ? await open(join(folder, name)).catch(() => undefined) : undefined;
      const head = await file?.read({ buffer: Buffer.alloc(mark.length) }).catch(() => undefined);
      if (file && head?.buffer.equals(mark)) return new Spool(file);
      await file?.close();
    }
    return undefined;
  }

  reserve(): Slot {
    const at = this.free.pop() ?? SLOT_BYTES * this.slots++;
    return {
      at,
      read: async (into) => into.subarray(0, (await this.file.read(into, 0, into.length, at)).bytesRead),
      release: () => this.free.push(at),
    };
  }

  close(): Promise<void> {
    return this.file.close();
  }
}
