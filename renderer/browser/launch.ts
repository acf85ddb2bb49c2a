import { mkdtempSync, statfsSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { runInThisContext } from 'node:vm';
import type * as Puppeteer from 'puppeteer-core';
import { Failure, messageOf } from '../formats/failure';
import { killOnExit, removeOnExit, removeTemporary } from '../system/leaving';
import { unpackEmbedded } from './embedded';
import { ExitWatch } from './exit-watch';
import type { Route } from './routes';

/** How a browser is started. */
export interface LaunchCommand {
  executable: string;
  args: string[];
  env: Record<string, string>;
}

export interface Launched {
  browser: Puppeteer.Browser;
  command: LaunchCommand;
  /** The folder of the browser's profile. */
  profile: string;
  /** Ends every process of the browser and removes its files. */
  stop: () => Promise<void>;
}

export class SandboxFailure extends Failure {
  constructor() {
    super(
      "the browser's sandbox cannot start here (as in most containers, and on Ubuntu 23.10+)\n  Add --no-sandbox, or set VUE3DS_NO_SANDBOX=1.",
    );
  }
}

/** A browser that starts at all does so quickly, so this limit does not follow the user's timeout for a frame. */
export const START_SECONDS = 60;

/** These flags are added to those that Puppeteer gives. */
const FLAGS = [
  // The page needs nothing but our own channel.
  '--no-proxy-server',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
  '--disable-component-update',
  // A software driver may rightly take minutes over a frame; we keep our own watch.
  '--disable-gpu-watchdog',
  // The page has to start the garbage collector itself, to free the Blobs that it posts.
  '--js-flags=--expose-gc',
  // The profile is thrown away, and we keep our own programs, so the browser need not pack them up for later.
  '--disable-gpu-program-cache',
  '--disable-gpu-shader-disk-cache',
  // With the network service in the browser's own process, the pixels pass through one process fewer.
  '--enable-features=NetworkServiceInProcess2',
  // On Windows, Edge may otherwise start itself anew, without the pipe that we talk through.
  '--edge-skip-compat-layer-relaunch',
  // On macOS, Chrome otherwise makes a copy of the whole application, which stays behind when it is killed.
  '--disable-features=MacAppCodeSignClone',
];

const SANDBOX_COMPLAINT =
  /no usable sandbox|sandbox helper|failed to move to new namespace|sandbox.*(fail|fatal|denied)|(fatal|check failed).*(sandbox|credentials\.cc|zygote_host)/i;

/** Starts a headless browser with a temporary folder. Neither outlives this process, unless that is killed outright. */
export async function launch({ browser: found, flags }: Route, noSandbox: boolean): Promise<Launched> {
  const { executable, env } = found.executable ? { executable: found.executable, env: {} } : await unpackEmbedded();
  const args = [...FLAGS, ...flags, ...(noSandbox || process.getuid?.() === 0 ? ['--no-sandbox'] : [])];
  const folder = mkdtempSync(join(tmpdir(), '3dsvue-'));
  const profile = join(folder, 'profile');
  const life = new AbortController();
  const watch = new ExitWatch(profile);
  const atExit = [killOnExit(() => life.abort()), removeOnExit(folder)];
  const stop = async (): Promise<void> => {
    life.abort();
    await watch.close();
    removeTemporary(folder);
    for (const forget of atExit) forget();
  };
  try {
    const launching = loadPuppeteer().launch({
      executablePath: executable,
      headless: 'shell',
      pipe: true,
      userDataDir: profile,
      args: [...args],
      ignoreDefaultArgs: hasRoomySharedMemory() ? ['--disable-dev-shm-usage'] : [],
      env: { ...process.env, ...env, TMPDIR: folder },
      signal: life.signal,
      handleSIGINT: false,
      handleSIGTERM: false,
      handleSIGHUP: false,
      defaultViewport: null,
      networkEnabled: false,
      issuesEnabled: false,
      timeout: 1000 * START_SECONDS,
      protocolTimeout: 0,
    });
    const silence = sleep(1000 * START_SECONDS, undefined, { ref: false }).then(() => {
      throw new Error(`no answer in ${START_SECONDS} s`);
    });
    const browser = await Promise.race([launching, watch.ended, silence]);
    return { browser, command: { executable, args, env }, profile, stop };
  } catch (error) {
    const cause = (await watch.cause()) ?? messageOf(error).split('\n')[0];
    await stop();
    if (!args.includes('--no-sandbox') && SANDBOX_COMPLAINT.test(watch.log)) throw new SandboxFailure();
    const remedy = /lib(nss|nspr|smime)/.test(cause)
      ? 'install NSS (apt install libnss3, or dnf install nss)'
      : 'check that it runs by itself';
    throw new Failure(`${executable} did not start (${cause}); ${remedy}`);
  }
}

/**
 * Puppeteer is loaded by Node's own loader. Inside Jest's, it would wait on timers that a test has faked or that jsdom
 * lacks.
 */
function loadPuppeteer(): typeof Puppeteer {
  const { createRequire } = (runInThisContext('process') as NodeJS.Process).getBuiltinModule('node:module');
  return createRequire(__filename)('puppeteer-core') as typeof Puppeteer;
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
