import { cpSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import { serve } from '../../scenes/kit';
import { RECIPES } from '../../scenes/recipes';
import { inTurns } from './against-release';
import { COMMAND, measure, type Measured, median, printTable, spreadOf, WORK } from './measure';
import type { Driver } from './run-peer';

const STILLS = join(WORK, 'stills');
const FLAGS = ['--frames', '0', '--size', '320x240', '--json', '--out', join(STILLS, '{name}.png')];

/** A still of each .3DS scene in some folders, beside an earlier release, which is a built checkout. */
export async function againstRelease(
  folders: string[],
  release: string,
  drivers: Driver[],
  rounds: number,
): Promise<void> {
  const rows: Record<string, string>[] = [];
  for (const folder of folders) {
    const scenes = withDistinctStems(folder);
    for (const { backend, label } of drivers) {
      const stills = (command: string): Promise<Measured> => {
        rmSync(STILLS, { recursive: true, force: true });
        return measure([command, 'render', ...scenes, ...FLAGS, '--backend', backend]);
      };
      // The first round fills the driver's cache of shaders for both, and is not counted.
      await inTurns(release, 1, stills);
      const [theirs, ours] = await inTurns(release, rounds, stills);
      rows.push({
        Scenes: `${scenes.length} of ${basename(folder)}`,
        Driver: label,
        'Release, s': median(theirs).toFixed(1),
        'Now, s': median(ours).toFixed(1),
        Speed: spreadOf(theirs.map((seconds, round) => seconds / ours[round])),
      });
    }
  }
  printTable('Stills of a collection', rows);
}

/** The peak memory of a run should not grow with the number of its inputs. */
export async function batchMemory({ backend }: Driver): Promise<void> {
  const recipes = Object.values(RECIPES).filter(({ meshes, frames }) => meshes && (frames?.length ?? 1) < 20);
  const rows: Record<string, string>[] = [];
  // The first run only fills the driver's cache of shaders.
  for (const count of [100, 100, 1000]) {
    const folder = join(WORK, `many-${count}`);
    for (let at = 0; at < count; at++) serve(join(folder, String(at)), `s${at}`, recipes[at % recipes.length]);
    const flags = [...FLAGS, '--frames', 'first', '--backend', backend];
    const { seconds, megabytes, ownMegabytes } = await measure([COMMAND, 'render', folder, ...flags]);
    rows.push({
      Inputs: String(count),
      Seconds: seconds.toFixed(1),
      'Node, MB': ownMegabytes.toFixed(0),
      'With the browser, MB': megabytes.toFixed(0),
    });
  }
  printTable('Peak memory of a run', rows.slice(1));
}

/** Copies a folder, since release 0.2 takes no folder, and no two scenes of one stem. */
function withDistinctStems(folder: string): string[] {
  const copy = join(WORK, `copy-${basename(folder)}`);
  cpSync(folder, copy, { recursive: true });
  return readdirSync(copy, { recursive: true, encoding: 'utf8' })
    .filter((path) => /\.3ds$/i.test(path))
    .map((path, at) => {
      const renamed = join(copy, dirname(path), `scene${at}${extname(path)}`);
      renameSync(join(copy, path), renamed);
      return renamed;
    });
}
