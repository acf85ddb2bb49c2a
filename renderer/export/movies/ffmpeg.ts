import { execFile, spawn } from 'node:child_process';
import { resolve } from 'node:path';
import { promisify } from 'node:util';
import { Failure } from '../../formats/failure';
import { printable } from '../../common/printable';
import { killOnExit } from '../../system/leaving';
import type { PartialFile } from '../../output/partial-file';
import type { MovieFormat } from '../outputs';
import type { MovieSettings, MovieWriter } from './movie-writer';

export type FfmpegFormat = Exclude<MovieFormat, 'gif' | 'flc'>;

export const FFMPEG_REMEDY =
  'install it (apt install ffmpeg, brew install ffmpeg or winget install ffmpeg), set FFMPEG_PATH, or write a .gif, which needs nothing';

const ENCODERS: Record<FfmpegFormat, string> = {
  mp4: 'libx264',
  webm: 'libvpx-vp9',
  apng: 'apng',
  mkv: 'ffv1',
  mov: 'prores_ks',
};

/** Set on the frames, since from 7.1 on ffmpeg takes them from there and ignores the options. */
const TAGS = 'setparams=colorspace=bt709:color_primaries=bt709:color_trc=iec61966-2-1:range=tv';

/** The first line of `ffmpeg -version`, or undefined if it does not run. */
export async function ffmpegVersion(): Promise<string | undefined> {
  return (await ask('-version'))?.split(/ Copyright|\n/)[0];
}

export async function checkFfmpeg(format: FfmpegFormat): Promise<void> {
  const encoders = await ask('-encoders');
  if (encoders === undefined) throw new Failure(`.${format} needs ffmpeg, which was not found; ${FFMPEG_REMEDY}`);
  if (!encoders.includes(` ${ENCODERS[format]} `))
    throw new Failure(`.${format} needs an ffmpeg with ${ENCODERS[format]}, which this one lacks; ${FFMPEG_REMEDY}`);
}

export function ffmpegWriter(format: FfmpegFormat, file: PartialFile, settings: MovieSettings): MovieWriter {
  const { width, height, fps } = settings;
  const source = [
    '-f',
    'rawvideo',
    '-pix_fmt',
    'rgba',
    '-s',
    `${width}x${height}`,
    '-framerate',
    String(fps),
    '-i',
    'pipe:0',
  ];
  // The prefix keeps a name from being read as an option or a protocol.
  const target = [
    '-c:v',
    ENCODERS[format],
    ...encoding(format, settings),
    // Otherwise a WebM gets a random id, and so other bytes each time.
    '-fflags',
    '+bitexact',
    '-f',
    format === 'mkv' ? 'matroska' : format,
    '-y',
    `file:${resolve(file.path)}`,
  ];
  const child = spawn(program(), ['-v', 'error', '-xerror', ...source, ...target], {
    stdio: ['pipe', 'ignore', 'pipe'],
  });
  const forget = killOnExit(() => child.kill('SIGKILL'));
  let complaints = '';
  child.stderr.on('data', (text: Buffer) => (complaints = (complaints + text.toString()).slice(0, 2000)));
  // A broken pipe shows in the exit status, with a better message.
  child.stdin.on('error', () => undefined);
  const ended = new Promise<number | null>((done) => child.on('close', done).on('error', () => done(null))).finally(
    forget,
  );

  const finish = async (): Promise<void> => {
    child.stdin.end();
    // Some versions report a failed last write and still exit with 0.
    if ((await ended) === 0 && complaints === '') return;
    const remedy = /No space left/i.test(complaints)
      ? 'the disk is full; make room'
      : `ffmpeg failed: ${printable(complaints.trim().split('\n')[0]) || 'it was stopped'}`;
    throw new Failure(`cannot write ${file.finalPath}: ${remedy}`);
  };
  return {
    async add({ pixels }) {
      if (await new Promise((written) => child.stdin.write(pixels, written))) await finish();
    },
    finish,
    async close() {
      child.kill('SIGKILL');
      await ended;
    },
  };
}

function encoding(format: FfmpegFormat, { width, height, alpha, pixelAspect }: MovieSettings): string[] {
  const aspect = `setsar=r=${pixelAspect}:max=1000`;
  if (format === 'apng') return ['-vf', aspect, '-pix_fmt', alpha ? 'rgba' : 'rgb24', '-plays', '0'];
  // As archives ask for it: version 3, with every frame a key frame, and a checksum for each slice.
  if (format === 'mkv')
    return ['-vf', aspect, '-pix_fmt', alpha ? 'bgra' : 'bgr0', '-level', '3', '-g', '1', '-slicecrc', '1'];
  const layout = format === 'mov' ? (alpha ? 'yuva444p10le' : 'yuv422p10le') : alpha ? 'yuva420p' : 'yuv420p';
  // Untagged, ffmpeg converts as BT.601 while players assume BT.709, and colours shift.
  const convert = `scale=out_color_matrix=bt709:out_range=tv:flags=accurate_rnd+full_chroma_int,format=${layout},${aspect},${TAGS}`;
  if (format === 'mov')
    return ['-vf', convert, '-profile:v', alpha ? '4444' : 'hq', '-vendor', 'apl0', '-movflags', '+write_colr'];
  if (format === 'webm') return ['-vf', convert, '-crf', '24', '-b:v', '0', '-cpu-used', '5', '-row-mt', '1'];
  // H.264 needs even sides, so an odd picture repeats its last column or row.
  const [right, bottom] = [width % 2, height % 2];
  const even =
    right || bottom
      ? `pad=${width + right}:${height + bottom},fillborders=right=${right}:bottom=${bottom}:mode=smear,`
      : '';
  return ['-vf', even + convert, '-crf', '17', '-preset', 'veryfast', '-movflags', '+faststart'];
}

function program(): string {
  return process.env.FFMPEG_PATH || 'ffmpeg';
}

function ask(question: string): Promise<string | undefined> {
  return promisify(execFile)(program(), ['-hide_banner', question]).then(
    ({ stdout }) => stdout,
    () => undefined,
  );
}
