import { spawnSync } from 'node:child_process';
import { appendFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { loadJob } from '../../renderer/input/job';
import { pose } from '../../renderer/scene/bound-scene';
import { transform } from '../../renderer/scene/math/vectors';
import { COMMAND, measure, printTable, WORK } from './measure';

/** Converts each input, plays it in Blender, and finds the vertex that is farthest from where `render` puts it. */
export async function inBlender(inputs: string[]): Promise<void> {
  if (spawnSync('blender', ['--version']).error)
    return console.log('\nBlender is not measured, as it is not installed.');
  const [glb, vertices] = [join(WORK, 'played.glb'), join(WORK, 'vertices.bin')];
  const rows: Record<string, string>[] = [];
  for (const input of inputs) {
    await measure([COMMAND, 'convert', input, '--fps', '30', '--out', glb, '--json']);
    const { animated, selection } = await loadJob(input, {});
    writeFileSync(vertices, '');
    for (const { index } of selection) {
      const points = pose(animated.bound, animated.pictures.momentOf(index)).objects.flatMap(({ mesh, matrix }) =>
        Array.from({ length: mesh.vertices.length / 3 }, (_, at) => transform(mesh.vertices, matrix, 3 * at)),
      );
      appendFileSync(vertices, new Uint8Array(Float32Array.from([3 * points.length, ...points.flat()]).buffer));
    }
    const args = ['--background', '--python', join(__dirname, 'blender.py'), '--', glb, vertices];
    const { stdout, stderr } = spawnSync('blender', args, { encoding: 'utf8' });
    const worst = /^WORST (.+)$/m.exec(stdout)?.[1];
    if (!worst) throw new Error(`Blender could not play ${input}:\n${stderr}`);
    rows.push({
      Animation: `${basename(dirname(input))}/${basename(input)}`,
      Frames: String(selection.length),
      'Worst vertex, in radii of its object': Number(worst).toPrecision(2),
    });
  }
  printTable('Played in Blender', rows);
}
