import { basename, join, resolve } from 'node:path';
import { flagsFor } from './against-peers';
import { COMMAND, measure, median, printTable, spreadOf, WORK } from './measure';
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
        const seconds = async (command: string, folder: string): Promise<number> =>
          (await measure([command, ...args, join(WORK, folder, out)])).seconds;
        const [then, now]: number[][] = [[], []];
        for (let round = 0; round < rounds; round++) {
          then.push(await seconds(resolve(release, 'dist/renderer/cli/main.js'), 'then'));
          now.push(await seconds(COMMAND, 'now'));
        }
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
