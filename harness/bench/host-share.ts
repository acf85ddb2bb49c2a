import { basename, join } from 'node:path';
import { type Frame, loadJob, openRenderer } from '../../renderer';
import { encodePng } from '../../renderer/formats/images/png';
import { COMMAND, measure, type Measured, median, msPerFrame, printTable, spreadOf, WORK } from './measure';
import { type Driver, type Extent, runPeer } from './run-peer';
import { hall } from './workloads';

// With this, Mesa accepts every call and draws nothing. What is left is the host's share of a frame, which would bound
// a fast GPU. It is no measurement of hardware.
const NO_OP = { ...process.env, GALLIUM_NOOP: '1' };
const REAL_FRAMES = 6;
const VARIANTS = { '--alpha': ['--alpha'], '16 samples': ['--samples', '16'], '64 samples': ['--samples', '64'] };

/** Undefined where there is no Mesa. */
export async function findNoOpDriver(): Promise<Driver | undefined> {
  const { lines } = await measure([COMMAND, 'doctor', '--json'], NO_OP);
  const { chosen } = JSON.parse(lines[0].text) as { chosen: Driver };
  const env = { ...chosen.env, GALLIUM_NOOP: '1' };
  return /noop/i.test(chosen.driver) ? { ...chosen, env, backend: 'auto', label: 'no-op' } : undefined;
}

/** The host's share of a frame for some scripts and for the long job, beside the tuned peer's and the limit. */
export async function hostShare(scripts: string[], driver: Driver | undefined, rounds: number): Promise<void> {
  if (!driver) return console.log("\nThe host's share is not measured, as there is no Mesa driver.");
  const rows: Record<string, string>[] = [];
  for (const script of scripts) {
    const frames = Math.min((await loadJob(script)).frames.length, 48);
    rows.push(await rowFor(script, { width: 1280, height: 720, frames }, driver, rounds));
  }
  rows.push(await rowFor(hall(300), { width: 640, height: 480, frames: 300 }, driver, rounds));
  printTable("The host's share of a frame, on a driver that draws nothing", rows);
}

async function rowFor(script: string, extent: Extent, driver: Driver, rounds: number): Promise<Record<string, string>> {
  const size = `${extent.width}x${extent.height}`;
  const numbers = (await loadJob(script)).frames.slice(0, extent.frames).map(({ number }) => number);
  const ours = async (out: string, ...flags: string[]): Promise<number> => {
    const common = ['--size', size, '--frames', numbers.join(), '--jobs', '1', '--out', join(WORK, out), '--json'];
    return msPerFrame(await measure([COMMAND, 'render', script, ...common, ...flags], NO_OP));
  };
  // The peer does not say when each frame is done, so its start-up is taken off by way of a short run.
  const peer = async (mode: 'tuned' | 'flat'): Promise<number> => {
    const run = (frames: number): Promise<Measured> => runPeer(script, driver, mode, { ...extent, frames });
    return (1000 * ((await run(extent.frames)).seconds - (await run(2)).seconds)) / (extent.frames - 2);
  };
  const ways: Record<string, () => Promise<number>> = {
    '3dsvue': () => ours('host'),
    'Tuned peer': () => peer('tuned'),
    'The limit': () => peer('flat'),
    ...Object.fromEntries(Object.entries(VARIANTS).map(([name, flags]) => [name, () => ours('host', ...flags)])),
  };
  const times = Object.keys(ways).map((): number[] => []);
  for (let round = 0; round < rounds; round++)
    for (const [at, run] of Object.values(ways).entries()) times[at].push(await run());
  const cell = (own: number[], at: number): string =>
    `${median(own).toFixed(1)} ms${at > 0 ? `, ${spreadOf(own.map((ms, round) => ms / times[0][round]))}` : ''}`;
  return {
    Workload: `${basename(script)}, ${size}`,
    ...Object.fromEntries(Object.keys(ways).map((way, at) => [way, cell(times[at], at)])),
    'Encoding a black / a real frame': await encodingTimes(script, size, numbers),
  };
}

/** The no-op driver's frames are black, and so encode too easily. */
async function encodingTimes(script: string, size: string, numbers: number[]): Promise<string> {
  const [black, real]: number[][] = [[], []];
  const renderer = await openRenderer({ jobs: 1 });
  const frames: Frame[] = [];
  for await (const frame of renderer.render(
    await loadJob(script, { size, frames: numbers.slice(0, REAL_FRAMES).join() }),
  ))
    frames.push(frame);
  await renderer.close();
  for (const frame of frames) {
    for (const [times, pixels] of [
      [black, new Uint8Array(frame.pixels.length)],
      [real, frame.pixels],
    ] as const) {
      const began = performance.now();
      await encodePng({ ...frame, pixels }, false);
      times.push(performance.now() - began);
    }
  }
  return `${median(black).toFixed(1)} / ${median(real).toFixed(1)} ms`;
}
