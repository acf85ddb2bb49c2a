import { createReadStream, createWriteStream, existsSync, readFileSync } from 'node:fs';
import { mkdir, mkdtemp, rename, rm, writeFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createBrotliDecompress } from 'node:zlib';
import { familySync, MUSL, versionSync } from 'detect-libc';
import { Failure, messageOf } from '../formats/failure';
import { removeOnExit } from '../system/leaving';

/** The NSS that comes with the embedded Chromium needs this minor version of glibc 2. Chromium itself needs less. */
const GLIBC_OF_LIBRARIES = 34;

/** Why this machine cannot run the embedded Chromium, and how to get a browser. Undefined if it can. */
export function whyNoEmbedded(
  platform: string = process.platform,
  arch: string = process.arch,
  libc = familySync(),
): string | undefined {
  if (platform !== 'linux') return 'run "npx puppeteer browsers install chrome-headless-shell", or install Chrome';
  if (libc === MUSL)
    return 'Alpine and other musl systems need an installed one: apk add chromium chromium-swiftshader';
  return arch === 'x64' ? undefined : `Linux on ${arch} needs an installed one, such as: apt install chromium`;
}

/** On an older system the bundled libraries cannot load, and the system's own NSS is used. */
export function canUseBundledLibraries(glibc = versionSync()): boolean {
  const [major, minor] = (glibc ?? '').split('.').map(Number);
  return !(major === 2 && minor < GLIBC_OF_LIBRARIES);
}

/**
 * Unpacks the Chromium of `@sparticuz/chromium`, once for each user and version. The package's own helper trusts
 * whatever is in the shared temporary folder, and two of them at once corrupt each other.
 */
export async function unpackEmbedded(): Promise<{ executable: string; env: Record<string, string> }> {
  const source = join(dirname(require.resolve('@sparticuz/chromium')), '..', '..');
  // Once Chromium is unpacked, nothing here is awaited. The browser is then spawned before parsing the job takes over
  // the thread.
  const { version } = JSON.parse(readFileSync(join(source, 'package.json'), 'utf8')) as { version: string };
  const folder = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), '3dsvue', `chromium-${version}`);
  const executable = join(folder, 'chromium');
  try {
    if (!existsSync(executable)) await unpack(join(source, 'bin'), folder);
  } catch (error) {
    // Losing the race to another process is fine: its folder is whole.
    if (!existsSync(executable)) {
      throw new Failure(
        `cannot unpack the embedded Chromium into ${folder} (${messageOf(error)}); remove that folder, or set XDG_CACHE_HOME to a writable one`,
      );
    }
  }
  const libraries = [canUseBundledLibraries() && join(folder, 'lib'), process.env.LD_LIBRARY_PATH]
    .filter(Boolean)
    .join(':');
  return { executable, env: { LD_LIBRARY_PATH: libraries, FONTCONFIG_FILE: join(folder, 'fonts.conf') } };
}

async function unpack(archives: string, folder: string): Promise<void> {
  const { extract } = await import('tar-fs');
  await mkdir(dirname(folder), { recursive: true, mode: 0o700 });
  const partial = await mkdtemp(`${folder}.partial-`);
  const forget = removeOnExit(partial);
  try {
    const inflate = (name: string, to: NodeJS.WritableStream): Promise<void> =>
      pipeline(createReadStream(join(archives, `${name}.br`)), createBrotliDecompress({ chunkSize: 2 ** 20 }), to);
    await Promise.all([
      inflate('chromium', createWriteStream(join(partial, 'chromium'), { mode: 0o755 })),
      ...['swiftshader', 'al2023', 'fonts'].map((name) =>
        inflate(`${name}.tar`, extract(partial, { chown: false } as object)),
      ),
    ]);
    // The packed configuration looks for its fonts, and keeps its cache, in the shared temporary folder.
    await writeFile(
      join(partial, 'fonts.conf'),
      '<fontconfig><dir prefix="relative">fonts</dir><cachedir prefix="xdg">fontconfig</cachedir></fontconfig>',
    );
    await rename(partial, folder);
  } finally {
    forget();
    await rm(partial, { recursive: true, force: true });
  }
}
