import { basename, join } from 'node:path';
import { loadJob } from '../../renderer/input/job';
import { exposureTimes } from '../../renderer/scene/shutter';
import { COMMAND, measure, median, printTable, spreadOf, WORK } from './measure';
import { type Driver, runPeer } from './run-peer';

const EXTENT = { width: 1280, height: 720, frames: 4 };
const DEGREES = 180;

/** Times motion blur beside three.js, which is given the very moments that we draw. */
export async function motionBlur(scripts: string[], drivers: Driver[], rounds: number): Promise<void> {
  const size = `${EXTENT.width}x${EXTENT.height}`;
  const rows: Record<string, string>[] = [];
  for (const script of scripts) {
    const job = await loadJob(script, { size, shutter: DEGREES });
    const { bound, pictures } = job.animated;
    const [poses, frames] = [pictures.moments, job.selection.slice(1, EXTENT.frames + 1)];
    const moments = frames.map(({ index }) =>
      exposureTimes(bound, job.staging().stage, poses, index, DEGREES / 360).map((time) => poses.at(time, index)),
    );
    const flags = ['--size', size, '--shutter', String(DEGREES), '--frames', frames.map(({ number }) => number).join()];
    for (const driver of drivers) {
      const args = [COMMAND, 'render', script, ...flags, '--backend', driver.backend, '-q', '-o', join(WORK, 'blur')];
      const [ours, theirs]: number[][] = [[], []];
      for (let round = 0; round < rounds; round++) {
        ours.push((await measure(args, { ...process.env, GALLIUM_NOOP: driver.env.GALLIUM_NOOP })).seconds);
        theirs.push((await runPeer(script, driver, 'tuned', EXTENT, moments)).seconds);
      }
      rows.push({
        Workload: `${basename(script)}, ${moments.flat().length} moments`,
        Driver: driver.label,
        '3dsvue': `${median(ours).toFixed(1)} s`,
        'three.js': `${median(theirs).toFixed(1)} s, ${spreadOf(theirs.map((seconds, round) => seconds / ours[round]))}`,
      });
      console.error(Object.values(rows[rows.length - 1]).join('  '));
    }
  }
  printTable(`${EXTENT.frames} frames at ${size} with --shutter ${DEGREES}, whole process`, rows);
}
