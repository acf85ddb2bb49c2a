import { statfsSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import type * as Puppeteer from 'puppeteer-core';
import { Failure, messageOf } from '../formats/failure';
import { BrowserProcess, type LaunchCommand } from './browser-process';
import type { Channel } from './channel';
import { unpackEmbedded } from './embedded';
import type { Route } from './routes';

export interface Launched {
  browser: Puppeteer.Browser;
  command: LaunchCommand;
  /** The folder of the browser's profile. */
  profile: string;
  /** Ends every process of the browser and removes its files. */
  stop: () => Promise<void>;
}

/** Starting is quick or never, whatever time a frame is given. */
export const START_SECONDS = 60;

const FLAGS = [
  // The page needs nothing but our own channel.
  '--no-proxy-server',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
  '--disable-component-update',
  '--disable-background-networking',
  '--disable-sync',
  '--disable-breakpad',
  '--disable-crash-reporter',
  '--metrics-recording-only',
  // A full browser must ask nothing, and load nothing of its own.
  '--no-first-run',
  '--disable-search-engine-choice-screen',
  '--password-store=basic',
  '--use-mock-keychain',
  '--disable-default-apps',
  '--disable-extensions',
  '--disable-component-extensions-with-background-pages',
  // Nobody looks at the page, but it must run at full speed.
  '--disable-background-timer-throttling',
  '--disable-backgrounding-occluded-windows',
  '--disable-renderer-backgrounding',
  '--force-color-profile=srgb',
  // A software driver may rightly take minutes over a frame; we keep our own watch.
  '--disable-gpu-watchdog',
  '--disable-hang-monitor',
  // The page frees the Blobs of its frames itself.
  '--js-flags=--expose-gc',
  // One process fewer for the pixels to pass through.
  '--enable-features=NetworkServiceInProcess2',
];

/** Starts a browser that opens a page by itself. Puppeteer loads while that page does, and joins it afterwards. */
export async function launch(
  { browser: found, flags }: Route,
  noSandbox: boolean,
  { pageUrl, visited }: Pick<Channel, 'pageUrl' | 'visited'>,
): Promise<Launched> {
  const { executable, env } = found.executable ? { executable: found.executable, env: {} } : await unpackEmbedded();
  const args = [
    ...FLAGS,
    ...flags,
    ...(hasRoomySharedMemory() ? [] : ['--disable-dev-shm-usage']),
    ...(noSandbox || process.getuid?.() === 0 ? ['--no-sandbox'] : []),
  ];
  const command = { executable, args, env };
  const running = new BrowserProcess();
  try {
    const [transport, ended] = await running.start(command, pageUrl);
    const silence = sleep(1000 * START_SECONDS, undefined, { ref: false }).then(() => {
      throw new Error(`no answer in ${START_SECONDS} s`);
    });
    const browser = await Promise.race([visited.then(() => join(transport)), ended, silence]);
    return { browser, command, profile: running.profile, stop: () => running.stop() };
  } catch (error) {
    await running.stop();
    const remedy = args.includes('--no-sandbox')
      ? 'check that it runs by itself'
      : 'if its sandbox cannot start here (as in most containers, and on Ubuntu 23.10 and later), pass --no-sandbox or set VUE3DS_NO_SANDBOX=1';
    throw new Failure(`${executable} did not start (${messageOf(error).split('\n')[0]}); ${remedy}`);
  }
}

function join(transport: Puppeteer.ConnectionTransport): Promise<Puppeteer.Browser> {
  // This entry point leaves out the launchers and downloaders, which are half of Puppeteer's loading time.
  const { connect } = require('puppeteer-core/internal/puppeteer-core-browser.js') as typeof Puppeteer;
  return connect({ transport, defaultViewport: null, networkEnabled: false, issuesEnabled: false, protocolTimeout: 0 });
}

/** Containers often have only 64 MB there; Chromium then has to pass pixels through files. */
function hasRoomySharedMemory(): boolean {
  try {
    const { bavail, bsize } = statfsSync('/dev/shm');
    return bavail * bsize >= 2 ** 31;
  } catch {
    return false;
  }
}
