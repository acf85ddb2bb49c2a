export interface SpoolWrite {
  bytes: ArrayBufferView<ArrayBuffer>;
  at: number;
}

export interface SpoolReply {
  /** Handed back, as sending them to the worker took them away. */
  bytes: ArrayBufferView<ArrayBuffer>;
  written: boolean;
}

/** Writes to a file of the page's private storage, which browser/spool.ts reads. */
export class SpoolWriter {
  private readonly worker = new Worker('spool-worker.js');
  private readonly waiting: ((reply: SpoolReply) => void)[] = [];

  constructor() {
    this.worker.onmessage = ({ data }: MessageEvent<SpoolReply>) => this.waiting.shift()?.(data);
  }

  write(write: SpoolWrite): Promise<SpoolReply> {
    this.worker.postMessage(write, [write.bytes.buffer]);
    return new Promise((resolve) => this.waiting.push(resolve));
  }
}
