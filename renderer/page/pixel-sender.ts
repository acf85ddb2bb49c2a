import { Spares } from '../common/spares';
import { packRows } from './packed-rows';
import { SpoolWriter } from './spool-writer';

const MOST_UNCOLLECTED_BYTES = 48 * 2 ** 20;

/** Sends pixels to Node: through the spool, or else by post. */
export class PixelSender {
  private readonly spool = new SpoolWriter();
  private readonly spares = new Spares();
  private uncollected = 0;

  async markSpool(mark: string): Promise<void> {
    await this.spool.write({ bytes: new TextEncoder().encode(mark), at: 0 });
  }

  /** Says how many bytes are in the spool, if they went there. */
  async send(pixels: Uint8Array, width: number, url: string, at: number | undefined): Promise<number | undefined> {
    const rows = packRows(pixels, width, this.spares);
    const { bytes, written } =
      at === undefined ? { bytes: rows, written: false } : await this.spool.write({ bytes: rows, at });
    if (!written) await this.post(bytes, url);
    this.spares.give(bytes);
    return written ? bytes.byteLength : undefined;
  }

  private async post(bytes: ArrayBufferView<ArrayBuffer>, url: string): Promise<void> {
    // As a Blob the pixels leave through shared memory, several times faster than as an array or on a WebSocket.
    await fetch(url, { method: 'POST', body: new Blob([bytes]) });
    // A Blob's bytes are held outside the page, so its collector sees no reason to run, and gigabytes pile up.
    this.uncollected += bytes.byteLength;
    if (this.uncollected > MOST_UNCOLLECTED_BYTES) {
      this.uncollected = 0;
      globalThis.gc?.();
    }
  }
}
