import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import { z } from 'zod';
import { unguessablePath } from '../browser/channel';
import { Failure, messageOf } from '../formats/failure';
import { optionSchemas } from '../input/options/option-schemas';
import { pack } from '../page/protocol';
import type { OpenJobs } from './open-jobs';

const HEADERS = {
  // regl generates its draw loops as code, so it needs `unsafe-eval`.
  'content-security-policy':
    "default-src 'none'; connect-src 'self'; script-src 'self' 'unsafe-eval'; img-src data:; frame-ancestors 'none'",
  'cross-origin-resource-policy': 'same-origin',
  'referrer-policy': 'same-origin',
  'x-content-type-options': 'nosniff',
  'cache-control': 'no-store',
};
const PAGE =
  '<!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>3dsvue</title><link rel="icon" href="data:,"><body><script src="viewer.js"></script>';
/** A request may list every object of a scene as hidden. */
const MOST_REQUEST_BYTES = 2 ** 22;

const [PICTURE, VIEW] = (['picture', 'view'] as const).map((group) =>
  z.strictObject(optionSchemas([group], z.never())).partial(),
);
const INDEX = z.int().min(0);
const OPEN = z.strictObject({ input: z.string(), picture: PICTURE, view: VIEW });
const FRAME = z.strictObject({ id: INDEX, index: INDEX, view: VIEW, hidden: z.array(z.string()) });
const SIDE = z.int().min(1).max(256);
const IMAGE = z.strictObject({ width: SIDE, height: SIDE, pixels: z.array(z.number()) });
const EXPLAIN = z.strictObject({ id: INDEX, index: INDEX, view: VIEW, image: IMAGE });
const NEWS = z.strictObject({ input: z.string().optional(), since: INDEX });

const ANSWERS = new Map<string, (jobs: OpenJobs, body: unknown) => object | Promise<object>>([
  ['POST start', (jobs) => jobs.start()],
  ['POST open', (jobs, body) => jobs.open(OPEN.parse(body))],
  ['POST frame', (jobs, body) => jobs.frame(FRAME.parse(body))],
  ['POST explain', (jobs, body) => jobs.explain(EXPLAIN.parse(body))],
  ['POST news', (jobs, body) => jobs.news(NEWS.parse(body))],
]);

/** Serves the viewer on loopback, under an unguessable path. Port 0 is any that is free. */
export async function serveViewer(jobs: OpenJobs, port: number): Promise<{ address: string; close: () => void }> {
  const base = unguessablePath();
  const script = readFileSync(require.resolve('#viewer-page'));

  const serve = async (request: IncomingMessage, response: ServerResponse): Promise<unknown> => {
    const { method, url = '', headers } = request;
    const send = (type: string, ...body: Uint8Array[]): ServerResponse => {
      response.writeHead(200, { ...HEADERS, 'content-type': type });
      for (const piece of body) response.write(piece);
      return response.end();
    };
    if (!isOwn(request)) return response.writeHead(403, { connection: 'close' }).end();
    const route = url.startsWith(base) ? `${method} ${url.slice(base.length)}` : '';
    if (route === 'GET ') return send('text/html', Buffer.from(PAGE));
    if (route === 'GET viewer.js') return send('text/javascript; charset=utf-8', script);
    const answer = ANSWERS.get(route);
    if (!answer || !(Number(headers['content-length']) <= MOST_REQUEST_BYTES))
      return response.writeHead(404, { connection: 'close' }).end();
    try {
      return send('application/octet-stream', ...pack(await answer(jobs, await json(request))));
    } catch (error) {
      return response.writeHead(422, { ...HEADERS, 'content-type': 'text/plain; charset=utf-8' }).end(messageOf(error));
    }
  };

  const server = createServer((request, response) => void serve(request, response));
  try {
    await once(server.listen(port, '127.0.0.1'), 'listening');
  } catch (error) {
    throw new Failure(`cannot listen on port ${port} (${messageOf(error)}); give another --port, or none`);
  }
  return {
    address: `http://127.0.0.1:${(server.address() as AddressInfo).port}${base}`,
    close: () => server.close().closeAllConnections(),
  };
}

/** Another site can point a name of its own at this machine, or post to it. The port may be a tunnel's. */
function isOwn({ headers: { host = '', origin } }: IncomingMessage): boolean {
  return /^(127\.0\.0\.1|localhost)(:\d+)?$/.test(host) && (origin === undefined || origin === `http://${host}`);
}
