import { renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { boxes, objectList, script } from '../../scenes/dark-forces-recipes';
import { key, node, serve, track } from '../../scenes/kit';
import { box, pose } from '../../scenes/shapes';
import { COMMAND, measure, median, printTable, spreadOf, WORK } from './measure';

/** How the time of a command grows with what it is given, where it should grow in step or not at all. */
export async function growth(rounds: number): Promise<void> {
  const still = ['--frames', '0', '--out', join(WORK, 'still.png')];
  const glb = ['--out', join(WORK, 'nodes.glb')];
  const cases: [string, string[], string[]][] = [
    ['inspect: 30 to 300 scripts and scenes', ['inspect', scriptsAndScenes(30)], ['inspect', scriptsAndScenes(300)]],
    ['inspect: 30 to 300 scripts and lists of a mod', ['inspect', mod(30)], ['inspect', mod(300)]],
    [
      'One frame: 100 to 100,000 frames of 200 nodes',
      ['render', movingNodes(100), ...still],
      ['render', movingNodes(100_000), ...still],
    ],
    [
      'convert: 200 to 2,000 frames of 200 moving nodes',
      ['convert', movingNodes(200), ...glb],
      ['convert', movingNodes(2000), ...glb],
    ],
  ];
  const rows: Record<string, string>[] = [];
  for (const [name, ...commands] of cases) {
    const [small, large]: number[][] = [[], []];
    for (let round = 0; round < rounds; round++)
      for (const [at, times] of [small, large].entries())
        times.push((await measure([COMMAND, ...commands[at], '--json'])).seconds);
    rows.push({
      Case: name,
      Seconds: `${median(small).toFixed(1)} to ${median(large).toFixed(1)}`,
      Growth: spreadOf(large.map((seconds, round) => seconds / small[round])),
    });
  }
  printTable('Growth with the input', rows);
}

/** Scripts that must find their scenes by their objects. */
function scriptsAndScenes(count: number): string {
  const folder = join(WORK, `scenes-${count}`);
  for (let at = 0; at < count; at++)
    renameSync(serve(folder, `scene${at}`, { meshes: [box(`box${at}`, 2)] }), join(folder, `script${at}.vue`));
  return folder;
}

function mod(count: number): string {
  const folder = join(WORK, `mod-${count}`);
  const files = { 'SHIP.3DO': boxes({ centre: [0, 0, 0], reach: [1, 1, 1], colour: 1, shading: 'FLAT' }) };
  serve(folder, 'mod', { frames: [], files });
  for (let at = 0; at < count; at++) {
    writeFileSync(join(folder, `S${at}.VUE`), script('ship', [pose(), pose([at, 1, 0])]));
    writeFileSync(join(folder, `L${at}.O`), objectList(['SHIP.3DO', `VUE: S${at}.VUE "ship"`]));
  }
  return folder;
}

/** Keyframes without a camera, so that they must be framed. */
function movingNodes(frames: number): string {
  const meshes = Array.from({ length: 200 }, (_, at) => box(`b${at}`, 2));
  const nodes = meshes.map(({ name }, at) =>
    node('mesh', name, { position: track(key(0, [at % 20, at / 20, 0]), key(frames - 1, [at / 9, 20, at % 7])) }),
  );
  return serve(WORK, `nodes-${frames}`, { meshes, frames: [], keyframer: { lastFrame: frames - 1, nodes } });
}
