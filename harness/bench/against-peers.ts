import { basename, join } from 'node:path';
import { loadJob } from '../../renderer';
import {
  COMMAND,
  framesOf,
  measure,
  type Measured,
  median,
  msPerFrame,
  printTable,
  render,
  spreadOf,
  WARM_UP_FRAMES,
  WORK,
} from './measure';
import { type Driver, type Extent, runPeer } from './run-peer';

const EXTENT: Extent = { width: 1280, height: 720, frames: 24 };
const COLD_MESA = { ...process.env, MESA_SHADER_CACHE_DISABLE: 'true' };
const STEPS = ['prepare', 'shadows', 'draw', 'readBack', 'transport', 'encode'];

/** The options with which the first frames of a script are drawn. */
export async function flagsFor(script: string): Promise<string[]> {
  const { frames } = await loadJob(script);
  return [
    '--size',
    `${EXTENT.width}x${EXTENT.height}`,
    '--frames',
    frames
      .slice(0, EXTENT.frames)
      .map(({ number }) => number)
      .join(),
  ];
}

/** Times us and both three.js peers on each script and driver, taking turns, and says where our time goes. */
export async function againstPeers(scripts: string[], drivers: Driver[], rounds: number): Promise<void> {
  const ratios: Record<string, string>[] = [];
  const profiles: Record<string, string>[] = [];
  for (const script of scripts) {
    for (const driver of drivers) {
      const flags = [...(await flagsFor(script)), '--backend', driver.backend];
      // Mesa keeps compiled shaders on disk, so both sides run once before they are timed.
      await render(script, ...flags);
      await runPeer(script, driver, 'tuned', { ...EXTENT, frames: 1 });
      const [ours, tuned]: Measured[][] = [[], []];
      const steps: number[][] = [];
      for (let round = 0; round < rounds; round++) {
        steps.push(stepsOf(await render(script, ...flags, '--profile')));
        ours.push(await render(script, ...flags));
        tuned.push(await runPeer(script, driver, 'tuned', EXTENT));
      }
      const screenshot = await runPeer(script, driver, 'screenshot', EXTENT);
      const flat = await runPeer(script, driver, 'flat', EXTENT);
      const cold = await measure(
        [COMMAND, 'render', script, '--out', join(WORK, 'ours'), '--json', ...flags],
        COLD_MESA,
      );
      const seconds = (runs: Measured[]): number => median(runs.map((run) => run.seconds));
      const versus = (runs: Measured[], rivals: Measured[]): string =>
        `${seconds(runs).toFixed(1)} s, ${spreadOf(runs.map((run, round) => run.seconds / rivals[round].seconds))}`;
      const row = { Workload: basename(script), Driver: driver.label };
      ratios.push({
        ...row,
        '3dsvue': `${seconds(ours).toFixed(1)} s`,
        'Tuned peer': versus(tuned, ours),
        'Screenshot peer': versus([screenshot], ours.slice(-1)),
        'Flat limit': `${flat.seconds.toFixed(1)} s, we take ${(seconds(ours.slice(-1)) / flat.seconds).toFixed(1)}x`,
        'Peak MB, ours / tuned': `${ours[0].megabytes.toFixed(0)} / ${tuned[0].megabytes.toFixed(0)}`,
      });

      const overlaps = ours.map(
        (run, round) => msPerFrame(run) / steps[round].slice(0, 4).reduce((sum, ms) => sum + ms),
      );
      profiles.push({
        ...row,
        ...Object.fromEntries(STEPS.map((step, at) => [step, median(steps.map((round) => round[at])).toFixed(0)])),
        'First frame, s: warm / cold': [ours[ours.length - 1], cold]
          .map((run) => framesOf(run)[0].seconds.toFixed(1))
          .join(' / '),
        'In an export': median(ours.map(msPerFrame)).toFixed(0),
        'Over the first four': spreadOf(overlaps),
      });
      console.error(Object.values(ratios[ratios.length - 1]).join('  '));
    }
  }
  printTable(`${EXTENT.frames} frames at ${EXTENT.width}x${EXTENT.height}, whole process`, ratios);
  printTable('Milliseconds a frame', profiles);
}

/** The mean time of each step, once start-up and compiling are over. */
function stepsOf(profiled: Measured): number[] {
  const frames = framesOf(profiled).slice(WARM_UP_FRAMES + 1);
  return STEPS.map((step) => frames.reduce((sum, { times }) => sum + (times?.[step] ?? 0), 0) / frames.length);
}
