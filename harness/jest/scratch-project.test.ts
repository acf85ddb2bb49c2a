import { existsSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { beforeEach, describe, expect, test } from '@jest/globals';
import { grey, map, material } from '../../scenes/kit';
import { checker } from '../../scenes/patterns';
import { balls } from '../../scenes/studio';
import { crates } from '../testing/crates';
import { Project } from '../testing/project';

// Jest itself, run in a project of a user's.

const MARBLED = {
  ...balls([material('m', grey(0), { maps: { texture1: map('MARBLE.TGA') } })]),
  maps: { 'MARBLE.TGA': checker(4) },
  frames: [{}, {}],
  settings: { size: '48x36' },
};
const outline = ({ results }) => results.map(({ scene, status }) => `${scene} ${status}`).sort();
/** A frame that needs no browser. */
const FRAME = `const frame = (level, label = '0000') => ({ number: 0, label, width: 2, height: 1, inputs: String(level),
  pixels: Uint8Array.of(level, 0, 0, 255, 0, 0, 0, 255), environment: { browser: 'b', driver: 'd', kind: 'reference' } });`;

describe('testScenes', () => {
  let project;
  beforeEach(() => void (project = new Project().withJest().scene('walk').scene('ball', 1, MARBLED)));
  async function loseMapAndRename() {
    await project.goldens('update');
    rmSync(project.path('scenes/ball/MARBLE.TGA'));
    renameSync(project.path('scenes/walk'), project.path('scenes/stroll'));
    return project.test('a', 'testScenes();').jest();
  }

  test('runs under fake timers in jsdom, from another folder, and warns of what it ignores', async () => {
    project
      .write('scenes/x.3ds', '')
      .test('a', "jest.useFakeTimers(); testScenes({ golden: 'g' });", '@jest-environment jsdom');
    const { status, stderr } = await project.jest([], project.path('scenes/walk'));
    expect([status, readdirSync(project.path('goldens'))]).toEqual([0, ['ball', 'walk']]);
    expect(stderr).toMatch(/"golden" is no option.*did you mean "goldens"[^]*x.3ds: warning: it is not tested/);
    expect(stderr).toMatch('Goldens: 3 written, 0 updated, 0 obsolete');
  });

  test('names a lost map once, blames it, and recognises a renamed scene', async () => {
    const { stderr } = await loseMapAndRename();
    expect(stderr.match(/warning: the map MARBLE.TGA/g)).toHaveLength(1);
    expect(stderr).toMatch(
      /stroll: note: the scene was renamed from walk[^]*the scene changed.*: MARBLE.TGA is no longer found/,
    );
    expect(project.report().remarks).toEqual([
      { scene: 'ball', warnings: [expect.stringMatching(/MARBLE.TGA/)], notes: [] },
    ]);
    for (const kind of ['md', 'html'])
      expect(project.read(`out/goldens/report.${kind}`).match(/MARBLE.TGA is not in/g)).toHaveLength(1);
    expect(outline(project.report())).toEqual(['ball failed', 'ball failed', 'stroll passed']);
  });

  test('keeps the failures that -t leaves out, and those of another file on another backend', async () => {
    await loseMapAndRename();
    project.test('b', "testScenes({ backend: 'auto', filter: /ball/, defaults: { tolerance: 255 } });");
    await project.jest(['a.test', '-t', 'stroll']);
    await project.jest(['b.test']);
    expect(outline(project.report())).toEqual([
      'ball failed',
      'ball failed',
      'ball passed',
      'ball passed',
      'stroll passed',
    ]);
    expect(await project.goldens('approve')).toMatchObject({
      status: 0,
      stdout: 'approved goldens/ball/0000.png\napproved goldens/ball/0001.png\n',
      stderr: expect.stringMatching(/MARBLE.TGA/),
    });
  });
});

test('defaults apply where scene.json is silent, also for the commands, and shards merge into one report', async () => {
  const project = new Project().withJest();
  project
    .scene('a', 1, { settings: undefined }, 'art')
    .scene('b', 1, {}, 'art')
    .scene('long', 1, { frames: Array(150).fill({}) }, 'art');
  const suite = (shard) =>
    `testScenes({ scenes: 'art', defaults: { size: '20x10' }, shard: '${shard}/2', out: 'run${shard}' });`;
  const { stderr } = await project.test('a', suite(1) + suite(2)).jest(['-t', '0000']);
  expect(stderr).toMatch(/long: warning: all of its 150 frames .* "frames" in scene.json/);
  expect((await project.goldens('merge', 'run1', 'run2')).stdout).toMatch(/^149 not drawn, 3 added/);
  expect(
    ['a', 'b'].map((name) => Buffer.from(project.read(`goldens/${name}/0000.png`), 'latin1').readUInt32BE(16)),
  ).toEqual([20, 48]);

  project.scene('a', 0.5, { settings: undefined }, 'art');
  expect((await project.goldens('check', 'a', '--scenes', 'art')).stdout).toMatch(/of 200 pixels changed/);
  expect(await project.goldens('approve', 'a')).toMatchObject({ status: 0, stdout: 'approved goldens/a/0000.png\n' });
});

test('the commands follow defaults that were widened, also in a fresh clone', async () => {
  const project = new Project().withJest().scene('a', 1, crates([0, 1, 2, 3, 4]));
  for (const frames of ['0-1', '0-4'])
    await project.test('a', `testScenes({ defaults: { frames: '${frames}' } });`).jest();
  project.scene('a', 1, crates([0, 1, 2, 3, 0]));
  for (const clone of [() => undefined, () => rmSync(project.path('out'), { recursive: true })]) {
    clone();
    expect((await project.goldens('prune')).stdout).toBe('nothing to do\n');
    expect((await project.goldens('check')).stdout).toMatch(/^1 failed, 4 passed/m);
  }
  const record = 'goldens/a/0000.record.json';
  rmSync(project.write(record, project.read(record).replace('0-4', '0-1')).path('out'), { recursive: true });
  expect((await project.goldens('check')).stdout).toMatch(/made with different defaults of testScenes; run the tests/);
});

describe('toMatchGolden', () => {
  let project;
  beforeEach(() => void (project = new Project().withJest().scene('walk')));
  const matching = (name, golden, level) =>
    `test('${name}', () => expect(frame(${level})).toMatchGolden('${golden}'));\n`;

  test('takes frames that are drawn under fake timers in jsdom, from a file that loads it late', async () => {
    const body = `/** @jest-environment jsdom */
      jest.useFakeTimers();
      beforeAll(() => require('3dsvue/jest'));
      test('loop', async () => {
        const options = { size: '16x12', backend: 'reference' };
        for await (const frame of require('3dsvue').renderFrames('scenes/walk/scene.vue', options)) expect(frame).toMatchGolden('drawn');
      });`;
    const { status } = await project.write('late.test.js', body).jest();
    expect([status, outline(project.report())]).toEqual([0, ['drawn added']]);
  });

  test('lets calls share a name only for the same picture, in one file or two', async () => {
    project.test(
      'a',
      FRAME +
        matching('first', 'one', 10) +
        matching('twin', 'one', 10) +
        matching('second', 'one', 200) +
        matching('own', 'two', 10),
    );
    project.test('b', FRAME + matching('far', 'two', 200), '@jest-environment jsdom');
    const { stderr } = await project.jest(['-u', '--maxWorkers=2']);
    expect(stderr).toMatch(/"one" is also used by the toMatchGolden call in "(first|twin)" of a.test.js/);
    expect(stderr).toMatch(/"two" is also used by/);
    expect(outline(project.report())).toEqual(['one added', 'one failed', 'one passed', 'two added', 'two failed']);
  });

  test('a retry takes the place of the try that failed', async () => {
    await project.test('a', FRAME + matching('flaky', 'one', 10)).jest();
    const body = `jest.retryTimes(1); let tries = 0;\n${matching('flaky', 'one', 'tries++ ? 10 : 200')}`;
    expect([(await project.test('a', FRAME + body).jest()).status, outline(project.report())]).toEqual([
      0,
      ['one passed'],
    ]);
    expect((await project.goldens('approve')).stdout).toBe('nothing to do\n');
  });

  test('says which names another system cannot check out, and writes nothing on Azure', async () => {
    const names = ['Button', 'button', 'CON', 'dot.', 'a: b?', 'fine'];
    project.test('a', FRAME + names.map((name) => matching(name, name, 10)).join(''));
    project.env.TF_BUILD = 'True';
    expect([(await project.jest()).status, existsSync(project.path('goldens'))]).toEqual([1, false]);
    project.env.TF_BUILD = undefined;
    const { status, stderr } = await project.jest();
    expect([status, stderr.match(/^.*(?=: note: .*rename)/gm)]).toEqual([0, names.slice(1, -1)]);
  });

  test("forgets a deleted test's failure, and lets a renamed test update its golden", async () => {
    project.test('a', FRAME + matching('first', 'one', 10) + matching('own', 'two', 10));
    await project.test('b', FRAME + matching('far', 'two', 200)).jest();
    rmSync(project.path('b.test.js'));
    const { status, stderr } = await project.test('a', FRAME + matching('renamed', 'one', 99)).jest(['-u']);
    expect([status, outline(project.report())]).toEqual([0, ['one updated']]);
    expect([stderr, existsSync(project.path('goldens/two/0000.png'))]).toEqual([
      expect.stringMatching(/0 written, 1 updated/),
      true,
    ]);
  });
});
