import { appendFileSync, existsSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { beforeAll, beforeEach, describe, expect, test } from '@jest/globals';
import { until, vue } from '../../renderer/testing/command';
import { treeOf } from '../../renderer/testing/scratch';
import { compare, pixelHash } from '../compare/diff-pixels';
import { Project, released } from '../testing/project';

describe('two scenes folders with one goldens folder', () => {
  const both = new Project().scene('van', 1, {}, 'cars').scene('red', 1, {}, 'cars').scene('raft', 1, {}, 'boats');
  let project;
  beforeAll(() => Promise.all(['cars', 'boats'].map((scenes) => both.goldens('update', '--scenes', scenes))));
  beforeEach(() => void (project = both.copy()));

  test('prune removes only what belongs to its folder, and lists the rest', async () => {
    rmSync(project.path('cars/van'), { recursive: true });
    project.write('goldens/stray/0000.png', '');
    expect((await project.goldens('prune', '--scenes', 'cars')).stdout).toMatch(
      /^removed goldens.van.0000.png\nkept 1 in goldens.raft: they belong to boats.raft\nkept 1 in goldens.stray: nothing shows/,
    );
    await project.goldens('prune', 'stray', 'raft', '--scenes', 'cars');
    expect(readdirSync(project.path('goldens'))).toEqual(['raft', 'red']);
  });

  test("a scene with the other's name neither updates nor approves its golden", async () => {
    const before = project.read('goldens/red/0000.png');
    project.scene('red', 0.4, {}, 'boats');
    const clash = /"red" is also used by the scene cars.red/;
    expect(await project.goldens('update', 'red', '--scenes', 'boats')).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(clash),
    });
    expect(await project.goldens('approve')).toMatchObject({ status: 1, stderr: expect.stringMatching(clash) });
    expect(project.read('goldens/red/0000.png')).toBe(before);
  });

  test('a scene that is renamed by letter case shows in the closing line, and keeps its golden', async () => {
    project.scene('red', 0.4, {}, 'boats');
    renameSync(project.path('boats/raft'), project.path('boats/Raft'));
    expect((await project.goldens('check', 'red', '--scenes', 'boats')).stderr).toMatch(
      /1 obsolete \(raft, whose scene is now Raft\)/,
    );
    await project.goldens('prune', 'raft', '--scenes', 'boats');
    expect(existsSync(project.path('goldens/raft/0000.png'))).toBe(true);
  });
});

describe('what 0.1.0 stored', () => {
  let project;
  beforeEach(() => void (project = released('0.1.0')));

  test('a pending run is approved, unless it would write outside the project', async () => {
    const result = project.read('run/pending/0000.result.json');
    project.write('run/pending/0000.result.json', JSON.stringify({ ...JSON.parse(result), goldens: '../elsewhere' }));
    expect((await project.goldens('approve', '--out', 'run')).stderr).toMatch(/outside this folder/);
    project.write('run/pending/0000.result.json', result);
    expect((await project.goldens('approve', '--out', 'run')).stdout).toBe('approved goldens/pending/0000.png\n');
  });

  test('goldens pass, a failure names the version, and update leaves the record alone', async () => {
    await project.goldens('approve', '--out', 'run');
    const record = project.read('goldens/cube/record.json');
    const golden = project.read('goldens/cube/0000.png');
    project.write('goldens/cube/0000.png', readFileSync(project.path('goldens/pending/0000.png')));
    expect((await project.goldens('check', 'cube')).stdout).toMatch(/3dsvue went from 0.1.0 to /);
    project.write('goldens/cube/0000.png', Buffer.from(golden, 'latin1'));
    expect((await project.goldens('update')).stdout).toMatch(/^2 passed/);
    expect([
      project.read('goldens/cube/record.json'),
      existsSync(project.path('goldens/cube/0000.record.json')),
    ]).toEqual([record, false]);
  });

  test('its resume records are read, and their frames drawn again', async () => {
    const args = ['render', 'scenes/cube/cube.vue', '--size', '24x18', '--backend', 'reference', '--resume', '--json'];
    const { status, stdout } = await vue(args, { cwd: project.folder }).ended;
    expect([status, stdout]).toEqual([0, expect.stringMatching(/"event":"done".*"kept":0/)]);
  });
});

describe('what 0.2.0 stored', () => {
  let project;
  beforeEach(() => void (project = released('0.2.0')));

  test('a pending run is approved, and a golden that was corrected since fails for the version alone', async () => {
    expect((await project.goldens('approve', '--out', 'run')).stdout).toBe('approved goldens/pending/0000.png\n');
    await project.goldens('check');
    const corrected = {
      scene: 'cube',
      changed: ['renderer'],
      cause: expect.stringMatching(/^3dsvue went from 0.2.0 to \S+ \(.*\)$/),
    };
    expect(project.report().results).toMatchObject([corrected, corrected, { scene: 'pending', status: 'passed' }]);
    expect((await project.goldens('approve', '--cause', 'renderer')).status).toBe(0);
    expect((await project.goldens('check')).stdout).toMatch(/^3 passed/);
  });

  test('its resume records are read, and their frames drawn again', async () => {
    const args = ['render', 'scenes/cube/cube.vue', '--size', '24x18', '--backend', 'reference', '--resume', '--json'];
    const { status, stdout } = await vue(args, { cwd: project.folder }).ended;
    expect([status, stdout]).toEqual([0, expect.stringMatching(/"event":"done".*"kept":0/)]);
  });
});

describe('what 0.3.0 stored', () => {
  let project;
  beforeEach(() => void (project = released('0.3.0')));

  test('a pending run is approved, its goldens pass, and no record is rewritten', async () => {
    expect((await project.goldens('approve', '--out', 'run')).stdout).toBe('approved goldens/pending/0000.png\n');
    const before = treeOf(project.path('goldens'));
    expect((await project.goldens('update', '--out', 'run')).stdout).toMatch(/^3 passed/);
    expect(treeOf(project.path('goldens'))).toEqual(before);
    // The new part has taken the place of all the old files.
    expect(readdirSync(project.path('run')).filter((name) => !/^(report|junit|part-)/.test(name))).toEqual([]);
  });

  test('a shard is merged, and fails if it did not get to a scene', async () => {
    expect((await project.goldens('merge', 'run')).stdout).toMatch(/^1 missing, 2 passed/);
    rmSync(project.path('run/pending'), { recursive: true });
    expect(await project.goldens('merge', 'run')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/pending was not checked/),
    });
  });

  test('its frames and its gallery are known to be ours, and are drawn again', async () => {
    const flags = ['--size', '24x18', '--backend', 'reference'];
    for (const args of [
      ['render', 'scenes/cube/cube.vue', '--resume'],
      ['gallery', 'scenes/cube', '--out', 'site'],
    ])
      expect((await vue([...args, ...flags], { cwd: project.folder }).ended).status).toBe(0);
    expect(Object.keys(treeOf(project.folder)).filter((path) => /\.bak$|index.html/.test(path))).toEqual([
      'site/index.html',
    ]);
  });
});

test('check --watch checks a scene again when its folder changes, or a file that it names', async () => {
  const project = new Project().scene('a').scene('b', 0.85, { settings: { size: '48x36', scene: '../../lib/b.3ds' } });
  project.write('lib/b.3ds', readFileSync(project.path('scenes/b/scene.3ds')));
  const running = project.startGoldens('check', '--watch');
  const rounds = (count) => until(() => running.stderr.split('watching for changes').length > count);
  await rounds(1);
  appendFileSync(project.path('scenes/a/scene.vue'), '# edited');
  await rounds(2);
  appendFileSync(project.path('lib/b.3ds'), '\0');
  await rounds(3);
  running.child.kill('SIGINT');
  expect((await running.ended).stdout.match(/(?<=^MISSING )\w/gm)).toEqual(['a', 'b', 'a', 'b']);
});

test('the colour under a fully clear pixel counts neither in a comparison nor in the hash', () => {
  const [plain, optimised, edited] = [
    [0, 0],
    [99, 0],
    [0, 9],
  ].map(([red, alpha]) => ({ width: 1, height: 1, pixels: Uint8Array.of(red, 0, 0, alpha) }));
  expect(
    [optimised, edited].map((other) => [
      compare(plain, other, { channel: 2, share: 0 }).passes,
      pixelHash(other) === pixelHash(plain),
    ]),
  ).toEqual([
    [true, true],
    [false, false],
  ]);
});

test("the user's own files among the goldens and the reports are neither replaced nor removed", async () => {
  const project = new Project().scene('a').scene('b', 0.4);
  await project.goldens('update', 'b');
  const mine = readFileSync(project.path('goldens/b/0000.png'));
  const own = [
    'goldens/a/0000.png',
    'goldens/b/0007.png',
    'docs/report.md',
    'docs/report.html',
    'docs/a/0000.diff.png',
  ];
  for (const name of own) project.write(name, mine);
  expect(await project.goldens('update', '--out', 'docs')).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/no record lists goldens.a.0000.png[^]*report: docs.report-3dsvue.html/),
    stderr: expect.stringMatching(/docs.report.md is not ours/),
  });
  expect((await project.goldens('approve', '--out', 'docs')).stderr).toMatch(/no record lists/);
  expect((await project.goldens('prune', 'b')).stdout).toMatch(/kept goldens.b.0007.png: no record shows/);
  expect(own.filter((name) => !readFileSync(project.path(name)).equals(mine))).toEqual([]);
  expect(project.read('docs/report-3dsvue.md')).toMatch(/^### Goldens: 1 failed/);
});
