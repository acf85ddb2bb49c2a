import { spawn } from 'node:child_process';
import { OpenJobs } from '../viewer/open-jobs';
import { serveViewer } from '../viewer/server';
import type { ViewFlags } from './options';
import type { Reporter } from './reporter';

export async function viewCommand(
  input: string,
  { port = 0, open, ...options }: ViewFlags,
  reporter: Reporter,
): Promise<void> {
  const jobs = await OpenJobs.open(input, { ...options, shadows: options.shadows === false ? false : undefined });
  const server = await serveViewer(jobs, port);
  const stopped = new Promise((stop) => ['SIGINT', 'SIGTERM'].forEach((signal) => process.once(signal, stop)));
  reporter.result(server.address);
  reporter.note('Press Ctrl-C to stop.');
  if (open) openInBrowser(server.address);
  await stopped;
  server.close();
}

/** Does nothing without a desktop. */
function openInBrowser(address: string): void {
  const { platform, env } = process;
  const hasDesktop = Boolean(env.DISPLAY || env.WAYLAND_DISPLAY);
  const [program, ...args] =
    platform === 'win32'
      ? ['rundll32', 'url.dll,FileProtocolHandler']
      : platform === 'darwin'
        ? ['open']
        : hasDesktop
          ? ['xdg-open']
          : [];
  // If it fails, the address has been printed all the same.
  if (program)
    spawn(program, [...args, address], { stdio: 'ignore', detached: true })
      .on('error', () => undefined)
      .unref();
}
