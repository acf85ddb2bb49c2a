import { createReadStream, createWriteStream, existsSync, readFileSync, rmSync } from 'node:fs';
import { mkdir, mkdtemp, rename, rm, writeFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createBrotliDecompress } from 'node:zlib';
import { onExit } from 'signal-exit';
import { Failure, messageOf } from '../formats/failure';

export const HAS_EMBEDDED = process.platform === 'linux' && process.arch === 'x64';

/**
 * Unpacks the Chromium of `@sparticuz/chromium`, once for each user and version. The package's own helper trusts
 * whatever is in the shared temporary folder, and two of them at once corrupt each other.
 */
export async function unpackEmbedded(): Promise<{ executable: string; env: Record<string, string> }> {
  const source = join(dirname(require.resolve('@sparticuz/chromium')), '..', '..');
  // Nothing is awaited on the usual way, for the same reason as in Channel.open.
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
  const libraries = [join(folder, 'lib'), process.env.LD_LIBRARY_PATH].filter(Boolean).join(':');
  return { executable, env: { LD_LIBRARY_PATH: libraries, FONTCONFIG_FILE: join(folder, 'fonts.conf') } };
}

async function unpack(archives: string, folder: string): Promise<void> {
  const { extract } = await import('tar-fs');
  await mkdir(dirname(folder), { recursive: true, mode: 0o700 });
  const partial = await mkdtemp(`${folder}.partial-`);
  const forget = onExit(() => rmSync(partial, { recursive: true, force: true }));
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
