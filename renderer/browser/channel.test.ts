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

test('a reply of the wrong length is no picture', async () => {
  const channel = await Channel.open();
  const post = (length) =>
    channel.exchange([], new Uint8Array(4), (url) => fetch(url, { method: 'POST', body: new Uint8Array(length) }));
  await expect(post(4)).resolves.toMatchObject({ status: 204 });
  await expect(post(3).finally(() => channel.close())).rejects.toThrow(/incomplete picture/);
});
