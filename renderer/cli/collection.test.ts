import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { camera, map, material, serve } from '../../scenes/kit';
import { box, painted, turn } from '../../scenes/shapes';
import { encodeTga } from '../formats/images/tga';
import { vue } from '../testing/command';
import { scratch } from '../testing/scratch';

const plain = (r, g, b) => ({ width: 1, height: 1, pixels: Uint8Array.of(r, g, b, 255) });

/** A folder `disk` with a scene of the same name in each of some subfolders, and one that is damaged. */
function collection(names) {
  const cwd = scratch({ 'disk/broken/scene.3ds': 'MM\x10\0\0\0\0\0' });
  for (const [at, name] of names.entries())
    serve(join(cwd, 'disk', name), 'scene', {
      meshes: [painted(box('box', 2 + at / 4), 'wood')],
      materials: [material('wood', [1, 1, 1], { maps: { texture1: map('WOOD.TGA') } })],
      maps: { 'WOOD.TGA': plain(200, 150, 90) },
      view: camera([0, -8, 3], [0, 0, 0]),
      frames: [0, 20, 40].map((degrees) => ({ objects: [{ name: 'box', matrix: turn('z', degrees) }] })),
    });
  return cwd;
}

const render = (cwd, ...args) => vue(['render', '--size', '64x48', '--backend', 'reference', ...args], { cwd }).ended;
const eventsOf = ({ stdout }) => stdout.trim().split('\n').map(JSON.parse);

test('draws a folder, goes on past a damaged input, and ends with a summary that names it', async () => {
  const cwd = collection(['a', 'b', 'c', 'd', 'e', 'f']);
  const { status, stdout, stderr } = await render(cwd, 'disk', '--frames', 'last', '-o', 'stills/{path}.png');
  expect(status).toBe(1);
  expect(stdout).toMatch(/6 done, 0 kept, 1 failed.*\n {2}disk\/broken\/scene.3ds.*error.*\n$/);
  expect(stderr).toContain('taking 7 inputs, and passing over 6');
  expect(stderr).not.toContain('headlight');

  await render(cwd, 'disk/f/scene.vue', '--frames', '2', '-o', 'alone.png');
  expect(readFileSync(join(cwd, 'stills/f/scene.png'))).toEqual(readFileSync(join(cwd, 'alone.png')));
});

test('--resume keeps movies, draws again only what a changed map touches, and takes no output for an input', async () => {
  const cwd = collection(['a', 'b']);
  const args = ['disk', '-o', 'disk/{path}.gif', '--json'];
  const [a, b] = ['disk/a/scene.vue', 'disk/b/scene.vue'];
  await render(cwd, ...args);
  const made = statSync(join(cwd, 'disk/a/scene.gif')).mtimeMs;

  const again = eventsOf(await render(cwd, ...args, '--resume'));
  expect(again.at(-1)).toMatchObject({ event: 'summary', done: [], kept: [a, b], failed: ['disk/broken/scene.3ds'] });
  expect(again.filter(({ event }) => event === 'frame')).toEqual([]);

  writeFileSync(join(cwd, 'disk/b/WOOD.TGA'), encodeTga(plain(0, 200, 0), false));
  expect(eventsOf(await render(cwd, ...args, '--resume')).at(-1)).toMatchObject({ done: [b], kept: [a] });
  expect(statSync(join(cwd, 'disk/a/scene.gif')).mtimeMs).toBe(made);
  expect(existsSync(join(cwd, 'disk/b/scene.gif.frames'))).toBe(false);

  writeFileSync(join(cwd, 'disk/a/scene.gif'), 'GIF89a');
  expect(eventsOf(await render(cwd, ...args, '--resume')).at(-1)).toMatchObject({ done: [a], kept: [b] });
  expect(eventsOf(await render(cwd, a, ...args.slice(1), '--resume', '--fps', '10')).at(-1).kept).toBe(0);
});

test('--quiet prints only problems', async () => {
  const cwd = collection(['a']);
  expect(await render(cwd, 'disk/a', '--quiet')).toMatchObject({ status: 0, stdout: '', stderr: '' });
  expect(readdirSync(join(cwd, 'frames'))).toContain('scene_0002.png');
  expect((await render(cwd, 'disk', '-q')).stderr).toMatch(/^disk\/broken\/scene.3ds.*error.*\n$/);
});
