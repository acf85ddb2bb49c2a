import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { encode } from 'iconv-lite';
import { camera, cook, key, map, material, node, omni, serve, track } from '../scenes/kit';
import { box, moved, painted, panel } from '../scenes/shapes';
import { decodeBmp } from './formats/images/bmp';
import { encodeTga } from './formats/images/tga';
import { loadJob, parse3ds } from '.';
import { inspect } from './input/inspect';
import { loadJob as loadWhole } from './input/job';
import { Keyframes } from './scene/animation/keyframes';
import { draw, drawFile, FROM_ABOVE, notesOf, shareChanged } from './testing/drawing';
import { scratch } from './testing/scratch';

// Files as other programs write them.

const words = (Type, ...values) => Buffer.from(Type.from(values).buffer);
const chunk = (id, ...parts) => {
  const body = Buffer.concat(parts.map((part) => (typeof part === 'string' ? Buffer.from(`${part}\0`) : part)));
  return Buffer.concat([words(Uint16Array, id), words(Uint32Array, 6 + body.length), body]);
};
const colour = (id, ...rgb) => chunk(id, chunk(0x10, words(Float32Array, ...rgb)));
const SQUARE = words(Float32Array, -9, -9, 0, 9, -9, 0, 9, 9, 0, -9, 9, 0);
/** A square of one material that faces up. */
const squareWith = (
  settings = [],
  faces = [
    [0, 1, 2],
    [0, 2, 3],
  ],
) => {
  const group = chunk(0x4130, 'm', words(Uint16Array, faces.length, ...faces.keys()));
  const list = chunk(0x4120, words(Uint16Array, faces.length, ...faces.flatMap((face) => [...face, 7])), group);
  const mesh = chunk(0x4000, 'a', chunk(0x4100, chunk(0x4110, words(Uint16Array, 4), SQUARE), list));
  return chunk(
    0x4d4d,
    chunk(0x3d3d, chunk(0xafff, chunk(0xa000, 'm'), colour(0xa020, 0.8, 0.2, 0.2), ...settings), mesh),
  );
};
const fileOf = (bytes, name = 'a.3ds') => join(scratch({ [name]: bytes }), name);
const middleOf = ({ pixels }) => [...pixels.subarray(4 * (24 * 64 + 32), 4 * (24 * 64 + 32) + 3)];
const messagesOf = async (file) => (await loadJob(file)).warnings.map(({ message }) => message);

describe('materials', () => {
  test.each([
    [chunk(0xa080), 1],
    [colour(0xa080, 0, 0, 0), 0],
    [colour(0xa080, 0.4, 0.1, 0.1), 0.5],
  ])('an emissive colour counts by its brightness, and an empty chunk as full (%#)', (glow, amount) => {
    expect(parse3ds(squareWith([glow])).materials[0].selfIllumination).toBeCloseTo(amount);
  });

  test.each([
    ['Blender, with black', 0, [0xa042], 0],
    ['Blender, with a colour', 0.4, [0xa042], 0.25],
    ['3D Studio', 0, [0xa052], 0.5],
  ])('a glow at half strength by %s', (_, ambient, [id], amount) => {
    const percent = (of, value) => chunk(of, chunk(0x30, words(Uint16Array, value)));
    const settings = [colour(0xa010, ambient, 0, 0), percent(0xa084, 50), percent(id, 0)];
    expect(parse3ds(squareWith(settings)).materials[0].selfIllumination).toBeCloseTo(amount);
  });

  test.each([
    ['gbk', '木纹.tga'],
    ['cp932', '表木.tga'],
    ['cp949', '나무.tga'],
    ['cp950', '功能.tga'],
  ])('a map whose name is stored in %s is found, also after a folder and far below', async (page, name) => {
    const stored = Buffer.concat([encode(`C:\\maps\\${name}`, page), Buffer.of(0)]);
    const scene = squareWith([chunk(0xa200, chunk(0xa300, stored))]);
    const image = encodeTga({ width: 1, height: 1, pixels: Uint8Array.of(0, 255, 0, 255) }, false);
    const [beside, far] = [
      scratch({ 'a.3ds': scene, [name]: image }),
      scratch({ 'a/a.3ds': scene, [`b/c/${name}`]: image }),
    ];
    const jobs = [await loadJob(join(beside, 'a.3ds')), await loadJob(join(far, 'a/a.3ds'), { maps: [`${far}/**`] })];
    expect(jobs.flatMap(({ warnings }) => warnings.filter((one) => one.lostMap ?? one.guessedMap))).toEqual([]);
  });

  test.each([
    [[chunk(0xa320, words(Uint32Array, 0xfaaaa3c1, 0, 0, 0, 0, 200, 100, 20, 100, 100))], [10, 150, 100]],
    [[chunk(0xa320, words(Uint32Array, 7))], [204, 51, 51]],
    [[], [204, 51, 51]],
  ])(
    'a solid texture is named, and the mean of its colours stands in if they are known (%#)',
    async (settings, shown) => {
      const [frame] = await drawFile(
        fileOf(
          squareWith([
            chunk(0xa080),
            colour(0xa010, 0, 0, 0),
            chunk(0xa200, chunk(0xa300, 'STUCCO_I.SXP')),
            ...settings,
          ]),
        ),
        { view: 'top', hide: ['headlight'] },
      );
      expect(frame.warnings.map(({ message }) => message)).toEqual([
        expect.stringMatching(/STUCCO_I.SXP is a procedural/),
      ]);
      middleOf(frame).forEach((value, at) => expect(Math.abs(value - shown[at])).toBeLessThanOrEqual(0.15 * shown[at]));
    },
  );

  test('a name that was cut at twelve letters finds its map', async () => {
    const recipe = {
      meshes: [painted(panel('wall', 4), 'm')],
      materials: [material('m', [1, 1, 1], { maps: { texture1: map('Brick-Textur') } })],
      maps: { 'Brick-Texture-Large.tga': { width: 1, height: 1, pixels: Uint8Array.of(0, 200, 0, 255) } },
    };
    expect((await loadJob(serve(scratch(), 'a', recipe))).warnings).toMatchObject([{ guessedMap: 'Brick-Textur' }]);
  });

  test.each([
    ['masks', 32, 3, [0xff0000, 0xff00, 0xff], [0xff0000, 0xff]],
    ['palette', 1, 0, [0xff0000, 0xff], [0x40]],
  ])("a BMP's offset may point at its %s", (_, bits, compression, table, pixels) => {
    const header = words(Uint32Array, 0, 0, 54, 40, 2, 1, 1 + (bits << 16), compression, 0, 0, 0, 0, 0);
    const bytes = Buffer.concat([Buffer.from('BM'), header, words(Uint32Array, ...table, ...pixels)]);
    expect([...decodeBmp(bytes, 'a.bmp').pixels]).toEqual([255, 0, 0, 255, 0, 0, 255, 255]);
  });
});

describe('slips', () => {
  const withLength = (change) => {
    const bytes = squareWith();
    bytes.writeUInt32LE(bytes.length + change, 2);
    return bytes;
  };
  test.each([
    [withLength(6), /its chunks take/],
    [withLength(-6), /its chunks take/],
    [
      squareWith(
        [],
        [
          [0, 1, 2],
          [0, 1, 4],
          [0, 2, 3],
        ],
      ),
      /face 1 of "a" uses vertex 4.*left out/,
    ],
  ])('are drawn as the sound file is, with one warning (%#)', async (bytes, warning) => {
    const [[frame], [sound]] = [await drawFile(fileOf(bytes)), await drawFile(fileOf(squareWith()))];
    expect([shareChanged(frame, sound), frame.warnings]).toMatchObject([
      0,
      [{ message: expect.stringMatching(warning) }],
    ]);
  });

  test('a material on a face that is not there is a warning', async () => {
    const bytes = squareWith();
    bytes.writeUInt16LE(9, bytes.length - 2);
    expect(await messagesOf(fileOf(bytes))).toEqual([expect.stringMatching(/"m" is on face 9/)]);
  });

  test('a file that is cut off is still refused', () =>
    expect(() => parse3ds(squareWith().subarray(0, -9))).toThrow(/cut off/));

  test('an .ASC mesh that is wound both ways has no holes', async () => {
    const asc = (last) =>
      `Ambient light color: Red=0 Green=0 Blue=0\nNamed object: "a"\nTri-mesh, Vertices: 4 Faces: 2\n${['0 0', '9 0', '9 9', '0 9'].map((xy, at) => `Vertex ${at}: ${xy} 0\n`).join('')}Face 0: A:0 B:1 C:2\nFace 1: A:0 ${last}\n`;
    const [[mixed], [even]] = await Promise.all(
      ['B:3 C:2', 'B:2 C:3'].map((last) => drawFile(fileOf(asc(last), 'a.asc'), { view: 'top' })),
    );
    expect([shareChanged(mixed, even, 2), mixed.notes.join(), even.notes.join().includes('two-sided')]).toEqual([
      0,
      expect.stringMatching(/--two-sided/),
      false,
    ]);
  });
});

describe('keyframes', () => {
  const keyed = (meshes, nodes) => ({ meshes, frames: [], keyframer: { lastFrame: 0, nodes } });

  test('nodes without a mesh are groups, which move their children and get no warning', async () => {
    const recipe = keyed(
      [box('hand_0', 1)],
      [
        node('mesh', 'Root', { position: track(key(0, [5, 0, 0])) }),
        node('mesh', 'hand_0', { position: track(key(0, [0, 0, 0])) }, { parent: 0 }),
        node('mesh', 'tip', {}, { parent: 0 }),
      ],
    );
    const file = serve(scratch(), 'a', recipe);
    expect([await messagesOf(file), (await loadJob(file)).notes.join()]).toEqual([
      [],
      expect.stringMatching(/draw nothing: tip/),
    ]);
    expect(new Keyframes(parse3ds(readFileSync(file))).objectsAt(0).map(({ matrix }) => matrix[9])).toEqual([5]);
  });

  test.each([
    [1.57, -1],
    [0, 1],
  ])("a turn of %d about no axis leaves the editor's orientation only if it is a turn", (angle, z) => {
    const mesh = { ...box('lid', 1), matrix: [1, 0, 0, 0, -1, 0, 0, 0, -1, 0, 0, 0] };
    const scene = parse3ds(
      cook('a', keyed([mesh], [node('mesh', 'lid', { rotation: track(key(0, [angle, 0, 0, 0])) })])).get('a.3ds'),
    );
    expect(new Keyframes(scene).objectsAt(0)[0].matrix[8]).toBeCloseTo(z);
  });

  test.each([
    [true, ['actor']],
    [false, ['helper']],
  ])("the nodes' flags decide what is hidden only if one is set (%s)", async (hidden, drawn) => {
    const recipe = keyed(
      [{ ...box('actor', 1), hidden: true }, box('helper', 1)],
      [node('mesh', 'actor', {}), node('mesh', 'helper', {}, { hidden })],
    );
    expect((await loadWhole(serve(scratch(), 'a', recipe), {})).animated.meshNames).toEqual(drawn);
  });
});

describe('notes on empty pictures', () => {
  test('a bright thing before a black wall gets none', async () => {
    const [frame] = await draw({
      meshes: [painted(moved(box('wall', 40, 40, 1), [0, 0, -3]), 'black'), box('logo', 3)],
      materials: [material('black', [0, 0, 0])],
      view: FROM_ABOVE,
    });
    expect(frame.notes.join()).not.toMatch(/black|empty/);
  });

  test.each([
    ['a speck', 400, []],
    ['it unlit', 9, [omni('behind', [0, 9, 0])]],
  ])('a camera that shows only %s is offered before a made-up view', async (_, distance, lights) => {
    const cameras = [-9, 9].map((y, at) => ({
      name: `Camera0${at + 1}`,
      ...camera([0, -distance, 0], [0, y * 1000, 0]),
    }));
    expect(await notesOf(serve(scratch(), 'a', { meshes: [box('a', 2)], cameras, lights, frames: [] }))).toEqual([
      expect.stringMatching(/try --camera Camera02, which shows a little, or --view/),
    ]);
  });

  test("the scene's own camera that shows it is offered", async () => {
    const cameras = [
      ['away', [0, -30, 0]],
      ['Camera02', [0, 0, 0]],
    ].map(([name, target]) => ({ name, ...camera([0, -9, 2], target) }));
    expect(await notesOf(serve(scratch(), 'a', { meshes: [box('a', 2)], cameras, frames: [] }))).toEqual([
      expect.stringMatching(/try --camera Camera02$/),
    ]);
  });
});

describe('Dark Forces lists', () => {
  const script = (name, count) =>
    `transform "${name}" 1 0 0 0 1 0 0 0 1 0 0 0\n`
      .repeat(count)
      .replace(/^/gm, (_, at) => `frame ${at}\n`)
      .replace(/frame \d+\n$/, '');
  const list = (lines) =>
    join(
      scratch({
        'L.O': `O 1.1\nPOD: GONE.3DO\nCLASS: 3D DATA: 0\nSEQ\n${lines}\nSEQEND\n`,
        'A.VUE': script('T', 5),
        'B.VUE': script('T', 3),
        'C.VUE': script('Camera1', 2),
      }),
      'L.O',
    );

  test.each([
    ['VUE: A.VUE "T"', 5, 145 / 9],
    ['VUE: A.VUE "T"\nFRAME_RATE: 30', 5, 36.25],
    ['VUE: A.VUE "T"\nVUE: B.VUE "T"', 3, 145 / 9],
    ['VUE: A.VUE "T"\nVUE_APPEND: B.VUE "T"', 8, 145 / 9],
    ['VUE: C.VUE "CAMERA1"', 2, 145 / 9],
  ])('%j plays as in the game, though the model is missing', async (lines, frames, fps) => {
    const job = await loadWhole(list(lines), {});
    expect([job.frames.length, job.fps]).toEqual([frames, fps]);
  });

  test('one without a scripted object is sound, though it cannot be drawn', async () => {
    expect(await inspect(list('LOGIC: ANIM'), {})).toMatchObject({
      errors: [],
      frames: 0,
      notes: [expect.stringMatching(/no object/)],
    });
    await expect(loadJob(list('LOGIC: ANIM'))).rejects.toThrow(/levels are not drawn/);
  });
});
