import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { camera, cook, grey, key, map, material, node, omni, serve, spot, track } from '../scenes/kit';
import { corrected } from '../scenes/old-scene-recipes';
import { picture } from '../scenes/patterns';
import { box, floor, moved, painted, panel, pose, sheet, sphere, turn } from '../scenes/shapes';
import { loadJob, parse3ds } from '.';
import { chunk, f32, u16 } from './formats/3ds/write/write-chunk';
import { encodeTga } from './formats/images/tga';
import { Files } from './input/files/files';
import { inspect } from './input/inspect';
import { loadJob as loadWithin } from './input/job';
import { Keyframes } from './scene/animation/keyframes';
import { ROOT, vue } from './testing/command';
import { draw, drawFile, notesOf, shareChanged } from './testing/drawing';
import { scratch } from './testing/scratch';

// Scenes as people really have them: saved under another gamma, from any viewport, and without their maps.

const CUBE = { meshes: [box('a', 2)], frames: [] };
const fileOf = (recipe) => serve(scratch(), 's', { frames: [], ...recipe });
const bytesOf = (recipe) => cook('s', { ...CUBE, ...recipe }).get('s.3ds');
const project = (recipe, ...settings) => chunk(0xc23d, ...settings, bytesOf(recipe).subarray(6));
const shareLit = ({ pixels }) => pixels.filter((value, at) => at % 4 === 0 && value > 60).length / (pixels.length / 4);

describe('the gamma', () => {
  const pairs = (gamma) => ({ materials: [corrected('m', [0.8, 0.5, 0.25], {}, gamma)] });
  test.each([
    ['1.8 by its colours', bytesOf(pairs(1.8)), 1.8],
    ['2.2 by its colours', bytesOf(pairs(2.2)), 2.2],
    ['1 where the twins are equal', bytesOf(pairs(1)), 1],
    [
      '1 where the twins are rubbish',
      bytesOf({ materials: [material('m', grey(0), { display: { diffuse: [0.8, 0.5, 0.6] } })] }),
      1,
    ],
    ["a project's, whatever its colours", project(pairs(1.8), chunk(0xcd84, u16(1)), chunk(0xcd80, f32(2.4))), 2.4],
    ['1 in a project that has it off', project(pairs(1.8), chunk(0xcd84, u16(0)), chunk(0xcd80, f32(2.4))), 1],
  ])('is %s', async (_, bytes, gamma) => {
    const found = await inspect(join(scratch({ 's.3ds': bytes }), 's.3ds'), {});
    expect([found.gamma, found.notes.some((note) => note.startsWith(`gamma: ${gamma}`))]).toEqual([gamma, gamma !== 1]);
  });
});

describe('the view', () => {
  const cameras = [{ ...camera([0, -9, 0], [0, 0, 0]), name: 'cam' }];
  const front = (width, x = 0) => ({ kind: 'front', centre: [x, 0, 0], width });
  test.each([
    ['a camera before an editor view', { cameras, defaultView: front(5) }, {}, /camera "cam".*--view saved/],
    ['an editor view that shows the scene', { defaultView: front(5) }, {}, /saved front view$/],
    ['not one in which it is a speck', { defaultView: front(500) }, {}, /frames the whole/],
    ['not one that looks past it', { defaultView: front(5, 50) }, {}, /frames the whole/],
    ['not one on its dark side', { defaultView: front(5), lights: [omni('l', [0, 20, 9])] }, {}, /frames the whole/],
    ['the editor view if asked', { cameras, defaultView: front(500) }, { view: 'saved' }, /saved front view$/],
  ])('is %s', async (_, recipe, options, note) =>
    expect((await loadJob(fileOf({ ...CUBE, ...recipe }), options)).notes[0]).toMatch(note),
  );

  test.each([
    ['a face that is turned away', { meshes: [moved(panel('p', 2), turn('z', 180))] }],
    ['a face that looks down', { meshes: [moved(floor('p', 2), turn('x', 180))] }],
    ['a ball that is lit from behind', { meshes: [sphere('b', 1)], lights: [omni('l', [-8, 20, -9])] }],
    ...[1e9, NaN, 1e30].map((value) => [
      `a mesh with an unused vertex at ${value}`,
      { meshes: [{ ...box('a', 2), uvs: undefined, vertices: Float32Array.of(...box('a', 2).vertices, value, 0, 0) }] },
    ]),
  ])('that is found shows %s', async (_, recipe) =>
    expect(shareLit((await drawFile(fileOf(recipe)))[0])).toBeGreaterThan(0.08),
  );

  test("may be a script's line", async () => {
    const [[given], [scripted]] = [
      await draw({ meshes: CUBE.meshes, view: front(3) }, { view: 'CAMERA 9 -20 6 0 0 0 10 150' }),
      await draw({ meshes: CUBE.meshes, view: camera([9, -20, 6], [0, 0, 0], 150, 10) }),
    ];
    expect([shareChanged(given, scripted), shareLit(given) > 0.05]).toEqual([0, true]);
  });

  test.each([
    [{ view: 'camera 1 2 3' }, /camera needs 8 numbers, found 3/],
    [{ view: 'top 0 0 0 5\nlight "l" 0 0 0 1 1 1\nstray' }, /is none/],
    [{ view: 'sideways' }, /the view "sideways" is none/],
    [{ view: 'top 0 0 0 5\nlight "l" 0 0 0 1 1 1' }, /is none/],
    [{ size: 'saved' }, /no size is saved/],
    [{ background: 'red' }, /no colour/],
    [{ gamma: 0 }, /gamma must be/],
    [{ shading: 'metal' }, /shading must be/],
  ])('%j is refused', (options, message) => expect(loadJob(fileOf(CUBE), options)).rejects.toThrow(message));

  test("--size saved takes a project's size and pixel aspect", async () => {
    const bytes = project({}, chunk(0xc220, u16(32)), chunk(0xc230, u16(20)), chunk(0xc270, f32(0.82)));
    const file = join(scratch({ 's.prj': bytes }), 's.prj');
    const [saved, given] = [
      await loadJob(file, { size: 'saved' }),
      await loadJob(file, { size: '32x20', pixelAspect: 0.82 }),
    ];
    expect([saved.width, saved.height, saved.hash]).toEqual([32, 20, given.hash]);
  });
});

describe('a lost map', () => {
  const TGA = encodeTga(
    picture(1, 1, () => grey(1)),
    false,
  );
  const naming = (...names) =>
    bytesOf({
      meshes: names.map((name) => painted(box(name, 1), name)),
      materials: names.map((name) => material(name, grey(0), { maps: { texture1: map(name) } })),
    });
  const load = (files, name = 'W.TGA') =>
    loadJob(join(scratch({ 'in/ship.3ds': naming(name), ...files }), 'in/ship.3ds'));

  test.each(['textures', 'MAPS', 'ship_maps', 'in/art', 'in/a/b/c', 'textures/wood'])(
    'is found in %s',
    async (folder) => {
      const { warnings, notes } = await load({ [`${folder}/w.tga`]: TGA });
      expect([warnings, notes.join()]).toEqual([[], expect.stringContaining(folder)]);
    },
  );

  test.each([
    ['in any other sibling', { 'letters/w.tga': TGA }],
    ['deeper than three folders', { 'in/a/b/c/d/w.tga': TGA }],
    ['among rendered frames', { 'in/out/w.png': TGA, 'in/out/.3dsvue/w.png.json': '' }],
    [
      'past 200 folders',
      { ...Object.fromEntries(Array.from({ length: 200 }, (_, at) => [`in/a${at}/x`, ''])), 'in/z/w.tga': TGA },
    ],
  ])('is not looked for %s', async (_, files) =>
    expect((await load(files)).warnings).toMatchObject([{ lostMap: 'W.TGA' }]),
  );

  test("is not looked for outside a worker's root, nor through a link", async () => {
    const folder = scratch({ 'in/s.3ds': naming('W.TGA'), 'textures/w.tga': TGA });
    symlinkSync('../textures', join(folder, 'in/images'));
    const job = await loadWithin(join(folder, 'in/s.3ds'), {}, new Files(join(folder, 'in')));
    expect(job.warnings).toMatchObject([{ lostMap: 'W.TGA' }]);
  });

  test('whose short name fits several files names them', async () => {
    const { warnings } = await load({ 'in/mahogany dark.tga': TGA, 'in/mahogany light.tga': TGA }, 'MAHOGANY.TGA');
    expect(warnings[0].message).toMatch(/mahogany dark.tga is used.*several files.*mahogany light.tga/);
  });

  test('among many is one line on the terminal, and an event of its own in JSON', async () => {
    const cwd = scratch({ 's.3ds': naming(...Array.from({ length: 9 }, (_, at) => `M${at}.GIF`)) });
    const [text, json] = await Promise.all(
      [[], ['--json']].map((more) => vue(['render', 's.3ds', '--size', '8x6', ...more], { cwd }).ended),
    );
    expect(text.stderr.match(/warning.*/g)).toEqual([
      expect.stringMatching(/9 maps were not found \(M0.GIF.* and 3 more\)/),
    ]);
    expect(json.stdout.match(/"event":"warning"/g)).toHaveLength(9);
  });

  test.each([
    ['a texture', { maps: { texture1: map('GONE.GIF') } }],
    ['a plug-in', { maps: { texture2: map('WOOD.SXP') } }],
    ['a reflection', { maps: { reflection: map('GONE.GIF') } }],
    [
      "metal's reflection",
      { shading: 'metal', diffuse: grey(0.9), strength: 1, shininess: 1, maps: { reflection: map('GONE.GIF') } },
    ],
  ])('leaves a visible surface where %s was all that lit it', async (_, more) => {
    const [frame] = await draw({
      meshes: [painted(panel('p', 2), 'm')],
      materials: [material('m', grey(0), more)],
      frames: [],
    });
    expect(shareLit(frame)).toBeGreaterThan(0.3);
  });
});

describe('an empty picture gets a note, whose option helps', () => {
  const view = camera([0, -9, 0], [0, 0, 0]);
  const lid = moved(floor('lid', 30), [0, 0, 12]);
  test.each([
    [/1 object is hidden/, { meshes: [{ ...box('a', 3), hidden: true }], frames: [] }],
    [/facing away/, { meshes: [moved(panel('p', 4), turn('z', 180))], view }],
    [/out of view/, { meshes: [moved(box('a', 2), [0, -50, 0])], view }],
    [/very small/, { meshes: [box('a', 0.05)], view }],
    [/unlit: /, { meshes: [box('a', 4)], lights: [omni('l', [0, 0, 0])], view }],
    [/unlit: /, { meshes: [box('a', 4)], lights: [omni('l', [0, 30, 0])], view }],
    [
      /shadow/,
      { meshes: [box('a', 4), lid], lights: [spot('l', [0, -20, 20], [0, 0, 0], grey(1), { shadows: true })], view },
    ],
    [
      /out of view/,
      {
        meshes: [moved(box('a', 2), [0, -50, 0])],
        view,
        background: { kind: 'gradient', midpoint: 0.5, top: [0, 0, 1], middle: [0, 1, 0], bottom: [0, 0, 1] },
      },
    ],
  ])('%s', async (cause, recipe) => {
    const file = serve(scratch(), 's', recipe);
    const [note] = await notesOf(file);
    expect(note).toMatch(cause);
    const helped = {
      hidden: note.includes('--hidden'),
      twoSided: note.includes('--two-sided'),
      shadows: !note.includes('--no-shadows'),
      view: /--view "(.*)"/.exec(note)?.[1],
    };
    expect(await notesOf(file, helped)).toEqual([]);
    expect(shareLit((await drawFile(file, helped))[0])).toBeGreaterThan(0.05);
  });

  test('but a small bright object gets none', async () =>
    expect(await notesOf(serve(scratch(), 's', { meshes: [box('a', 0.8)], view }))).toEqual([]));

  test.each([[[]], [['--resume']]])('from the command with %j, and --strict still passes', async (more) => {
    const file = serve(scratch(), 's', { meshes: [moved(panel('p', 4), turn('z', 180))], view });
    const { status, stderr } = await vue(['render', file, '--size', '32x24', '--strict', '--out', scratch(), ...more])
      .ended;
    expect([status, stderr]).toEqual([0, expect.stringMatching(/headlight[^]*facing away; try --two-sided/)]);
  });
});

describe('switches', () => {
  const ball = (shading) => ({
    meshes: [painted(sphere('b', 1, 8), 'm')],
    materials: [material('m', grey(0.7), { shading, strength: 1 })],
  });
  test.each([
    ['metal', 'phong', 'phong'],
    ['phong', 'gouraud', 'gouraud'],
    ['phong', 'flat', 'flat'],
    ['flat', 'phong', 'flat'],
  ])('%s under --shading %s is %s', async (own, shading, result) =>
    expect(shareChanged((await draw(ball(own), { shading }))[0], (await draw(ball(result)))[0])).toBe(0),
  );

  test('--shading wire draws a mesh without a material or a flagged edge', async () => {
    const { faces, ...mesh } = box('a', 2);
    const [frame] = await draw(
      { meshes: [{ ...mesh, faces: faces.map((value, at) => (at % 4 === 3 ? 0 : value)) }] },
      { shading: 'wire' },
    );
    expect(shareLit(frame)).toBeGreaterThan(0.02);
    expect(shareLit(frame)).toBeLessThan(0.15);
  });

  test('a hidden node is counted in a note, and drawn on request', async () => {
    const keyframer = { lastFrame: 0, nodes: [node('mesh', 'b', {}, { hidden: true })] };
    const file = fileOf({ meshes: [box('a', 1), box('b', 1)], keyframer });
    const [plain, all] = [await loadWithin(file, {}), await loadWithin(file, { hidden: true })];
    expect(
      [plain, all].map((job) => [
        job.staging().shotAt(0).placements.length,
        /1 object is hidden.*\(b\); --hidden/.test(job.notes.join()),
      ]),
    ).toEqual([
      [1, true],
      [2, false],
    ]);
  });

  test('each changes the hash, and one that is not given leaves it as 0.1.0 recorded it', async () => {
    const hashOf = async (options) =>
      (await loadJob(join(ROOT, 'scenes/light/light.vue'), { size: '160x120', ...options })).hash;
    const given = [
      { gamma: 1 },
      { hidden: true },
      { twoSided: true },
      { shading: 'flat' },
      { shadows: false },
      { background: '#000000' },
    ];
    expect(new Set(await Promise.all([{}, ...given].map(hashOf))).size).toBe(given.length + 1);
    expect(await hashOf({ hidden: false, shadows: true })).toBe(
      'c6c498c9175b494c3e4378cc9b05dc12ad2a6b4c3825044a1c469c1ff043370f',
    );
  });
});

describe('a scene from an odd exporter', () => {
  const placeOf = (nodes, meshes, name) =>
    new Keyframes(parse3ds(bytesOf({ meshes, keyframer: { lastFrame: 0, nodes } })))
      .frameAt(0)
      .objects.find((one) => one.name === name).matrix;

  test.each([
    ["the box's centre where that joins it up", [2, 0, 0], 0],
    ['the origin where that does', [0, 0, 0], 0],
    ['the origin where neither does', [7, 0, 0], 7],
  ])('has pivots that count from %s', (_, position, x) => {
    const nodes = [
      node(
        'mesh',
        'b',
        { position: track(key(0, position)) },
        {
          box: [
            [1, -1, -1],
            [3, 1, 1],
          ],
        },
      ),
    ];
    expect(placeOf(nodes, [moved(box('b', 2), [2, 0, 0])], 'b')[9]).toBe(x);
  });

  const turned = (degrees, ...axis) => track(key(0, [(-degrees * Math.PI) / 180, ...axis]));
  test.each([
    ['rotation', 1, { rotation: turned(30, 0, 1, 0) }, pose([Math.sqrt(3), 0, -1])],
    ['rotation', 1, { rotation: turned(120, 0, 1, 0) }, pose([-1, 0, -Math.sqrt(3)])],
    ['rotation', 1, { rotation: turned(90, 0, 0, 1) }, pose(turn('z', 90), [0, 2, 0])],
    ['rotation', 2, { rotation: turned(90, 0, 0, 1) }, pose([0, 2, 0])],
    ['rotation', 0, { rotation: turned(150, 1, 0, 0) }, pose([2, 0, 0])],
    ['position', 2, { position: track(key(0, [5, 6, 7])) }, pose([7, 6, 0])],
    ['scale', 0, { scale: track(key(0, [3, 4, 1])) }, [1, 0, 0, 0, 4, 0, 0, 0, 1, 6, 0, 0]],
  ])("has a child that ignores its parent's %s on axis %i", (kind, axis, tracks, matrix) => {
    const own = { position: track(key(0, [2, 0, 0])), rotation: turned(0, 0, 0, 1), scale: track(key(0, [1, 1, 1])) };
    const unlinked = { [kind]: [0, 1, 2].map((one) => one === axis) };
    const nodes = [node('mesh', 'a', tracks), node('mesh', 'b', own, { parent: 0, unlinked })];
    expect(placeOf(nodes, [box('a', 1), box('b', 1)], 'b')).toEqual(matrix.map((value) => expect.closeTo(value, 5)));
  });

  test('has two-sided faces that are wound either way, and still smooth', async () => {
    const even = painted(
      sheet('s', 8, 2, (u, v) => [Math.sin(2 * u - 1), -Math.cos(2 * u - 1), v]),
      'm',
    );
    const faces = even.faces.slice();
    for (let at = 0; at < faces.length; at += 12) [faces[at + 1], faces[at + 2]] = [faces[at + 2], faces[at + 1]];
    const drawn = async (mesh) =>
      (await draw({ meshes: [mesh], materials: [material('m', grey(0.8), { twoSided: true })] }))[0];
    expect(shareChanged(await drawn({ ...even, faces }), await drawn(even), 2)).toBe(0);
  });

  test.each([
    ['LeftArmrestPad', ['LeftArmr'], 0],
    ['LeftArmrestPad', ['LeftArmr', 'Background'], 1],
    ['Object012', ['Object01'], 1],
  ])('has names cut to eight letters: %s among %j', async (name, names, missing) => {
    const recipe = { meshes: names.map((one) => box(one, 1)), frames: [{ objects: [{ name, matrix: pose() }] }] };
    const { warnings } = await loadJob(serve(scratch(), 's', recipe));
    expect(warnings.filter(({ message }) => message.includes('no mesh'))).toHaveLength(missing);
  });

  test.each([0x4d4d, 0x3d3d, 0xafff, 0x4000, 0x4100, 0x4110, 0x4120, 0x1201, 0xb002])(
    'has a chunk %i of length 0',
    (id) => {
      const bytes = bytesOf({
        meshes: [painted(box('a', 1), 'm'), box('b', 2)],
        materials: [material('m', grey(0.5))],
        keyframer: { lastFrame: 0, nodes: [node('mesh', 'a', {}), node('mesh', 'b', {})] },
      });
      let offset = -1;
      do offset = bytes.indexOf(u16(id), offset + 1);
      while (bytes.readUInt32LE(offset + 2) > bytes.length || bytes.readUInt32LE(offset + 2) < 6);
      expect(parse3ds(Buffer.from(bytes).fill(0, offset + 2, offset + 6))).toEqual({
        ...parse3ds(bytes),
        warnings: [expect.objectContaining({ offset, message: expect.stringMatching(/says it has 0 bytes/) })],
      });
    },
  );

  test('has zeros between its chunks', async () => {
    const file = fileOf(CUBE);
    const whole = readFileSync(file);
    writeFileSync(file, chunk(0x4d4d, Buffer.alloc(13), whole.subarray(6)));
    const job = await loadWithin(file, {});
    expect([job.warnings.length, job.staging().stage.meshes.length]).toEqual([1, 1]);
  });
});
