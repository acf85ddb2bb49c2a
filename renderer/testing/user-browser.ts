import { afterAll, afterEach, expect } from '@jest/globals';
import type { Page, Viewport } from 'puppeteer-core';
import { findBrowsers } from '../browser/find-browsers';
import { launch, type Launched } from '../browser/launch';
import { routesFor } from '../browser/routes';

let launched: Promise<Launched> | undefined;
const pages: Page[] = [];
const problems: string[] = [];

afterAll(async () => (await launched)?.stop());
afterEach(async () => {
  for (const page of pages.splice(0)) if (!page.isClosed()) await page.close();
  expect(problems.splice(0)).toEqual([]);
});

/** Opens a page as its user would. The test fails if the page throws, or asks for anything outside its own folder. */
export async function visit(
  address: string,
  viewport: Viewport = { width: 1000, height: 900 },
): Promise<Page & { requests: string[] }> {
  const { browser } = await (launched ??= launch(routesFor('reference', findBrowsers(undefined))[0], true));
  const page = Object.assign(await browser.newPage(), { requests: [] as string[] });
  pages.push(page);
  page.on('pageerror', (error) => problems.push(String(error)));
  const session = await page.createCDPSession();
  await session.send('Network.enable');
  session.on('Network.requestWillBeSent', ({ request: { url } }) => {
    page.requests.push(url);
    if (!url.startsWith(new URL('.', address).href) && !/^(data|blob):/.test(url)) problems.push(url);
  });
  await page.setViewport(viewport);
  await page.goto(address);
  return page;
}
