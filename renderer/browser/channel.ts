import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';

/** regl generates its draw loops as code, so it needs `unsafe-eval`. */
const POLICY = "default-src 'none'; connect-src 'self'; script-src 'self' 'unsafe-eval'";

/** What one URL serves, and the room for what the page posts back to it. */
interface Exchange {
  body: Uint8Array[];
  type?: string;
  reply?: Uint8Array;
  /** How many bytes of the reply have come. */
  received: number;
}

/**
 * A loopback server between Node and the page. It serves only what is handed to it, under an unguessable path, and
 * never a file by name.
 */
export class Channel {
  private readonly pagePath = unguessablePath();
  private readonly exchanges = new Map<string, Exchange>();
  private readonly server: Server = createServer({ requestTimeout: 0, keepAliveTimeout: 0 }, (request, response) =>
    this.serve(request, response),
  );
  private count = 0;

  static async open(): Promise<Channel> {
    const channel = new Channel();
    channel.exchanges.set(channel.pagePath, {
      body: [Buffer.from('<!doctype html><script src="page.js"></script>')],
      type: 'text/html',
      received: 0,
    });
    const scripts = { 'page.js': require.resolve('#page'), 'spool-worker.js': require.resolve('#spool-worker') };
    for (const [name, file] of Object.entries(scripts)) {
      // The file is read synchronously, so that the browser is spawned before parsing the job takes over the thread.
      const body = [readFileSync(file)];
      channel.exchanges.set(channel.pagePath + name, { body, type: 'text/javascript; charset=utf-8', received: 0 });
    }
    await once(channel.server.listen(0, '127.0.0.1'), 'listening');
    return channel;
  }

  get pageUrl(): string {
    return this.urlOf(this.pagePath);
  }

  /** Serves `body` while `use` runs. Returns its result, and the part of `room` that the page has filled by posting back. */
  async exchange<T>(body: Uint8Array[], room: Uint8Array, use: (url: string) => Promise<T>): Promise<[T, Uint8Array]> {
    const path = this.pagePath + this.count++;
    const exchange: Exchange = { body, reply: room, received: 0 };
    this.exchanges.set(path, exchange);
    try {
      return [await use(this.urlOf(path)), room.subarray(0, exchange.received)];
    } finally {
      this.exchanges.delete(path);
    }
  }

  close(): void {
    this.server.close();
    this.server.closeAllConnections();
  }

  private urlOf(path: string): string {
    return `http://127.0.0.1:${(this.server.address() as AddressInfo).port}${path}`;
  }

  private serve(request: IncomingMessage, response: ServerResponse): void {
    const exchange = this.exchanges.get(request.url ?? '');
    const reply = exchange?.reply;
    if (exchange && request.method === 'GET') {
      const { body, type = 'application/octet-stream' } = exchange;
      const length = body.reduce((sum, piece) => sum + piece.length, 0);
      response.writeHead(200, {
        'content-type': type,
        'content-length': length,
        'content-security-policy': POLICY,
        'cache-control': 'no-store',
      });
      for (const piece of body) response.write(piece);
      response.end();
    } else if (exchange && reply && Number(request.headers['content-length']) <= reply.length) {
      let at = 0;
      request.on('data', (piece: Buffer) => {
        reply.set(piece, at);
        at += piece.length;
      });
      request.on('end', () => {
        exchange.received = at;
        response.writeHead(204).end();
      });
    } else response.writeHead(404, { connection: 'close' }).end();
  }
}

export function unguessablePath(): string {
  return `/${randomBytes(24).toString('base64url')}/`;
}
