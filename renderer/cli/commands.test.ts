import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import sharp from 'sharp';
import { camera, key, node, serve, spot, track } from '../../scenes/kit';
import { RECIPES } from '../../scenes/recipes';
import { decodeImage } from '../formats/images/decode-image';
import { vue } from '../testing/command';
import { drawFile, shareChanged } from '../testing/drawing';
import { contentsOf, scratch } from '../testing/scratch';
import { spinner, SPINNER_BACKGROUND } from '../testing/spinner';

const run = (cwd, line, env = {}) => vue(line.split(' '), { cwd, env }).ended;
const RENDER = 'render --backend reference --size 65x49';
const withFfmpeg = spawnSync('ffmpeg', ['-version']).status === 0 ? describe : describe.skip;
const meanError = (a, b) => a.reduce((sum, value, at) => sum + Math.abs(value - b[at]), 0) / a.length;

function project(frames = 3) {
  const folder = scratch();
  spinner(folder, frames);
  return folder;
}

describe('render', () => {
  test('writes PNG, TGA, JPEG and GIF of the same pictures, and says what it chose', async () => {
    const folder = project();
    const { status, stdout, stderr } = await run(
      folder,
      `${RENDER} spin.vue --out png --out t/F##.tga --out j/####.jpg --out a.gif --fps 30`,
    );
    expect([status, stdout]).toEqual([0, expect.stringMatching(/^Wrote 3 frames to png.spin_####.png and /)]);
    expect(stderr).toMatch(/^scene: spin.3ds .*\nGL driver: .*SwiftShader.*\nframe 0 \(1\/3\)/);
    expect(Object.keys(contentsOf(join(folder, 'png')))).toEqual(['spin_0000.png', 'spin_0001.png', 'spin_0002.png']);

    const [{ pixels }] = await drawFile(join(folder, 'spin.vue'), { size: '65x49', frames: '2' });
    const errorOf = async (name) =>
      meanError((await decodeImage(readFileSync(join(folder, name)), name)).pixels, pixels);
    expect([await errorOf('png/spin_0002.png'), await errorOf('t/F02.tga')]).toEqual([0, 0]);
    expect(await errorOf('j/0002.jpg')).toBeLessThan(2);
    expect(await sharp(join(folder, 'a.gif')).metadata()).toMatchObject({ pages: 3, delay: [30, 40, 30], loop: 0 });
    expect(
      meanError(await sharp(join(folder, 'a.gif'), { page: 2 }).ensureAlpha().raw().toBuffer(), pixels),
    ).toBeLessThan(1);
  });

  test('goes on past a bad input in one browser, and prints an event a line', async () => {
    const folder = project(1);
    writeFileSync(join(folder, 'App.vue'), '<template></template>');
    const { status, stdout, stderr } = await run(folder, `${RENDER} App.vue spin.vue --json --out {name}.png`);
    const events = stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    expect([status, stderr, events.map(({ event }) => event)]).toEqual([
      1,
      '',
      ['error', 'note', 'environment', 'start', 'frame', 'done', 'summary'],
    ]);
    expect([events[0].file, events[4].files, existsSync(join(folder, 'spin.png'))]).toEqual([
      'App.vue',
      ['spin.png'],
      true,
    ]);
  });

  test.each([
    ['spin.vue --samples 3', 2, /samples must be one of/],
    ['spin.vue --frames 3-1', 2, /backwards/],
    ['spin.vue --size 99999x2', 2, /over the limit/],
    ['spin.vue --colour', 2, /unknown option/],
    ['spin.vue spin.3ds --out {name}.gif', 2, /would both be written/],
    ['spin.vue --out one.png', 2, /3 frames are selected/],
    ['spin.vue --scene gone.3ds', 1, /gone.3ds: error: there is no such file/],
    ['spin.vue --browser gone', 1, /--browser names gone, which is not a program/],
    ['spin.vue --out spin.3ds/frames', 1, /cannot write .*part of the path is a file/],
    ['spin.vue --out a.mp4', 1, /needs ffmpeg.*apt install ffmpeg/],
  ])('%s exits with %d, without a stack', async (args, status, message) => {
    const result = await run(project(), `${RENDER} ${args}`, { FFMPEG_PATH: 'no-ffmpeg' });
    expect([result.status, result.stderr]).toEqual([status, expect.stringMatching(message)]);
    expect(result.stderr).not.toMatch(/\n\s+at |frame 0/);
  });
});

withFfmpeg('movies', () => {
  const decode = (file, ...input) =>
    execFileSync('ffmpeg', [
      '-v',
      'error',
      ...input,
      '-i',
      file,
      '-vf',
      'format=rgba,crop=65:49:0:0',
      '-vsync',
      'passthrough',
      '-f',
      'rawvideo',
      '-',
    ]);
  const probe = (file) =>
    JSON.parse(execFileSync('ffprobe', ['-v', 'error', '-show_streams', '-of', 'json', file])).streams[0];

  test('of an odd size have every frame, at the rate and in the colours asked for', async () => {
    const folder = project(4);
    expect((await run(folder, `${RENDER} spin.vue --out a.mp4 --out a.webm --out a.apng --fps 12`)).status).toBe(0);
    const drawn = Buffer.concat(
      (await drawFile(join(folder, 'spin.vue'), { size: '65x49' })).map(({ pixels }) => pixels),
    );
    for (const [name, width, most] of [
      ['a.mp4', 66, 4],
      ['a.webm', 65, 4],
      ['a.apng', 65, 0],
    ]) {
      const decoded = decode(join(folder, name));
      expect([probe(join(folder, name)), decoded.length]).toMatchObject([
        {
          width,
          r_frame_rate: '12/1',
          ...(most > 0 && { color_space: 'bt709', color_primaries: 'bt709', color_transfer: 'iec61966-2-1' }),
        },
        drawn.length,
      ]);
      expect(meanError(decoded, drawn)).toBeLessThanOrEqual(most);
      expect(meanError(decoded.subarray(0, 3), SPINNER_BACKGROUND)).toBeLessThan(2.5);
    }
  });

  test('have the same bytes each time', async () => {
    const cwd = scratch();
    const outs = ['a.webm', 'a.mp4', 'a.apng'].flatMap((out) => ['-o', out]);
    const args = ['render', spinner(cwd, 3), '--size', '32x24', '--backend', 'reference', ...outs];
    await vue(args, { cwd }).ended;
    const first = contentsOf(cwd);
    expect([(await vue(args, { cwd }).ended).status, contentsOf(cwd)]).toEqual([0, first]);
  });

  test('keep alpha', async () => {
    const folder = project(2);
    expect((await run(folder, `${RENDER} spin.vue --alpha --out a.webm --out a.apng --out a.gif`)).status).toBe(0);
    for (const decoded of [
      decode(join(folder, 'a.webm'), '-c:v', 'libvpx-vp9'),
      decode(join(folder, 'a.apng')),
      decode(join(folder, 'a.gif')),
    ]) {
      expect([decoded[3], decoded[4 * (24 * 65 + 32) + 3]].map((alpha) => Math.round(alpha / 255))).toEqual([0, 1]);
    }
  });
});

describe('inspect', () => {
  test('says what a script holds, and needs no browser', async () => {
    const { status, stdout } = await run(project(), 'inspect spin.vue --json', { PUPPETEER_EXECUTABLE_PATH: 'gone' });
    expect([status, JSON.parse(stdout)]).toMatchObject([
      0,
      {
        kind: 'script',
        scene: 'spin.3ds',
        frames: 3,
        objects: ['box'],
        lights: ['lamp'],
        triangles: 12,
        warnings: [],
        errors: [],
      },
    ]);
  });

  test('lists all problems in one run, with names as text', async () => {
    const folder = project();
    writeFileSync(
      join(folder, 'spin.vue'),
      'frame 0\ntop 1\nhello\ntransform "b\x1b[2Jox" 1 0 0 0 1 0 0 0 1 0 0 0\ncamera 0 0 0 0 0 0 0 50\n',
    );
    const { status, stdout } = await run(folder, 'inspect spin.vue');
    expect([status, stdout]).toEqual([
      1,
      expect.stringMatching(
        /:2:1: error[^]*:5:1: error[^]*:3:1: warning[^]*:4:1: warning: .*nearest is "box"\n2 errors, 2 warnings/,
      ),
    ]);
    expect(stdout).not.toContain('\x1b');
  });
});

describe('bake', () => {
  const { keyframer, ...scene } = RECIPES.keyframes;

  test('writes a script that gives the same pictures', async () => {
    const folder = scratch();
    const morph = node('mesh', 'blink', { morph: track(key(0, [], { mesh: 'blink' }), key(20, [], { mesh: 'big' })) });
    const big = {
      ...scene.meshes[3],
      name: 'big',
      hidden: true,
      vertices: scene.meshes[3].vertices.map((value) => 3 * value),
    };
    const nodes = [...keyframer.nodes.filter(({ kind }) => kind !== 'ambient'), morph];
    const input = serve(folder, 'k', { ...scene, meshes: [...scene.meshes, big], keyframer: { ...keyframer, nodes } });
    expect(await run(folder, 'bake k.3ds --out k.vue --strict')).toMatchObject({ status: 0, stderr: '' });
    expect(readFileSync(join(folder, 'k.vue'), 'utf8')).toMatch(
      /^VERSION 201\r\n\r\nframe 0\r\n[^]*\nmorph "blink" 2 /,
    );
    const [played, baked] = [
      await drawFile(input, { frames: '0-20:4' }),
      await drawFile(join(folder, 'k.vue'), { frames: '0-20:4' }),
    ];
    expect(baked.map((frame, at) => shareChanged(frame, played[at]))).toEqual([0, 0, 0, 0, 0, 0]);
  });

  test('warns of what a script cannot carry', async () => {
    const folder = scratch();
    const nodes = [...keyframer.nodes, node('spot', 's', { roll: track(key(0, [0]), key(9, [40])) })];
    serve(folder, 'k', {
      ...scene,
      lights: [spot('s', [0, 0, 9], [0, 0, 0])],
      keyframer: { ...keyframer, nodes },
      view: camera([1, 1, 1], [0, 0, 0]),
    });
    expect(await run(folder, 'bake k.3ds --out k.vue --strict')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/ambient light's keys.*\n.*roll keys of the spot "s"/),
    });
    expect(readdirSync(folder)).not.toContain('k.vue');
  });
});

test('doctor names the driver in use, and the remedy for a missing ffmpeg', async () => {
  expect(await run(scratch(), 'doctor --backend reference', { FFMPEG_PATH: 'no-ffmpeg' })).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/reference .*SwiftShader[^]*ffmpeg +not found.*apt install/),
  });
});

test('--backend gpu gives hardware or an error, never a software driver', async () => {
  const { status, stdout } = await run(scratch(), 'doctor --backend gpu --json');
  const { kind, error } = JSON.parse(stdout).chosen;
  expect([
    [0, 'hardware'],
    [1, 'no hardware GPU could be reached'],
  ]).toContainEqual([status, kind ?? error.split(';')[0]]);
});
