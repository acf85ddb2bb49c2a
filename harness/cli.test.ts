import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { beforeAll, beforeEach, describe, expect, test } from '@jest/globals';
import { version } from '#package';
import { RECIPES } from '../scenes/recipes';
import { box, moved } from '../scenes/shapes';
import { decodePng, encodePng } from './common/png';
import { pixelHash } from './compare/diff-pixels';
import { Project } from './testing/project';

const reportOf = (project, out = 'out/goldens') =>
  Object.fromEntries(
    JSON.parse(readFileSync(project.path(`${out}/report.json`), 'utf8')).results.map((result) => [
      result.scene,
      result,
    ]),
  );

function nudge(project, name, channel, amount) {
  const path = project.path(`goldens/${name}/0000.png`);
  const picture = decodePng(readFileSync(path));
  picture.pixels[4 * (5 * 48 + 7) + channel] -= amount;
  writeFileSync(path, encodePng(picture));
}

describe('a project with goldens', () => {
  /** The same project before its first update, after that, and after a check of many changes. */
  let [fresh, updated, checked, updating, checking, project] = [];
  const front = (x) => ({ view: { kind: 'front', centre: [x, 0, 2], width: 12 } });
  const NAMES = [
    'same',
    'dimmer',
    'shifted',
    'off-by-2',
    'off-by-3',
    'alpha',
    'exact',
    'resized',
    'corrupt',
    'pointer',
    'elsewhere',
    'broken',
    'drifted',
  ];
  const bytesOf = (name) => readFileSync(project.path(`goldens/${name}/0000.png`), 'base64');

  beforeAll(async () => {
    project = fresh = new Project();
    for (const name of NAMES)
      project.scene(
        name,
        0.85,
        name === 'shifted' ? front(0) : name === 'exact' ? { settings: { size: '48x36', tolerance: 0 } } : {},
      );
    const away = { meshes: [moved(box('gone', 1), [999, 0, 0])] };
    project.scene('blank', 1, away).scene('night', 1, { ...away, settings: { size: '48x36', blank: true } });
    project = updated = fresh.copy();
    updating = await project.goldens('update');
    project = checked = updated.copy();
    project
      .scene('dimmer', 0.85 * 0.97)
      .scene('shifted', 0.85, front(0.125))
      .scene('resized', 0.85, { settings: { size: '40x30' } });
    for (const change of [
      ['off-by-2', 1, 2],
      ['off-by-3', 1, 3],
      ['alpha', 3, 3],
      ['exact', 0, 1],
      ['elsewhere', 0, 9],
      ['drifted', 0, 9],
    ])
      nudge(project, ...change);
    // As if an earlier renderer had drawn that one.
    const { pixels } = JSON.parse(project.read('goldens/drifted/0000.record.json'));
    project.write(
      'goldens/drifted/0000.record.json',
      project
        .read('goldens/drifted/0000.record.json')
        .replace(pixels, pixelHash(decodePng(readFileSync(project.path('goldens/drifted/0000.png'))))),
    );
    const record = project.path('goldens/elsewhere/0000.record.json');
    writeFileSync(record, readFileSync(record, 'utf8').replace(/Chrome\/\d+/, 'Chrome/1'));
    writeFileSync(project.path('goldens/corrupt/0000.png'), Buffer.from(bytesOf('same'), 'base64').subarray(0, 80));
    writeFileSync(project.path('goldens/pointer/0000.png'), 'version https://git-lfs.github.com/spec/v1\n');
    writeFileSync(project.path('scenes/broken/scene.vue'), 'frame 0\ntop 1\n');

    checking = await project.goldens('check');
  });
  beforeEach(() => void (project = checked.copy()));

  test('check writes no golden, and names the command that makes a missing one', async () => {
    project = fresh.copy();
    expect(await project.goldens('check', 'same')).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/no golden at goldens.same.0000.png[^]*npx 3dsvue-goldens update same/),
    });
    expect(existsSync(project.path('goldens'))).toBe(false);
  });

  test('update makes them with their records, but takes a blank frame only where it is meant', async () => {
    project = updated;
    expect(updating).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/the frame is blank[^]*1 missing, 14 added/),
    });
    expect(JSON.parse(readFileSync(project.path('goldens/same/0000.record.json'), 'utf8'))).toEqual({
      format: 2,
      inputs: expect.stringMatching(/^[0-9a-f]{64}$/),
      browser: expect.stringMatching(/Chrome/),
      driver: expect.stringMatching(/SwiftShader/),
      suite: '../scenes',
      version,
      pixels: expect.stringMatching(/^[0-9a-f]{64}$/),
      files: { 'scene.vue': expect.any(String), 'scene.3ds': expect.any(String) },
      settings: { size: '48x36' },
    });
    expect(bytesOf('same')).toBe(bytesOf('dimmer'));
  });

  test('check catches each change, and says what it is and what caused it', async () => {
    expect(checking.status).toBe(1);
    const failed = (pattern) => ({ status: 'failed', message: expect.stringMatching(pattern) });
    expect(reportOf(project)).toMatchObject({
      same: { status: 'passed' },
      'off-by-2': { status: 'passed' },
      'off-by-3': failed(
        /^off-by-3, frame 0000: 1 of 1728 pixels changed .* 3\/255 at x 7, y 5\n.*"reference": no pixel off by more than 2\/255\n.*the golden was changed.*\n.*lie on the background.*\n.*out.goldens.part-\w+.off-by-3.0000.actual.png/,
      ),
      drifted: failed(/so the renderer did/),
      alpha: failed(/1 of 1728/),
      exact: failed(/"scene": no pixel off by more than 0\/255/),
      dimmer: failed(/the scene changed/),
      shifted: failed(/the scene changed/),
      resized: failed(/from 48x36 to 40x30/),
      corrupt: { ...failed(/is corrupt/), changed: ['golden'] },
      pointer: failed(/Git LFS pointer[^]*git lfs pull/),
      elsewhere: failed(/the environment changed, from \w*Chrome\/1\./),
      broken: { status: 'error', message: expect.stringMatching(/scene.vue:2:1/) },
    });
    expect(readFileSync(project.path('out/goldens/report.md'), 'utf8')).toMatch(
      /\| <code>dimmer<\/code> \| 0000 \| failed \| scene \|/,
    );
  });

  test('approve takes a downloaded run without a browser, unless the scene has changed since', async () => {
    cpSync(project.path('out/goldens'), project.path('artifact'), { recursive: true });
    project.scene('shifted', 0.85, front(1));
    const before = ['shifted', 'resized', 'pointer'].map(bytesOf);
    const { status, stdout, stderr } = await project.goldens(
      'approve',
      'dimmer',
      'shifted',
      'pointer',
      'blank',
      '--out',
      'artifact',
    );
    expect([status, stdout, stderr]).toEqual([
      1,
      'approved goldens/dimmer/0000.png\n',
      expect.stringMatching(/shifted: the scene has changed.*\n.*pointer: .*LFS.*\n.*blank: the frame is blank/),
    ]);
    expect(['shifted', 'resized', 'pointer'].map(bytesOf)).toEqual(before);
    expect(bytesOf('dimmer')).toBe(
      readFileSync(project.path(`artifact/${reportOf(project, 'artifact').dimmer.pictures.actual}`), 'base64'),
    );
  });

  test('update rewrites only what fails', async () => {
    await project.goldens('approve', 'dimmer');
    const stamps = () =>
      ['dimmer/0000.png', 'dimmer/0000.record.json', 'off-by-2/0000.png'].map(
        (file) => statSync(project.path(`goldens/${file}`)).mtimeMs,
      );
    const before = stamps();
    expect(await project.goldens('update', 'dimmer', 'off-by-2', 'off-by-3', 'corrupt')).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/2 updated, 2 passed/),
    });
    expect([stamps(), bytesOf('off-by-3'), bytesOf('corrupt')]).toEqual([before, bytesOf('same'), bytesOf('same')]);
    // It was edited by hand, so it may be the user's work.
    expect(readdirSync(project.path('goldens/off-by-3'))).toEqual(['0000.png', '0000.png.bak', '0000.record.json']);
  });

  test('prune removes what no scene owns, whatever the last run was, and nothing else', async () => {
    for (const name of ['alpha', 'drifted']) renameSync(project.path(`scenes/${name}`), project.path(name));
    for (const name of ['same/0005.png', 'same/notes.png', 'broken/0005.png'])
      writeFileSync(project.path(`goldens/${name}`), '');
    const all = () => readdirSync(project.path('goldens'), { recursive: true });
    const whole = all();
    expect(await project.goldens('prune')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(
        /nothing is removed, because the scene blank lacks goldens[^]*broken cannot be read/,
      ),
    });
    expect(all()).toEqual(whole);
    for (const name of ['scenes/blank', 'scenes/broken', 'goldens/broken'])
      rmSync(project.path(name), { recursive: true });
    const before = all();
    expect((await project.goldens('prune', '--dry-run')).stdout).toBe(
      'would remove goldens/drifted/0000.png\nwould remove goldens/same/0005.png\nkept goldens/alpha/0000.png: no record shows that it is ours; if it is not needed, delete it yourself\n',
    );
    mkdirSync(project.path('empty'));
    expect((await project.goldens('prune', '--scenes', 'empty')).stderr).toMatch(/no scene folder/);
    expect(all()).toEqual(before);
    expect((await project.goldens('prune')).status).toBe(0);
    expect(before.filter((name) => !all().includes(name)).sort()).toEqual([
      'drifted',
      'drifted/0000.png',
      'drifted/0000.record.json',
      'same/0005.png',
    ]);
  });

  test('a record from a newer release is left alone, and an unknown scene is wrong usage', async () => {
    writeFileSync(project.path('goldens/same/0000.record.json'), '{"format": 3}');
    expect(await project.goldens('update', 'same')).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/newer 3dsvue/),
    });
    expect(await project.goldens('check', 'sane')).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/did you mean "same"/),
    });
  });
});

test('a scene without a script, or with a repeated frame number, is a scene like any other', async () => {
  const project = new Project()
    .scene('twice', 1, { frames: [{ number: 3 }, { number: 3, lights: [] }] })
    .scene('keys', 1, { ...RECIPES.keyframes });
  expect((await project.goldens('update')).status).toBe(0);
  expect(['twice', 'keys'].map((name) => readdirSync(project.path(`goldens/${name}`)))).toEqual([
    ['0003.png', '0003.record.json', '0003_2.png', '0003_2.record.json'],
    ['0004.png', '0004.record.json', '0013.png', '0013.record.json'],
  ]);
});
