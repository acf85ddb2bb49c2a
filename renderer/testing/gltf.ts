import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { type Conversion, convertToGltf } from '..';
import { start } from './command';
import { scratch } from './scratch';

/** What three.js makes of a triangle: its corners in the world, and in the picture from -1 to 1. */
export interface PlayedTriangle {
  name: string;
  world: number[][];
  seen: number[][];
}

let player: string | undefined;

/** Plays a file with three.js, in a process of its own, since Jest cannot load that library. It can turn things as Blender does. */
export async function playGltf(
  file: string,
  times: number[],
  as: 'three.js' | 'blender' = 'three.js',
): Promise<PlayedTriangle[][]> {
  if (!player) {
    player = join(scratch(), 'player.mjs');
    buildSync({
      entryPoints: [join(__dirname, 'play-gltf.mts')],
      outfile: player,
      bundle: true,
      platform: 'node',
      format: 'esm',
    });
  }
  const { stdout, stderr, status } = await start(process.execPath, [player, file, as, ...times.map(String)]).ended;
  if (status !== 0) throw new Error(stderr);
  return JSON.parse(stdout) as PlayedTriangle[][];
}

/** The errors that Khronos's validator finds in some files. */
export async function gltfErrors(files: string[]): Promise<string> {
  const program = `
    const { validateBytes } = require(${JSON.stringify(require.resolve('gltf-validator'))});
    for (const file of process.argv.slice(1))
      validateBytes(new Uint8Array(require('fs').readFileSync(file)), { maxIssues: 0 }).then(({ issues }) =>
        issues.messages.filter(({ severity }) => severity === 0).slice(0, 3).forEach((one) => console.log(file, one.code, one.pointer, one.message)));`;
  const { stdout, stderr } = await start(process.execPath, ['-e', program, ...files]).ended;
  return stdout + stderr;
}

/** The JSON part of a .glb file. */
function jsonOfGlb(glb: Uint8Array): unknown {
  const bytes = Buffer.from(glb);
  return JSON.parse(bytes.toString('utf8', 20, 20 + bytes.readUInt32LE(12)));
}

/** Converts an input into a scratch file. */
export async function converted(input: string, options = {}): Promise<Conversion & { file: string; json: unknown }> {
  const conversion = await convertToGltf(input, options);
  const file = join(scratch(), 'a.glb');
  writeFileSync(file, conversion.glb);
  return { ...conversion, file, json: jsonOfGlb(conversion.glb) };
}
