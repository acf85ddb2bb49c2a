import { basename, join } from 'node:path';
import { loadJob } from '../../renderer/input/job';
import { exposureTimes } from '../../renderer/scene/shutter';
import { COMMAND, measure, median, printTable, spreadOf, WORK } from './measure';
import { type Driver, runPeer } from './run-peer';

const [WIDTH, HEIGHT, DEGREES] = [1280, 720, 180];
const SIZE = `${WIDTH}x${HEIGHT}`;
/** A driver that draws nothing gets more frames, or both sides would spend most of their time starting. */
const [FRAMES, NO_OP_FRAMES] = [4, 48];

/** Times motion blur beside three.js, which is given the very moments that we draw. */
export async function motionBlur(scripts: string[], drivers: Driver[], rounds: number): Promise<void> {
  const rows: Record<string, string>[] = [];
  for (const script of scripts) for (const driver of drivers) rows.push(await rowOf(script, driver, rounds));
  printTable(`Frames of ${SIZE} with --shutter ${DEGREES}, whole process`, rows);
}

async function rowOf(script: string, driver: Driver, rounds: number): Promise<Record<string, string>> {
  const job = await loadJob(script, { size: SIZE, shutter: DEGREES });
  const { bound, pictures } = job.animated;
  const { GALLIUM_NOOP } = driver.env;
  const [poses, frames] = [pictures.moments, job.selection.slice(1, 1 + (GALLIUM_NOOP ? NO_OP_FRAMES : FRAMES))];
  const moments = frames.map(({ index }) =>
    exposureTimes(bound, job.staging().stage, poses, index, DEGREES / 360).map((time) => poses.at(time, index)),
  );
  const flags = ['--size', SIZE, '--shutter', String(DEGREES), '--frames', frames.map(({ number }) => number).join()];
  const args = [COMMAND, 'render', script, ...flags, '--backend', driver.backend, '-q', '-o', join(WORK, 'blur')];
  const extent = { width: WIDTH, height: HEIGHT, frames: frames.length };
  const [ours, theirs]: number[][] = [[], []];
  for (let round = 0; round < rounds; round++) {
    ours.push((await measure(args, { ...process.env, GALLIUM_NOOP })).seconds);
    theirs.push((await runPeer(script, driver, 'tuned', extent, moments)).seconds);
  }
  return {
    Workload: `${basename(script)}, ${frames.length} frames of ${moments.flat().length} moments`,
    Driver: driver.label,
    '3dsvue': `${median(ours).toFixed(1)} s`,
    'three.js': `${median(theirs).toFixed(1)} s, ${spreadOf(theirs.map((seconds, round) => seconds / ours[round]))}`,
  };
}
