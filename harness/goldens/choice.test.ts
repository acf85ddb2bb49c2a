import { beforeAll, beforeEach, describe, expect, test } from '@jest/globals';
import { readFileSync, rmSync } from 'node:fs';
import { treeOf } from '../../renderer/testing/scratch';
import { crates, flat } from '../testing/crates';
import { Project, released } from '../testing/project';

describe('after an upgrade, with one map broken', () => {
  const upgraded = released('0.2.0');
  let project;
  const statuses = () =>
    project
      .report()
      .results.map(({ scene, status }) => `${scene} ${status}`)
      .sort();
  beforeAll(async () => {
    await upgraded.scene('wood', 1, crates()).scene('unknown').goldens('update', 'wood', 'unknown');
    upgraded.scene('wood', 1, crates([0], flat(0, 200, 0))).scene('unknown', 0.5);
    upgraded.write('goldens/unknown/0000.record.json', '{"format": 2, "inputs": "", "browser": "", "driver": ""}');
  });
  beforeEach(() => void (project = upgraded.copy()));

  test('update --cause takes what the upgrade did, and says what it left and why', async () => {
    const { status, stdout } = await project.goldens('update', '--cause', 'renderer,environment');
    expect([status, stdout.split('\n')]).toEqual([
      1,
      [
        'updated goldens/cube/0000.png',
        'updated goldens/cube/0001.png',
        expect.stringMatching(/^updated 2 frames because 3dsvue went from 0.2.0/),
        'left pending, 0000: it has no golden yet',
        expect.stringMatching(/^left unknown, 0000: .* is unknown/),
        expect.stringMatching(/^left wood, 0000: the scene changed .* WOOD.TGA was edited/),
        'report: out/goldens/report.html',
        '',
      ],
    ]);
    expect(statuses()).toEqual(['cube updated', 'cube updated', 'pending missing', 'unknown failed', 'wood failed']);
    expect((await project.goldens('approve', 'wood', '--cause', 'scene')).status).toBe(0);
  });

  test('a dry run writes no golden, and floors take only what is near', async () => {
    const before = treeOf(project.path('goldens'));
    const all = await project.goldens('update', 'cube', 'wood', '--dry-run');
    expect([all.status, all.stdout.match(/^would update goldens/gm).length]).toEqual([0, 3]);
    const { status, stdout } = await project.goldens('approve', '--floors', 'psnr=22', '--dry-run');
    expect([status, treeOf(project.path('goldens'))]).toEqual([1, before]);
    expect(stdout).toMatch(/would approve goldens.cube.0000.png[^]*left wood, 0000: psnr is below its floor of 22/);
  });

  test('a word that is no cause is wrong usage', async () =>
    expect(await project.goldens('update', '--cause', 'upgrade')).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/"upgrade" is no cause/),
    }));
});

test('--cache draws a frame again once its scene, golden or tolerance has changed, and never keeps a failure', async () => {
  const project = new Project();
  for (const name of ['same', 'edited', 'golden', 'tolerance']) project.scene(name);
  await project.scene('other', 0.4).goldens('update');
  expect((await project.goldens('check', '--cache')).stdout).toMatch(/^5 passed on/);
  project.scene('edited', 0.5).scene('tolerance', 0.85, { settings: { size: '48x36', tolerance: 1 } });
  project.write('goldens/golden/0000.png', readFileSync(project.path('goldens/other/0000.png')));
  expect((await project.goldens('check', '--cache')).stdout).toMatch(/^2 failed, 1 passed, 2 cached/m);
  expect((await project.goldens('check', '--cache')).stdout).toMatch(/^2 failed, 3 cached/m);
  rmSync(project.path('out/goldens/3dsvue-cache.json'));
  expect((await project.goldens('check', '--cache')).stdout).toMatch(/^2 failed, 3 passed/m);
});

test('a run that passes prints its warnings, and leaves its notes to the reports', async () => {
  const project = new Project().scene('a', 1, { ...crates(), maps: {}, lights: [] });
  expect((await project.goldens('update')).stderr).toMatch(/warning: .*WOOD.TGA[^]*note: .*headlight/);
  const { stderr } = await project.goldens('check');
  expect([/WOOD.TGA/.test(stderr), /note:/.test(stderr), project.report().remarks[0].notes.length]).toEqual([
    true,
    false,
    1,
  ]);
});
