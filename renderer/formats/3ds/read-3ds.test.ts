import { describe, expect, test } from '@jest/globals';
import { cook } from '../../../scenes/kit';
import { RECIPES } from '../../../scenes/recipes';
import { parse3ds } from '../parse';

// The bytes here are spelled out, with no help from the project's writer or its table of ids.
const hex = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex');
const f32 = (...values) => Buffer.from(Float32Array.from(values).buffer);
const u16 = (...values) => Buffer.from(Uint16Array.from(values).buffer);
const text = (name) => Buffer.from(`${name}\0`, 'latin1');
const c = (id, ...parts) =>
  Buffer.concat([u16(id), Buffer.from(Uint32Array.of(6 + Buffer.concat(parts).length).buffer), ...parts]);
const file = (...editor) => c(0x4d4d, c(0x3d3d, ...editor));
const percent = (id, value) => c(id, c(0x30, u16(value)));
const triangle = (flags, ...more) =>
  c(
    0x4000,
    text('t'),
    c(0x4100, c(0x4110, u16(3), f32(0, 0, 0, 1, 0, 0, 0, 1, 0)), c(0x4120, u16(1, 0, 1, 2, flags), ...more)),
  );
const materialOf = (...parts) => parse3ds(file(c(0xafff, c(0xa000, text('m')), ...parts))).materials[0];
const nodeOf = (name, parent, ...more) => c(0xb002, c(0xb010, text(name), u16(0, 0, parent)), ...more);

const TRIANGLE = hex(
  '4d4d 6c000000  3d3d 66000000  0040 60000000 54817200  0041 56000000' +
    '1041 2c000000 0300  00000000 00000000 00000000  0000803f 00000000 00000000  00000000 00000040 00000000' +
    '2041 24000000 0100 0000 0100 0200 0700  3041 0a000000 4100 0000  5041 0a000000 05000000',
);

test('reads a file given byte by byte', () => {
  const [mesh] = parse3ds(TRIANGLE).meshes;
  expect([
    mesh.name,
    [...mesh.vertices],
    [...mesh.faces],
    [...mesh.smoothing],
    mesh.materialGroups[0].material,
  ]).toEqual(['Tür', [0, 0, 0, 1, 0, 0, 0, 2, 0], [0, 1, 2, 7], [5], 'A']);
});

test('reads a project, and passes over unknown chunks and padding', () => {
  expect(
    parse3ds(Buffer.concat([c(0xc23d, c(0x2d2d, hex('ffffffffffffff')), c(0x3d3d, triangle(7))), hex('1a1a00')]))
      .meshes,
  ).toHaveLength(1);
});

describe('materials', () => {
  test('prefer the linear colour, and get their strength from the shininess in Release 2', () => {
    const material = materialOf(
      c(0xa020, c(0x11, hex('ff0000')), c(0x12, hex('3300ff'))),
      percent(0xa040, 30),
      c(0xa050, c(0x31, f32(0.25))),
    );
    expect(material).toMatchObject({ diffuse: [0.2, 0, 1], shininess: 0.3, transparency: 0.25, shading: 'phong' });
    expect(material.strength).toBeCloseTo(0.454, 3);
  });

  test('have their switches', () => {
    const material = materialOf(
      c(0xa100, u16(4)),
      c(0xa081),
      c(0xa083),
      c(0xa085),
      c(0xa087, f32(2)),
      c(0xa088),
      c(0xa08c),
      c(0xa08e),
      c(0xa080),
      percent(0xa052, 40),
      c(0xa08a),
      percent(0xa053, 50),
    );
    expect(material).toMatchObject({
      shading: 'metal',
      twoSided: true,
      additive: true,
      wire: true,
      wireWidth: 2,
      faceMap: true,
      soften: true,
      wireInUnits: true,
      selfIllumination: 1,
      falloff: -0.4,
      reflectionBlur: 0,
    });
  });

  test('with shading 0 are flat two-sided wire', () => {
    expect(materialOf(c(0xa100, u16(0)), percent(0xa050, 50))).toMatchObject({
      shading: 'flat',
      wire: true,
      twoSided: true,
      transparency: 0,
      strength: 0,
    });
  });

  test.each([
    ['texture1', 0xa200, 0xa33e],
    ['texture2', 0xa33a, 0xa340],
    ['opacity', 0xa210, 0xa342],
    ['bump', 0xa230, 0xa344],
    ['specular', 0xa204, 0xa348],
    ['shininess', 0xa33c, 0xa346],
    ['selfIllumination', 0xa33d, 0xa34a],
    ['reflection', 0xa220, 0xa34c],
  ])('have a %s map and mask', (slot, mapId, maskId) => {
    const { maps, masks } = materialOf(
      c(
        mapId,
        c(0xa300, text('A.TGA')),
        c(0xa351, u16(0x12)),
        c(0xa354, f32(2)),
        c(0xa356, f32(3)),
        c(0xa358, f32(4)),
        c(0xa35a, f32(5)),
        c(0xa35c, f32(6)),
      ),
      c(maskId, c(0xa300, text('B.TGA'))),
    );
    expect([maps[slot], masks[slot].file]).toMatchObject([
      { file: 'A.TGA', flags: 0x12, scale: [2, 3], offset: [4, 5], angle: 6 },
      'B.TGA',
    ]);
  });

  test('upgrade old bump amounts, decals and blur', () => {
    const old = (amount) =>
      materialOf(c(0xa230, c(0x30, u16(amount)), c(0xa300, text('A')), c(0xa350, u16(1)), c(0xa352, f32(8)))).maps.bump;
    expect([old(10), old(21)]).toMatchObject([{ amount: 0.4, flags: 0x11, blur: 1 }, { amount: 1 }]);
  });

  test('tell a flat mirror from a cube', () => {
    expect(
      ['0300 1100 64000000 01000000', '0300 0100 32000000 01000000', '0300 1000 64000000 01000000'].map(
        (bytes) => materialOf(c(0xa310, hex(bytes))).autoReflection,
      ),
    ).toEqual([{ flat: true, size: 100 }, { flat: false, size: 50 }, undefined]);
  });
});

test('reads a spot with all its settings', () => {
  const spot = c(
    0x4610,
    f32(4, 5, 6, 20, 30),
    c(0x4630),
    c(0x4627),
    c(0x4641, f32(1, 4), u16(300)),
    c(0x4651),
    c(0x4657, f32(0.5)),
    c(0x4652),
    c(0x4653, text('P.GIF')),
    c(0x4656, f32(15)),
  );
  const [light] = parse3ds(
    file(
      c(
        0x4000,
        text('L'),
        c(
          0x4600,
          f32(1, 2, 3),
          c(0x10, f32(1, 0.5, 0)),
          c(0x4620),
          c(0x465b, f32(-2)),
          c(0x4625),
          c(0x4655, f32(50)),
          c(0x4654, text('a')),
          c(0x4654, text('b')),
          spot,
        ),
      ),
    ),
  ).lights;
  expect(light).toEqual({
    name: 'L',
    position: [1, 2, 3],
    colour: [1, 0.5, 0],
    off: true,
    multiplier: -2,
    range: [5, 50],
    excludes: ['a', 'b'],
    spot: {
      target: [4, 5, 6],
      hotspot: 20,
      falloff: 30,
      roll: 15,
      shadows: true,
      rayTraced: true,
      ownShadows: { bias: 1, filter: 4, size: 300 },
      rectangular: true,
      aspect: 0.5,
      overshoot: true,
      projector: 'P.GIF',
    },
  });
});

test('a background or atmosphere counts only with its "use" chunk', () => {
  const saved = [
    c(0x1300, f32(0.25), ...[1, 2, 3].map((level) => c(0x10, f32(level, 0, 0)))),
    c(0x2200, f32(1, 50, 9, 100), c(0x10, f32(0, 1, 0)), c(0x2210)),
  ];
  expect(parse3ds(file(...saved))).toMatchObject({
    background: { kind: 'solid', colour: [0, 0, 0] },
    atmosphere: undefined,
  });
  expect(parse3ds(file(...saved, c(0x1301), c(0x2201)))).toMatchObject({
    background: { midpoint: 0.25, bottom: [1, 0, 0], top: [3, 0, 0] },
    atmosphere: { near: 1, nearAmount: 0.5, far: 9, farAmount: 1, colour: [0, 1, 0], background: true },
  });
});

test("the saved user view has the opposite horizontal angle to a script's", () => {
  expect(parse3ds(file(c(0x3000, c(0x3070, f32(1, 2, 3, 40, -20, 30, 0))))).defaultView).toEqual({
    kind: 'user',
    centre: [1, 2, 3],
    width: 40,
    horizontal: 20,
    vertical: 30,
  });
});

test.each([
  [2, 0x10],
  [3, 0x810],
])('face flag 0x10 in editor version %d', (version, flags) => {
  expect(parse3ds(file(c(0x3d3e, u16(version, 0)), triangle(0x10))).meshes[0].faces[3]).toBe(flags);
});

test('reads keys with only the settings that their mask names', () => {
  const position = c(0xb020, u16(3, 0, 0, 0, 0, 1, 0), u16(7, 0, 0b10100), f32(0.5, 0.25, 1, 2, 3));
  const { nodes } = parse3ds(c(0x4d4d, c(0x3d3d), c(0xb000, nodeOf('a', -1), nodeOf('b', 0, position)))).keyframer;
  expect(nodes[1]).toMatchObject({
    parent: 0,
    tracks: {
      position: {
        ends: 'loop',
        keys: [{ frame: 7, tension: 0, bias: 0.5, easeTo: 0, easeFrom: 0.25, value: [1, 2, 3] }],
      },
    },
  });
});

test.each([
  [
    'a cut-off file',
    TRIANGLE.subarray(0, 60),
    /a.3ds: byte 0: error: chunk 0x4D4D says it has 108 bytes, but it can have 6 to 60; the file is cut off/,
  ],
  [
    'a count beyond its chunk',
    file(c(0x4000, text('t'), c(0x4100, c(0x4110, u16(60000))))),
    /byte 34: .*60000 vertices need 720000 bytes/,
  ],
  ['a chunk shorter than its header', file(hex('0040 03000000')), /byte 12: .*says it has 3 bytes/],
  [
    'NaN in a vertex that a face uses',
    file(c(0x4000, text('t'), c(0x4100, c(0x4110, u16(1), f32(0, NaN, 0)), c(0x4120, u16(1, 0, 0, 0, 0))))),
    /byte 38: .*found NaN/,
  ],
  [
    'a face beyond the vertices',
    file(c(0x4000, text('t'), c(0x4100, c(0x4120, u16(1, 0, 1, 2, 0))))),
    /face 0 of "t" uses vertex 2/,
  ],
  [
    'four billion keys',
    c(0x4d4d, c(0x3d3d), c(0xb000, nodeOf('a', -1, c(0xb020, u16(0, 0, 0, 0, 0, -1, -1))))),
    /4294967295 keys need/,
  ],
  ['a parent loop', c(0x4d4d, c(0x3d3d), c(0xb000, nodeOf('a', 1), nodeOf('b', 0))), /"a" is its own ancestor/],
  [
    'too many lights',
    file(Buffer.concat(Array(4097).fill(c(0x4000, text('l'), c(0x4600, f32(0, 0, 0)))))),
    /4097 lights is over the limit of 4096/,
  ],
  ['too many frames', c(0x4d4d, c(0x3d3d), c(0xb000, c(0xb008, u16(0, 0, 0, 0x7000)))), /frames is over the limit/],
])('refuses %s', (_, bytes, message) => expect(() => parse3ds(bytes, 'a.3ds')).toThrow(message));

test('what the recipes write reads back', () => {
  // Colours are stored in 8 bits.
  const near = (value) => (typeof value === 'number' ? expect.closeTo(value, value > 99 ? 0 : 2) : value);
  const loosely = (value) => JSON.parse(JSON.stringify(value), (_, inner) => near(inner));
  for (const [name, recipe] of Object.entries(RECIPES).filter(([, { meshes }]) => meshes)) {
    const { materials, lights, background, atmosphere, keyframer, meshes } = recipe;
    const read = parse3ds(cook(name, recipe).get(`${name}.3ds`));
    expect(read).toMatchObject(loosely({ materials, lights, background, atmosphere, keyframer }));
    expect(read.meshes.map(({ vertices }) => Buffer.from(vertices.buffer).toString('hex'))).toEqual(
      meshes.map(({ vertices }) => Buffer.from(vertices.buffer).toString('hex')),
    );
  }
});

test('reads an .ASC file across a page break', () => {
  const { meshes, ambient, cameras } = parse3ds(
    Buffer.from(`Ambient light color: Red=0.3 Green=0.2 Blue=0.1
Named object: "Box 1"
Tri-mesh, Vertices: 3     Faces: 1
Vertex list:
Vertex 0:  X:-1.5     Y: 0     Z: 0
     Page 1
Vertex 1:  X: 1     Y: 0     Z: 0
Vertex 2:  X: 0     Y: 2     Z: 0
Face list:
Face 0:    A:0 B:1 C:2 AB:1 BC:0 CA:1
Smoothing:  1, 3
Named object: "Eye"
Camera (50.000000mm)
Position:  X:1 Y:2 Z:3
Target:  X:0 Y:0 Z:0
Bank angle: 5.00 degrees`),
  );
  expect([ambient, [...meshes[0].vertices], [...meshes[0].faces], meshes[0].smoothing[0]]).toEqual([
    [0.3, 0.2, 0.1],
    [-1.5, 0, 0, 1, 0, 0, 0, 2, 0],
    [0, 1, 2, 5],
    5,
  ]);
  expect(cameras).toEqual([
    { name: 'Eye', kind: 'camera', position: [1, 2, 3], target: [0, 0, 0], roll: 5, focal: 50 },
  ]);
});
