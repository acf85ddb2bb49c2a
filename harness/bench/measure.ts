import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';

export const COMMAND = join(__dirname, '../../dist/renderer/cli/main.js');
export const WORK = join(__dirname, '../../out/bench');

export interface Measured {
  /** From starting the process to its exit. */
  seconds: number;
  /** The most that the process and its descendants held at once, or NaN where that cannot be read. */
  megabytes: number;
  /** The same for the process alone. */
  ownMegabytes: number;
  /** Each line of stdout, with the seconds at which it came. */
  lines: { text: string; seconds: number }[];
}

export interface FrameEvent {
  seconds: number;
  times?: Record<string, number>;
}

const SAMPLE_MS = 250;
export const WARM_UP_FRAMES = 2;

/** Runs Node with `args` as a whole process, as a user would. */
export async function measure(args: string[], env = process.env): Promise<Measured> {
  const began = performance.now();
  const clock = (): number => (performance.now() - began) / 1000;
  const child = spawn(process.execPath, args, { env, stdio: ['ignore', 'pipe', 'inherit'] });
  const lines: Measured['lines'] = [];
  createInterface(child.stdout).on('line', (text) => lines.push({ text, seconds: clock() }));
  let [megabytes, ownMegabytes] = process.platform === 'linux' ? [0, 0] : [NaN, NaN];
  const sampler = setInterval(() => {
    megabytes = Math.max(megabytes, memoryOfTree(child.pid ?? 0));
    ownMegabytes = Math.max(
      ownMegabytes,
      memoryOf(child.pid ?? 0, () => []),
    );
  }, SAMPLE_MS);
  const [status] = (await once(child, 'close')) as [number];
  clearInterval(sampler);
  if (status !== 0) throw new Error(`node ${args.join(' ')} failed:\n${lines.map(({ text }) => text).join('\n')}`);
  return { seconds: clock(), megabytes, ownMegabytes, lines };
}

export function render(input: string, ...flags: string[]): Promise<Measured> {
  return measure([COMMAND, 'render', input, '--out', join(WORK, 'ours'), '--json', ...flags]);
}

export function framesOf({ lines }: Measured): FrameEvent[] {
  return lines.flatMap(({ text, seconds }) => {
    const { event, times } = JSON.parse(text) as { event: string; times?: FrameEvent['times'] };
    return event === 'frame' ? [{ seconds, times }] : [];
  });
}

/** Milliseconds from one frame's file to the next, once start-up and compiling are over. */
export function msPerFrame(run: Measured): number {
  const frames = framesOf(run).slice(WARM_UP_FRAMES);
  return (1000 * (frames[frames.length - 1].seconds - frames[0].seconds)) / (frames.length - 1);
}

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** The median, and the range if there is one. */
export function spreadOf(values: number[], unit = 'x'): string {
  const [middle, least, most] = [median(values), Math.min(...values), Math.max(...values)].map((one) => one.toFixed(2));
  return `${middle}${unit}${values.length > 1 ? ` (${least}-${most})` : ''}`;
}

/** Prints a Markdown table. */
export function printTable(title: string, rows: Record<string, string>[]): void {
  const line = (cells: string[]): string => `| ${cells.join(' | ')} |`;
  const heads = Object.keys(rows[0]);
  console.log(
    [
      `\n### ${title}\n`,
      line(heads),
      line(heads.map(() => '---')),
      ...rows.map((row) => line(Object.values(row))),
    ].join('\n'),
  );
}

/** Of a process and all its descendants, in megabytes. */
export function memoryOfTree(pid: number): number {
  return memoryOf(pid, childrenOf);
}

/** Private and shared memory, without the pages of program files, which every browser process would count again. */
function memoryOf(pid: number, below: (pid: number) => number[]): number {
  try {
    const status = readFileSync(`/proc/${pid}/status`, 'utf8');
    const own = [...status.matchAll(/^Rss(?:Anon|Shmem):\s*(\d+)/gm)].reduce(
      (sum, [, kilobytes]) => sum + Number(kilobytes) / 1024,
      0,
    );
    return below(pid).reduce((sum, child) => sum + memoryOf(child, below), own);
  } catch {
    // It has ended meanwhile.
    return 0;
  }
}

function childrenOf(pid: number): number[] {
  if (existsSync(`/proc/${pid}/task/${pid}/children`)) {
    return readdirSync(`/proc/${pid}/task`).flatMap((task) =>
      readFileSync(`/proc/${pid}/task/${task}/children`, 'utf8').split(' ').filter(Boolean).map(Number),
    );
  }
  const parentOf = (name: string): number =>
    existsSync(`/proc/${name}/stat`)
      ? Number(readFileSync(`/proc/${name}/stat`, 'utf8').replace(/.*\) /s, '').split(' ')[1])
      : 0;
  return readdirSync('/proc')
    .filter((name) => /^\d+$/.test(name) && parentOf(name) === pid)
    .map(Number);
}
