import { clearTimeout, setTimeout } from 'node:timers';

const KEEP_MS = 5000;

/**
 * Large buffers that are done with. Reusing one saves faulting in its pages.
 * They are let go when none has come back for a while.
 */
export class Spares {
  private kept: Uint8Array[] = [];
  private timer?: NodeJS.Timeout;

  /** With whatever it last held. */
  take(size: number): Uint8Array {
    this.kept = this.kept.filter(({ length }) => length === size);
    return this.kept.pop() ?? new Uint8Array(size);
  }

  give(bytes: Uint8Array): void {
    this.kept.push(bytes);
    clearTimeout(this.timer);
    this.timer = setTimeout(() => (this.kept = []), KEEP_MS).unref();
  }
}
