import { version } from '#package';
import { findBrowsers } from '../browser/find-browsers';
import type { LaunchCommand } from '../browser/launch';
import { type BrowserOptions, Painter } from '../browser/painter';
import type { Environment } from '../browser/render-page';
import { FFMPEG_REMEDY, ffmpegVersion } from '../export/movies/ffmpeg';
import { Failure } from '../formats/failure';
import type { RenderFlags } from './options';
import type { Reporter } from './reporter';

type Finding = (Environment & LaunchCommand) | { error: string };

/** Fails only if nothing can be drawn with the backend asked for; a GPU and ffmpeg are optional. */
export async function doctorCommand(flags: RenderFlags, reporter: Reporter): Promise<void> {
  const browsers = findBrowsers(flags.browser);
  const chosen = await tryBackend(flags);
  const reference = flags.backend === 'reference' ? chosen : await tryBackend({ ...flags, backend: 'reference' });
  const ffmpeg = (await ffmpegVersion()) ?? null;
  reporter.hasFailed = 'error' in chosen;
  if (flags.json) return reporter.data({ version, node: process.version, browsers, chosen, reference, ffmpeg });

  const row = (label: string, text: string): void =>
    text.split('\n').forEach((line, at) => reporter.result(`${(at === 0 ? label : '').padEnd(10)} ${line}`));
  row('3dsvue', `${version}, on Node ${process.version}`);
  row(
    'browsers',
    browsers
      .map(({ origin, executable }) => (executable ? `${executable} (${origin})` : 'the embedded Chromium'))
      .join('\n') || 'none found',
  );
  for (const [label, finding] of new Map([
    [flags.backend ?? 'auto', chosen],
    ['reference', reference],
  ])) {
    row(label, 'error' in finding ? finding.error : `${finding.driver}\nin ${finding.browser}, ${finding.executable}`);
  }
  if ('kind' in chosen && flags.backend === 'auto') {
    row(
      'GPU',
      chosen.kind === 'hardware'
        ? 'in use'
        : 'none reached, so frames are drawn on the CPU; a GPU needs its driver and an installed Chrome or Chromium (on Debian: apt install chromium-headless-shell libegl1)',
    );
  }
  row('ffmpeg', ffmpeg ?? `not found, and needed only for .mp4, .webm and .apng; ${FFMPEG_REMEDY}`);
  row('next', '"3dsvue-goldens self-test" shows whether this driver draws every feature rightly, and how fast');
}

async function tryBackend(options: BrowserOptions): Promise<Finding> {
  try {
    const painter = await Painter.open(options);
    await painter.close();
    return { ...painter.environment, ...painter.command };
  } catch (error) {
    if (error instanceof Failure) return { error: error.message };
    throw error;
  }
}
