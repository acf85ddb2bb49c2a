import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, readFileSync, rmSync } from 'node:fs';
import { beforeAll, beforeEach, describe, expect, test } from '@jest/globals';
import { vue } from '../../renderer/testing/command';
import { spinner } from '../../renderer/testing/spinner';
import { grey, map, material, serve } from '../../scenes/kit';
import { picture, veins } from '../../scenes/patterns';
import { floor, moved, painted } from '../../scenes/shapes';
import { encodePng } from '../common/png';
import { pairFrames } from '../compare/pair-frames';
import { meanScores, score } from '../compare/scores';
import { Project } from '../testing/project';

const square = (left, back = [0, 0, 0]) =>
  picture(20, 10, (u, v) => (u > left && u < left + 0.5 && Math.abs(v - 0.5) < 0.3 ? [1, 1, 1] : back));

describe('scores', () => {
  test('are perfect for the same picture', () =>
    expect(score(square(0.1), square(0.1))).toEqual({ psnr: null, ssim: 1, overlap: 1, colourDifference: 0 }));

  test('of a square that moved by a fifth of itself are what counting gives', () => {
    const { psnr, overlap, colourDifference } = score(square(0.1), square(0.2));
    expect([psnr, overlap, colourDifference]).toEqual(
      [10 * Math.log10(200 / 24), 8 / 12, (255 * 24) / 200].map((value) => expect.closeTo(value, 9)),
    );
  });

  test.each([[[0.2, 0.5, 0.3]], [[1, 0, 0, 0]]])('find the outline on the background %j', (back) =>
    expect(score(square(0.1), square(0.1, back)).overlap).toBe(1),
  );

  test('of a film have the PSNR of its mean error', () =>
    expect(meanScores([null, 20].map((psnr) => ({ psnr, ssim: 1, overlap: 1, colourDifference: 0 }))).psnr).toBeCloseTo(
      23.0103,
      3,
    ));

  (spawnSync('ffmpeg', ['-version']).status === 0 ? test : test.skip)("are ffmpeg's PSNR and SSIM", () => {
    const [a, b] = [0, 0.01].map((shift) =>
      picture(70, 45, (u, v) => [veins(u + shift, v), u * v, veins(v, u) ** (1 + 40 * shift)]),
    );
    const { folder } = new Project().write('a.png', encodePng(a)).write('b.png', encodePng(b));
    const ask = (filter) =>
      spawnSync('ffmpeg', ['-i', 'a.png', '-i', 'b.png', '-lavfi', filter, '-f', 'null', '-'], {
        cwd: folder,
      }).stderr.toString();
    expect(score(a, b)).toMatchObject({
      psnr: expect.closeTo(Number(/average:([\d.]+)/.exec(ask('psnr'))[1]), 4),
      ssim: expect.closeTo(Number(/All:([\d.]+)/.exec(ask('ssim'))[1]), 4),
    });
  });
});

const numbered = (...numbers) => ({ numbers, isNumbered: true });
const film = (count) => ({ numbers: [...Array(count).keys()], isNumbered: false });
test.each([
  ['by number', numbered(1, 2, 3), numbered(2, 3, 4), undefined, '1-0 2-1'],
  ['a repeated number in turn', numbered(1, 1), numbered(0, 1, 1), undefined, '0-1 1-2'],
  ['in order without a shared number', numbered(1, 2), numbered(7, 8, 9), undefined, '0-0 1-1'],
  ['in order with a film', numbered(1, 2), film(2), undefined, '0-0 1-1'],
  ['with the selected frames of a film', { ...numbered(2, 4), isSelected: true }, film(9), '2,4', '0-2 1-4'],
  ['with a film of the selection alone', { ...numbered(1, 4), isSelected: true }, film(2), '1,4', '0-0 1-1'],
  ['within a selection of two films', film(5), film(4), '2-9', '2-2 3-3'],
])('frames pair %s', (_, a, b, frames, pairs) =>
  expect(
    pairFrames(a, b, frames)
      .pairs.map((pair) => pair.join('-'))
      .join(' '),
  ).toBe(pairs),
);

describe('compare', () => {
  const filmed = new Project();
  let project;
  const json = async (...args) => JSON.parse((await project.goldens('compare', ...args, '--json')).stdout);
  beforeAll(async () => {
    const outs = ['f.flc', 'f.gif', 'tga/F####.TGA'].flatMap((out) => ['--out', out]);
    await vue(['render', spinner(filmed.folder, 4), '--size', '33x24', '--backend', 'reference', ...outs], {
      cwd: filmed.folder,
    }).ended;
  });
  beforeEach(() => void (project = filmed.copy()));

  test("draws a script at the other side's size, and finds it in each kind of film", async () => {
    const [drawn, films] = await Promise.all([json('spin.vue', 'f.flc'), json('f.gif', 'tga/f#.tga')]);
    expect(drawn).toMatchObject({
      width: 33,
      height: 24,
      worst: [],
      frames: [0, 1, 2, 3].map((number) => ({ number, psnr: null, ssim: 1, overlap: 1 })),
    });
    expect(films.frames.map(({ ssim }) => ssim > 0.98)).toEqual([true, true, true, true]);
  });

  test('names the worst frame, and says when counts or sizes differ', async () => {
    rmSync(project.path('tga/F0003.TGA'));
    project.write('tga/F0001.TGA', encodePng(square(0.1)));
    const { status, stdout, stderr } = await project.goldens('compare', 'f.flc', 'tga/F####.TGA', '--out', 'seen');
    expect([status, stdout]).toEqual([0, expect.stringMatching(/^3 frames: PSNR .*\nthe worst frames by SSIM: 1\n/m)]);
    expect(stderr).toMatch(/f.flc has 4 and .* has 3[^]*it is 20x10, and is scaled to 33x24/);
    expect(project.read('seen/report.html').match(/data:image\/png/g)).toHaveLength(6);
  });

  test("has no note about the command's own flags", async () => {
    const { notes } = await json('spin.vue', 'f.flc', '--floors', 'psnr=1', '--skip-lost-maps', '--out', 'seen');
    expect(notes.filter((note) => note.includes('option'))).toEqual([]);
  });

  test('refuses a sequence without files', async () =>
    expect(await project.goldens('compare', 'f.flc', 'none/#.png')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/no file has this name/),
    }));
});

describe('compare --skip-lost-maps', () => {
  const halves = (right) => picture(32, 24, (u) => (u < 0.5 ? [1, 0, 0] : right));
  const compare = async (left, reference, ...flags) => {
    const project = new Project().write('real.png', encodePng(reference));
    serve(project.folder, 'a', {
      meshes: [moved(painted(floor('left', 8, 12), 'lost'), [-4, 0, 0])],
      materials: [material('lost', grey(0.5), { maps: left })],
      background: { kind: 'solid', colour: [0, 0, 1] },
      view: { kind: 'top', centre: [0, 0, 0], width: 16 },
    });
    const { stdout, stderr } = await project.goldens('compare', 'a.vue', 'real.png', '--json', ...flags);
    return stdout ? JSON.parse(stdout).frames[0] : stderr;
  };
  const LOST = { texture1: map('gone.gif') };

  test('leaves out those pixels and three more, and only when asked', async () => {
    expect(await compare(LOST, halves([0, 0, 1]), '--skip-lost-maps')).toMatchObject({
      psnr: null,
      ssim: 1,
      skipped: 19 / 32,
    });
    expect((await compare(LOST, halves([0, 0, 1]))).psnr).toBeLessThan(15);
  });

  test('takes the mean error over the other pixels alone', async () =>
    expect((await compare(LOST, halves([0, 0.2, 1]), '--skip-lost-maps')).colourDifference).toBe(17));

  test('skips nothing where no map is lost', async () =>
    expect((await compare({}, halves([0, 0, 1]), '--skip-lost-maps')).skipped).toBe(0));

  test('refuses a frame of which nothing is left', async () =>
    expect(await compare(LOST, halves([0, 0, 1]), '--skip-lost-maps', '--view', 'top -4 0 0 4')).toMatch(
      /lost maps cover all of frame 0/,
    ));
});

describe('a reference', () => {
  const updated = new Project().scene('a');
  let project;
  beforeAll(() => updated.goldens('update'));
  beforeEach(() => void (project = updated.copy()));
  const referring = (level, more) =>
    project.scene('a', level, { settings: { size: '48x36', reference: '../../goldens/a/0007.png', ...more } });

  test('needs floors, holds the scene to them whatever is approved, and is not pruned', async () => {
    cpSync(project.path('goldens/a/0000.png'), project.path('goldens/a/0007.png'));
    expect((await referring(0.85).goldens('check')).stdout).toMatch(/gives no "floors"/);
    expect(
      await referring(0.5, { floors: { psnr: 40, overlap: 0.5, colourDifference: 1 } }).goldens('update'),
    ).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(
        /psnr is below its floor of 40\n {2}colourDifference is above its limit of 1\n1 failed, 1 updated/,
      ),
    });
    expect((await project.goldens('approve')).stderr).toMatch(/fails against its reference/);
    await project.goldens('prune', 'a');
    expect(existsSync(project.path('goldens/a/0007.png'))).toBe(true);
  });

  test('is not overwritten where a golden would be', async () => {
    const before = readFileSync(project.path('goldens/a/0000.png'));
    const { stdout } = await referring(0.9, { reference: '../../goldens/a/####.png', floors: { ssim: 0 } }).goldens(
      'update',
    );
    expect([stdout, (await project.goldens('approve')).stderr]).toEqual(
      Array(2).fill(expect.stringMatching(/is the reference of the scene a/)),
    );
    expect(readFileSync(project.path('goldens/a/0000.png'))).toEqual(before);
  });
});

test("the settings of a scene.json that are the harness's own get no note as unknown options", async () => {
  const settings = { size: '48x36', input: 'scene.vue', blank: true, tolerance: 3, otherDriverTolerance: 9 };
  const { status, stdout, stderr } = await new Project().scene('a', 0.5, { settings }).goldens('update');
  expect([status, stdout + stderr]).toEqual([0, expect.not.stringContaining('option')]);
});
