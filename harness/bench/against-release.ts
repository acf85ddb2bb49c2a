import { basename, join, resolve } from 'node:path';
import { flagsFor } from './against-peers';
import { COMMAND, measure, type Measured, median, printTable, spreadOf, WORK } from './measure';
import type { Driver } from './run-peer';

/**
 * Times whole exports beside a built checkout of an earlier release, taking turns. A script is drawn into PNGs, as for
 * the peers, and a scene into a GIF and an FLC.
 */
export async function exportsAgainstRelease(
  inputs: string[],
  release: string,
  drivers: Driver[],
  rounds: number,
): Promise<void> {
  const rows: Record<string, string>[] = [];
  for (const input of inputs) {
    const isScript = /\.vue$/i.test(input);
    const flags = isScript ? await flagsFor(input) : ['--size', '960x720', '--samples', '1'];
    for (const out of isScript ? ['frames/'] : ['film.gif', 'film.flc']) {
      for (const { backend, label } of isScript ? drivers : drivers.slice(-1)) {
        const args = ['render', input, ...flags, '--backend', backend, '--json', '--out'];
        const [then, now] = await inTurns(release, rounds, (command, side) =>
          measure([command, ...args, join(WORK, side, out)]),
        );
        rows.push({
          Export: `${basename(input)} to ${out}`,
          Driver: label,
          Then: `${median(then).toFixed(1)} s`,
          Now: `${median(now).toFixed(1)} s`,
          Speed: spreadOf(then.map((old, round) => old / now[round])),
        });
      }
    }
  }
  printTable('Against an earlier release, whole process', rows);
}

/** The seconds that `run` takes in each round with the command of an earlier release, and then with ours. */
export async function inTurns(
  release: string,
  rounds: number,
  run: (command: string, side: 'then' | 'now') => Promise<Measured>,
): Promise<[then: number[], now: number[]]> {
  const [then, now]: number[][] = [[], []];
  for (let round = 0; round < rounds; round++) {
    then.push((await run(resolve(release, 'dist/renderer/cli/main.js'), 'then')).seconds);
    now.push((await run(COMMAND, 'now')).seconds);
  }
  return [then, now];
}
