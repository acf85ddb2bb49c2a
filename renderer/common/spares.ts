/** Large buffers that are done with. Reusing one saves faulting in its pages; the collector may still take them. */
export class Spares {
  private readonly kept: WeakRef<ArrayBuffer>[] = [];

  /** Returns a buffer, which still holds its old bytes. It starts at the start of its ArrayBuffer. */
  take(size: number): Uint8Array<ArrayBuffer> {
    while (this.kept.length > 0) {
      const buffer = this.kept.pop()?.deref();
      if (buffer && buffer.byteLength >= size) return new Uint8Array(buffer, 0, size);
    }
    return new Uint8Array(size);
  }

  give({ buffer }: ArrayBufferView): void {
    this.kept.push(new WeakRef(buffer as ArrayBuffer));
  }
}
