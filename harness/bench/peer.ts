import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { dirname, join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { launch } from 'puppeteer-core';
import sharp from 'sharp';
import type { PeerPlan } from './peer-plan';

// The Node side of the three.js peer. It runs as a process of its own, given the path of its plan.

void main(JSON.parse(readFileSync(process.argv[2], 'utf8')) as PeerPlan);

async function main(plan: PeerPlan): Promise<void> {
  const { width, height, out, sceneFile } = plan;
  mkdirSync(out, { recursive: true });
  const token = `/${randomUUID()}/`;
  const files = new Map([
    ['scene', sceneFile],
    ['page.js', plan.pageScript],
    ...readdirSync(dirname(sceneFile)).map(
      (name) => [`map/${name.toLowerCase()}`, join(dirname(sceneFile), name)] as const,
    ),
  ]);
  const writes: Promise<unknown>[] = [];
  const server = createServer((request, response) => {
    const name = request.url?.startsWith(token)
      ? decodeURIComponent(request.url.slice(token.length)).toLowerCase()
      : 'none';
    const file = files.get(name);
    if (name === '')
      response.setHeader('content-type', 'text/html').end('<body style="margin:0"><script src="page.js"></script>');
    else if (file) response.end(readFileSync(file));
    else if (!/^frame\/\d+$/.test(name)) response.writeHead(404).end();
    else {
      void buffer(request).then((pixels) => {
        writes.push(
          sharp(pixels, { raw: { width, height, channels: 4 } })
            .flip()
            .png({ compressionLevel: 1 })
            .toFile(join(out, `${name.slice(6)}.png`)),
        );
        response.end();
      });
    }
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');

  const { executable, args, env } = plan.launch;
  const browser = await launch({
    executablePath: executable,
    args,
    env: { ...process.env, ...env },
    headless: 'shell',
    pipe: true,
    defaultViewport: { width, height },
  });
  const [page] = await browser.pages();
  await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}${token}`);
  console.log(await page.evaluate((json) => peer.load(JSON.parse(json) as PeerPlan), JSON.stringify(plan)));
  for (const index of plan.frames.keys()) {
    await page.evaluate((at) => peer.draw(at), index);
    if (plan.mode === 'screenshot') await page.screenshot({ path: `${out}/${index}.png` });
  }
  await Promise.all([...writes, browser.close()]);
  server.close();
}
