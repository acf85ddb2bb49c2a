import { readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { key, node, serve, track } from '../../../scenes/kit';
import { floor } from '../../../scenes/shapes';
import { drawFile } from '../../testing/drawing';
import { scratch } from '../../testing/scratch';

const VERSIONS = { later: '3e3d0a00000003000000', earliest: '01000a00000001000000' };

// Half-way through the long span, the tangents of an even spline cancel. Those that are adjusted put the square
// 1.2 units, or five pixels, farther on.
test.each([
  ['earliest', 46],
  ['later', 51],
])('a spline over uneven keys in the %s files puts an object at column %i', async (age, column) => {
  const position = track(key(0, [-8, 0, 0]), key(2, [0, 0, 0]), key(20, [8, 0, 0]));
  const keyframer = { lastFrame: 20, nodes: [node('mesh', 'square', { position })] };
  const file = serve(scratch(), 'a', { meshes: [floor('square', 1)], keyframer }).replace(/vue$/, '3ds');
  writeFileSync(file, readFileSync(file, 'hex').replace(VERSIONS.later, VERSIONS[age]), 'hex');
  const [{ pixels }] = await drawFile(file, { frames: '11', view: 'top 0 0 0 16', alpha: true, samples: 1 });
  expect(pixels.subarray(4 * 64 * 24).indexOf(255, 3) >> 2).toBe(column);
});
