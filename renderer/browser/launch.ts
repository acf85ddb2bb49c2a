import { mkdtempSync, rmSync, statfsSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Browser } from 'puppeteer-core';
import { onExit } from 'signal-exit';
import { Failure, messageOf } from '../formats/failure';
import { unpackEmbedded } from './embedded';
import type { Route } from './routes';

/** How a browser is started. */
export interface LaunchCommand {
  executable: string;
  args: string[];
  env: Record<string, string>;
}

export interface Launched {
  browser: Browser;
  command: LaunchCommand;
  /** The folder of the browser's profile. */
  profile: string;
  /** Ends every process of the browser and removes its files. */
  stop: () => Promise<void>;
}

const FLAGS = [
  // The page needs nothing but our own channel.
  '--no-proxy-server',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
  '--disable-component-update',
  // A software driver may rightly take minutes over a frame; we keep our own watch.
  '--disable-gpu-watchdog',
  // The page frees the Blobs of its frames itself.
  '--js-flags=--expose-gc',
  // One process fewer for the pixels to pass through.
  '--enable-features=NetworkServiceInProcess2',
];

export async function launch({ browser: found, flags }: Route, noSandbox: boolean): Promise<Launched> {
  const { executable, env } = found.executable ? { executable: found.executable, env: {} } : await unpackEmbedded();
  const args = [...FLAGS, ...flags, ...(noSandbox || process.getuid?.() === 0 ? ['--no-sandbox'] : [])];
  const { launch: start } = await import('puppeteer-core');
  const folder = mkdtempSync(join(tmpdir(), '3dsvue-'));
  const profile = join(folder, 'profile');
  // Aborting makes Puppeteer kill the browser's whole process group at once, also while it is still starting.
  const life = new AbortController();
  const clean = (): void => {
    life.abort();
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  };
  const forget = onExit(clean);

  try {
    const browser = await start({
      executablePath: executable,
      args: [...args],
      env: { ...process.env, ...env, TMPDIR: folder },
      userDataDir: profile,
      ignoreDefaultArgs: hasRoomySharedMemory() ? ['--disable-dev-shm-usage'] : [],
      headless: 'shell',
      pipe: true,
      defaultViewport: null,
      networkEnabled: false,
      protocolTimeout: 0,
      signal: life.signal,
      handleSIGINT: false,
      handleSIGTERM: false,
      handleSIGHUP: false,
    });
    const child = browser.process();
    const exited = new Promise((resolve) => child?.once('exit', resolve));
    const stop = async (): Promise<void> => {
      life.abort();
      if (child?.exitCode === null && child.signalCode === null) await exited;
      clean();
      forget();
    };
    return { browser, command: { executable, args, env }, profile, stop };
  } catch (error) {
    clean();
    forget();
    const remedy = args.includes('--no-sandbox')
      ? 'check that it runs by itself'
      : 'if its sandbox cannot start here (as in most containers, and on Ubuntu 23.10 and later), pass --no-sandbox or set VUE3DS_NO_SANDBOX=1';
    throw new Failure(`${executable} did not start (${messageOf(error).split('\n')[0]}); ${remedy}`);
  }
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
