import { readdirSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { serve } from '../../scenes/kit';
import { crates } from '../testing/crates';
import { Project } from '../testing/project';

test('init copies a script with its scene and maps, chooses frames, and replaces nothing', async () => {
  const project = new Project()
    .withJest()
    .write('.gitignore', 'mine')
    .write('goldens.test.js', "test('mine', () => {});");
  serve(project.path('art'), 'walk', crates(Array.from({ length: 100 }, (_, at) => Math.min(at / 20, 3))));
  project.write('art/broken.vue', 'frame 0\ntop 1\n');
  expect(await project.goldens('init', 'art/broken.vue', 'art/walk.vue')).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(
      /wrote scenes.walk: walk.vue, walk.3ds, WOOD.TGA, scene.json\nwrote 3dsvue-goldens.test.js/,
    ),
    stderr: expect.stringMatching(/broken.vue:2/),
  });
  // The crate stands still from frame 60 on, so one of those frames is enough.
  const frames = JSON.parse(project.read('scenes/walk/scene.json')).frames.split(',').map(Number);
  expect([frames[0], frames.length <= 4, frames.filter((number) => number >= 60).length]).toEqual([0, true, 1]);
  expect(project.read('.gitignore')).toMatch(/^mine\n\n#.*\nnode_modules\/\nout\/goldens\/\n$/);
  expect((await project.jest(['--ci'])).stderr).toMatch(`${frames.length + 1} passed, ${frames.length + 1} total`);

  const again = await project.goldens('init', 'art/walk.vue');
  expect([again.status, /wrote|added/i.test(again.stdout), readdirSync(project.path('scenes'))]).toEqual([
    0,
    false,
    ['walk'],
  ]);
});

test('with no file it makes an example, away from a scenes folder that is something else', async () => {
  const project = new Project().withJest().write('scenes/level/map.tscn', '');
  expect((await project.goldens('init')).stdout).toMatch(/wrote golden-scenes.keyframes/);
  expect((await project.jest(['--ci'])).status).toBe(0);
});
