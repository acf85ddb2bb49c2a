import { get } from 'node:http';
import { expect, test } from '@jest/globals';
import { Channel } from './channel';

const statusOf = (url, path) =>
  new Promise((resolve) =>
    get({ host: url.hostname, port: url.port, path }, (response) => resolve(response.resume().statusCode)),
  );

test('serves nothing without its token, no file by path, and a page that can reach only the channel', async () => {
  const channel = await Channel.open();
  try {
    const url = new URL(channel.pageUrl);
    const paths = ['/', '/page.js', `${url.pathname}../package.json`, `${url.pathname}0`, `${url.pathname}page.js`];
    expect(await Promise.all(paths.map((path) => statusOf(url, path)))).toEqual([404, 404, 404, 404, 200]);
    expect([url.hostname, url.pathname.length]).toEqual(['127.0.0.1', 34]);
    expect((await fetch(url)).headers.get('content-security-policy')).toMatch(
      /^default-src 'none'; connect-src 'self';/,
    );
  } finally {
    channel.close();
  }
});

test('takes a reply only up to the room for it', async () => {
  const channel = await Channel.open();
  const post = (...bytes) =>
    channel.exchange(
      [],
      new Uint8Array(3),
      async (url) => (await fetch(url, { method: 'POST', body: Uint8Array.from(bytes) })).status,
    );
  expect([await post(1, 2), await post(1, 2, 3, 4).finally(() => channel.close())]).toEqual([
    [204, Uint8Array.of(1, 2)],
    [404, Uint8Array.of()],
  ]);
});
