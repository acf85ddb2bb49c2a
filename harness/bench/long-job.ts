import { join } from 'node:path';
import { COMMAND, measure, type Measured, median, printTable, render, spreadOf, WORK } from './measure';
import { type Driver, runPeer } from './run-peer';
import { hall } from './workloads';

const EXTENT = { width: 640, height: 480, frames: 300 };

/** The usual job: many small frames of a small scene with many lights. */
export async function longJob(drivers: Driver[], rounds: number): Promise<void> {
  const script = hall(EXTENT.frames);
  const rows: Record<string, string>[] = [];
  for (const driver of drivers) {
    const flags = ['--backend', driver.backend, '--size', `${EXTENT.width}x${EXTENT.height}`];
    await render(script, ...flags, '--frames', '0');
    await runPeer(script, driver, 'tuned', { ...EXTENT, frames: 1 });
    const ways: Record<string, () => Promise<Measured>> = {
      PNG: () => render(script, ...flags, '--jobs', '1'),
      'PNG, two browsers': () => render(script, ...flags, '--jobs', '2'),
      GIF: () =>
        measure([COMMAND, 'render', script, '--out', join(WORK, 'hall.gif'), '--json', ...flags, '--jobs', '1']),
      'Tuned peer': () => runPeer(script, driver, 'tuned', EXTENT),
      'Flat limit': () => runPeer(script, driver, 'flat', EXTENT),
    };
    const times = Object.keys(ways).map((): number[] => []);
    for (let round = 0; round < rounds; round++)
      for (const [at, run] of Object.values(ways).entries()) times[at].push((await run()).seconds);
    const cell = (own: number[]): string =>
      `${median(own).toFixed(1)} s, ${spreadOf(own.map((seconds, round) => seconds / times[0][round]))}`;
    rows.push({
      Driver: driver.label,
      ...Object.fromEntries(Object.keys(ways).map((way, at) => [way, cell(times[at])])),
    });
  }
  printTable(`${EXTENT.frames} frames of the hall at ${EXTENT.width}x${EXTENT.height}, whole process`, rows);
}
