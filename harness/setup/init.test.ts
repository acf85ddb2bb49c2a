import { readdirSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { scratch, treeOf } from '../../renderer/testing/scratch';
import { serve } from '../../scenes/kit';
import { crates, flat } from '../testing/crates';
import { Project } from '../testing/project';

const WALK = crates(Array.from({ length: 100 }, (_, at) => Math.min(at / 20, 3)));

test('init --copy copies a script with its scene and maps, chooses frames, and replaces nothing', async () => {
  const project = new Project()
    .withJest()
    .write('.gitignore', 'mine')
    .write('goldens.test.js', "test('mine', () => {});");
  serve(project.path('art'), 'walk', WALK);
  project.write('art/broken.vue', 'frame 0\ntop 1\n');
  expect(await project.goldens('init', '--copy', 'art/broken.vue', 'art/walk.vue')).toMatchObject({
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

  const again = await project.goldens('init', '--copy', 'art/walk.vue');
  expect([again.status, /wrote|added/i.test(again.stdout), readdirSync(project.path('scenes'))]).toEqual([
    0,
    false,
    ['walk'],
  ]);
  serve(project.path('art'), 'walk', { ...WALK, maps: { 'WOOD.TGA': flat(0, 200, 0) } });
  expect((await project.goldens('init')).stderr).toMatch(
    /scenes.walk is a copy of art.walk.vue, and differs from it in WOOD.TGA;/,
  );
});

test('with no file it makes an example, away from a scenes folder that is something else', async () => {
  const project = new Project().withJest().write('scenes/level/map.tscn', '');
  expect((await project.goldens('init')).stdout).toMatch(/wrote golden-scenes.keyframes/);
  expect((await project.jest(['--ci'])).status).toBe(0);
});

test('files of the repository are guarded where they lie, and those from elsewhere are copied', async () => {
  const project = new Project().withJest().write('package.json', '{"scripts": {"test": "node --test"}}');
  const [green, elsewhere] = [crates([0], flat(0, 200, 0)), scratch()];
  serve(project.path('my art'), 'walk', crates());
  const copies = [crates(), green].map((recipe, at) => serve(`${elsewhere}/${at}`, 'run', recipe));
  expect((await project.goldens('init', 'my art/walk.vue', ...copies)).status).toBe(0);
  expect(
    Object.keys(treeOf(project.path('scenes')))
      .filter((path) => /json|TGA/.test(path))
      .sort(),
  ).toEqual(['1-run/WOOD.TGA', '1-run/scene.json', 'run/WOOD.TGA', 'run/scene.json', 'walk/scene.json']);
  expect(project.read('.gitattributes')).toMatch(/^"\/my art\/walk.vue" -text$/m);
  expect((await project.goldens('init', 'my art/walk.vue')).stdout).toMatch(/^kept scenes.walk/);
  const run = () => project.start(process.execPath, '--test', 'goldens.test.mjs').ended;
  expect((await run()).status).toBe(0);
  serve(project.path('my art'), 'walk', green);
  expect(await run()).toMatchObject({ status: 1, stdout: expect.stringMatching(/WOOD.TGA was edited/) });
});

test('a project that has only Vitest gets a test and a workflow for that', async () => {
  const project = new Project().write('package.json', '{"devDependencies": {"vitest": "*"}}');
  expect((await project.goldens('init')).stdout).toMatch(/run: npx vitest run/);
  expect(project.read('goldens.test.mjs')).toMatch(/from 'vitest'[^]*testScenes\(\{ test, after: afterAll/);
  expect(project.read('.github/workflows/goldens.yml')).toMatch('run: npx vitest run goldens.test.mjs');
});
