import { existsSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { encodePng } from '../common/png';
import { crates, flat } from '../testing/crates';
import { Project } from '../testing/project';

const png = (level) => encodePng({ width: 2, height: 1, pixels: Uint8Array.of(level, 0, 0, 255, 0, 0, 0, 255) });

test('under node --test, scenes, frames and PNGs are checked, and a variable updates them', async () => {
  const project = new Project()
    .withJest()
    .scene('a', 1, crates([0, 1]))
    .write('own.png', png(200));
  project.write(
    'a.test.js',
    `const { test } = require('node:test');
    const { testScenes, matchGolden } = require('3dsvue/goldens');
    testScenes({ test });
    test('png', () => matchGolden(require('fs').readFileSync('own.png'), 'own', { frame: 7 }));
    test('frame', async () => {
      for await (const frame of require('3dsvue').renderFrames('scenes/a/scene.vue', { size: '64x48', frames: '0', backend: 'reference' }))
        matchGolden(frame, 'drawn');
    });`,
  );
  const run = (...args) => project.start(process.execPath, '--test', ...args, 'a.test.js').ended;
  expect([(await run()).status, existsSync(project.path('goldens/own/0007.png'))]).toEqual([0, true]);

  project.scene('a', 1, crates([0, 1], flat(0, 200, 0))).write('own.png', png(100));
  expect(await run()).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/see frame 0000 for the cause[^]*VUE3DS_UPDATE=1/),
  });
  expect(project.report().counts.failed).toBe(4);
  expect(project.report().results.find(({ scene }) => scene === 'drawn').message).toMatch(
    /WOOD.TGA was edited\n.*"crate" \(100%\)/,
  );
  expect((await project.goldens('approve', 'own')).stdout).toBe('approved goldens/own/0007.png\n');

  for (const [value, said] of [
    ['no', /pixels changed/],
    ['False', /pixels changed/],
    ['maybe', /neither on nor off/],
  ]) {
    project.env.VUE3DS_UPDATE = value;
    expect(await run()).toMatchObject({ status: 1, stdout: expect.stringMatching(said) });
  }
  Object.assign(project.env, { VUE3DS_UPDATE: '', GITHUB_ACTIONS: 'true', GITHUB_WORKSPACE: project.folder });
  expect((await run('--test-reporter=spec')).stdout).toMatch(/^::error file=scenes\/a\/WOOD.TGA/m);

  project.env.VUE3DS_UPDATE = '1';
  // The last of the scenes' tests is left out, and the run must end all the same.
  expect((await run('--test-name-pattern=0000')).status).toBe(0);
  await run();
  expect(project.report().counts).toMatchObject({ updated: 2, passed: 2 });
});

test('toMatchGolden takes the bytes of a PNG, and refuses others', async () => {
  const project = new Project().withJest().write('own.png', png(200));
  project.test('a', `test('png', () => expect(require('fs').readFileSync('own.png')).toMatchGolden('own'));`);
  expect((await project.jest()).status).toBe(0);
  expect((await project.write('own.png', Buffer.concat([png(200), Buffer.of(0)])).jest()).status).toBe(0);
  expect((await project.write('own.png', png(100)).jest()).stderr).toMatch(/1 of 2 pixels changed[^]*npx jest -u/);
  expect((await project.write('own.png', 'text').jest()).stderr).toMatch(/no whole PNG file/);
});
