import type { Readable, Writable } from 'node:stream';
import { setImmediate } from 'node:timers';
import type { ConnectionTransport } from 'puppeteer-core';

/** Puppeteer's end of `--remote-debugging-pipe`, on which a zero byte ends each message. */
export class PipeTransport implements ConnectionTransport {
  onmessage?: (message: string) => void;
  onclose?: () => void;

  constructor(
    private readonly toBrowser: Writable,
    fromBrowser: Readable,
  ) {
    let unfinished = '';
    fromBrowser.setEncoding('utf8').on('data', (text: string) => {
      const messages = text.split('\0');
      messages[0] = unfinished + messages[0];
      unfinished = messages.pop() ?? '';
      // Puppeteer counts on the promises of one message having run before the next arrives.
      for (const message of messages) setImmediate(() => this.onmessage?.(message));
    });
    fromBrowser.on('close', () => setImmediate(() => this.onclose?.()));
    // A broken pipe also closes, and that is what gets reported.
    for (const stream of [toBrowser, fromBrowser]) stream.on('error', () => undefined);
  }

  send(message: string): void {
    this.toBrowser.write(`${message}\0`);
  }

  close(): void {
    this.toBrowser.end();
  }
}
