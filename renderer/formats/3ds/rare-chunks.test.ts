import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { cook, grey, key, node, track } from '../../../scenes/kit';
import { box } from '../../../scenes/shapes';
import { scratch } from '../../testing/scratch';
import { loadJob } from '../..';
import { parse3ds, parseVue } from '../parse';
import { endOfUnsized } from './lost-length';
import { chunk as c, f32, name, percent, u16, u32 } from './write/write-chunk';

// What few files hold, and so no recipe writes.

const file = (...parts) => c(0x4d4d, c(0x3d3d, ...parts));
const material = (...parts) => c(0xafff, c(0xa000, name('m')), ...parts);
const light = (...parts) => c(0x4000, name('l'), c(0x4600, f32(0, 0, 9), ...parts));
const triangle = (inMesh = [], inFaces = []) =>
  c(
    0x4000,
    name('t'),
    c(
      0x4100,
      c(0x4110, u16(3), f32(0, 0, 0, 1, 0, 0, 0, 1, 0)),
      ...inMesh,
      c(0x4120, u16(1, 0, 1, 2, 7), c(0x4130, name('m'), u16(1, 0)), ...inFaces),
    ),
  );
const auto = (flags, every) => c(0xa310, u16(0, flags), u32(100, every));

test.each([
  [
    'float twins',
    file(material(c(0xa020, c(0x10, f32(0.5, 0.5, 1)), c(0x13, f32(0.25, 0.25, 1))))),
    {
      materials: [{ diffuse: [0.25, 0.25, 1], display: { diffuse: [0.5, 0.5, 1] } }],
      gamma: { value: 2, source: 'colours' },
    },
  ],
  [
    'a linear colour alone',
    file(material(c(0xa010, c(0x13, f32(0.25, 0, 1))))),
    { materials: [{ ambient: [0.25, 0, 1] }], gamma: undefined },
  ],
  [
    'a gamma that is no round number',
    file(material(c(0xa020, c(0x10, f32(0.3, 0.5, 0.7)), c(0x13, f32(0.3 ** 1.45, 0.5 ** 1.45, 0.7 ** 1.45))))),
    { gamma: { value: 1.45 } },
  ],
  [
    'a gamma in its background alone',
    file(c(0x1200, c(0x10, f32(0.5, 0.5, 0.5)), c(0x13, f32(0.25, 0.25, 0.25))), c(0x1201)),
    { gamma: { value: 2 } },
  ],
  [
    'the old decal switch',
    file(material(c(0xa082), c(0xa200, percent(1), c(0xa300, name('a'))))),
    { materials: [{ maps: { texture1: { flags: 0x11 } } }] },
  ],
  [
    'the old shadow settings',
    file(light(c(0x4610, f32(0, 0, 0, 9, 19), c(0x4640, f32(1.5, 8), u16(300, 7, 4))))),
    { lights: [{ spot: { ownShadows: { bias: 1.5, size: 300, filter: 4 } } }] },
  ],
  ['attenuation without ranges', file(light(c(0x4625))), { lights: [{ range: [10, 100] }] }],
  [
    'a background named none',
    file(c(0x1100, name('NONE')), c(0x1101)),
    { background: { kind: 'solid', colour: [0, 0, 0] } },
  ],
  ['no shadow settings', file(), { shadows: { bias: 2, filter: 3, size: 512 }, ambient: [0, 0, 0], output: undefined }],
  [
    'a project without a pixel aspect',
    c(0xc23d, c(0xc220, u16(8)), c(0xc230, u16(6)), c(0x3d3d)),
    { output: { width: 8, height: 6, pixelAspect: 1 } },
  ],
  ['a project without a size', c(0xc23d, c(0xc220, u16(8)), c(0xc230, u16(0)), c(0x3d3d)), { output: undefined }],
  [
    'a gamma switch without data',
    c(0xc23d, c(0xcd84), c(0xcd80, f32(1.8)), c(0x3d3d)),
    { gamma: { value: 1.8, source: 'settings' } },
  ],
  [
    'a gamma setting of many digits',
    c(0xc23d, c(0xcd84), c(0xcd80, f32(1.234)), c(0x3d3d)),
    { gamma: { value: 1.23 } },
  ],
  [
    'a gamma that is switched off',
    c(0xc23d, c(0xcd84, u16(0)), c(0xcd80, f32(2)), c(0x3d3d)),
    { gamma: { value: 1, source: 'settings' } },
  ],
  [
    'a material and a map that say nothing of themselves',
    file(material(c(0xa240), c(0xa250), c(0xa200, c(0xa300, name('a'))), c(0xa33e, percent(1)))),
    {
      materials: [
        {
          ...{ transparency: 0, falloff: 0, selfIllumination: 0, reflectionBlur: 0, wireWidth: 1, shininess: 0.5 },
          maps: { texture1: { amount: 1, flags: 0, blur: 0.1, scale: [1, 1], offset: [0, 0], angle: 0 } },
        },
      ],
    },
  ],
  ...['top', 'bottom', 'left', 'right', 'front', 'back'].map((kind, at) => [
    `a saved ${kind} view`,
    file(c(0x3000, c(0x3010 + 0x10 * at, f32(1, 2, 3, 4)))),
    { defaultView: { kind, centre: [1, 2, 3], width: 4 } },
  ]),
  ['a segment', c(0x4d4d, c(0x3d3d), c(0xb000, c(0xb008, u32(3, 9)))), { keyframer: { lastFrame: 9 } }],
  [
    'rubbish in a vertex that no face uses',
    file(c(0x4000, name('t'), c(0x4100, c(0x4110, u16(2), f32(1, 2, 3, 4, NaN, 6)), c(0x4120, u16(1, 0, 0, 0, 1))))),
    { meshes: [{ vertices: Float32Array.of(1, 2, 3, 4, 0, 6) }] },
  ],
  ['a gamma setting of rubbish', c(0xc23d, c(0xcd84), c(0xcd80, f32(77)), c(0x3d3d)), { gamma: undefined }],
  ['a gamma setting that is not switched on', c(0xc23d, c(0xcd80, f32(1.8)), c(0x3d3d)), { gamma: undefined }],
])('reads %s', (_, bytes, scene) => expect(parse3ds(bytes)).toMatchObject(scene));

test.each([
  [/its own \(--samples 16/, file(material(c(0xa086)), triangle())],
  [/reflection kept from an earlier frame/, file(material(auto(9, 1)), triangle())],
  [/reflection kept from an earlier frame/, file(material(auto(1, 2)), triangle())],
  [undefined, file(material(auto(1, 1)), triangle())],
  [/"t" uses the procedural plug-in WAVE/, file(material(), triangle([c(0x4181, name('WAVE'))]))],
  [/"t" uses box mapping/, file(material(), triangle([], [c(0x4190)]))],
  [/coordinates for 1 of its 3 vertices/, file(material(), triangle([c(0x4140, u16(1), f32(0, 0))]))],
  [/does not define the material "m"/, file(triangle())],
  [undefined, file(material(), triangle([], [c(0x4130, name('unused'), u16(0))]))],
  [/the camera "gone", which the scene lacks/, file(material(), triangle(), c(0x3000, c(0x3080, name('gone'))))],
  [
    /the parent of "t" \(node 7\) is not in the file/,
    c(0x4d4d, c(0x3d3d, material(), triangle()), c(0xb000, c(0xb002, c(0xb010, name('t'), u16(0, 0, 7))))),
  ],
  [/summed-area/, file(material(c(0xa220, percent(1), c(0xa300, name('a.cub')), c(0xa351, u16(0x20)))), triangle())],
])('warns %s', async (warning, bytes) => {
  const { warnings } = await loadJob(join(scratch({ 's.3ds': bytes }), 's.3ds'));
  expect(warnings.at(0)?.message).toEqual(warning && expect.stringMatching(warning));
});

test.each([
  [/byte 0: .*found none/, c(0x4d4d, c(0x0002, u32(3)))],
  [/byte 0: .*header needs 6 bytes, but 3 are left/, Buffer.from('MM\x01')],
  [
    /byte 50: .*found NaN/,
    file(c(0x4000, name('t'), c(0x4100, c(0x4110, u16(2), f32(1, 2, 3, 4, NaN, 6)), c(0x4120, u16(1, 0, 0, 1, 0))))),
  ],
  [/a name runs past 255 bytes/, file(c(0x4000, name('n'.repeat(256))))],
  [/byte 18: .*has no header/, c(0x4d4d, c(0x3d3d), c(0xb000, c(0xb002)))],
  [
    /says it has 0 bytes, but/,
    file(
      ...Array(65)
        .fill([u16(0x1201), u32(0), c(0x1301)])
        .flat(),
      c(0x1301),
    ),
  ],
  [/found text that is none/, Buffer.from('frame 0')],
])('refuses with %s', (message, bytes) => expect(() => parse3ds(bytes)).toThrow(message));

test('parseVue refuses a scene', () => expect(() => parseVue(file())).toThrow(/read it with parse3ds/));

test.each([
  { defaultView: { kind: 'user', centre: [1, 2, 3], width: 4, horizontal: 5, vertical: 6 } },
  {
    atmosphere: {
      kind: 'layered-fog',
      bottom: 1,
      top: 2,
      density: 0.5,
      fade: 'top',
      colour: grey(0.25),
      display: { colour: grey(0.5) },
      background: false,
    },
  },
  {
    background: {
      kind: 'gradient',
      midpoint: 0.5,
      top: grey(0),
      middle: grey(0.25),
      bottom: grey(1),
      display: { top: grey(0), middle: grey(0.5), bottom: grey(1) },
    },
  },
  {
    keyframer: {
      lastFrame: 0,
      nodes: [
        node(
          'mesh',
          'a',
          { scale: track(key(0, [1, 2, 3])) },
          {
            box: [
              [1, 2, 3],
              [4, 5, 6],
            ],
            unlinked: { scale: [true, false, true] },
          },
        ),
      ],
    },
  },
])('what is written reads back (%#)', (part) =>
  expect(parse3ds(cook('s', { meshes: [box('a', 1)], ...part }).get('s.3ds'))).toMatchObject(part),
);

const twins = (...pairs) =>
  file(...pairs.map(([shown, linear]) => material(c(0xa020, c(0x10, f32(shown, 0, 1)), c(0x13, f32(linear, 0, 1))))));
const under = (gamma, ...shown) => shown.map((value) => [value, value ** gamma]);

test.each([
  [0.5, under(0.5, 0.1, 0.3, 0.5)],
  [3, under(3, 0.5, 0.7, 0.8)],
  [1.8, under(2.2, 0.02, 0.03)],
  [2.2, [...under(2.2, 0.4, 0.6), ...under(1, 0.5)]],
  [undefined, [...under(2.2, 0.4), ...under(1, 0.5)]],
  [undefined, [...under(2.2, 0.4), ...under(0.6, 0.5)]],
  [undefined, under(3, 4 / 255, 247 / 255)],
  [2, [...under(2, 0.5), ...under(1, 4 / 255, 247 / 255)]],
  [undefined, [...under(2, 0.5), ...under(1, 5 / 255)]],
  [undefined, [...under(2, 0.5), ...under(1, 246 / 255)]],
])('pairs of colours show a gamma of %s (%#)', (gamma, pairs) =>
  expect(parse3ds(twins(...pairs)).gamma?.value).toBe(gamma),
);

describe('a chunk without a length', () => {
  const unsized = (id, ...body) => Buffer.concat([u16(id), u32(0), ...body]);
  const rubbish = Buffer.alloc(5, 0xee);
  const lengthIn = (parent, ...siblings) => {
    const bytes = Buffer.concat([rubbish, unsized(1, rubbish), ...siblings]);
    return endOfUnsized(bytes, rubbish.length, { id: parent, end: bytes.length }) - rubbish.length;
  };

  test.each([
    [0x4d4d, [0x0002, 0x3d3d, 0xb000], [0x0003, 0x4000]],
    [0xc23d, [0x3d3d, 0xb000, 0xc000, 0xcfff], [0xbfff, 0xd000]],
    [0x3d3d, [0x0100, 0x3000, 0x3d3e, 0x4000, 0xafff], [0x00ff, 0x3010, 0x4100]],
    [0x4000, [0x4010, 0x4100, 0x4600, 0x4700], [0x4110, 0x4610]],
    [0x4100, [0x4110, 0x4120, 0x4140, 0x4160], [0x4130, 0x4150]],
    [0xafff, [0xa000, 0xa250, 0xa310, 0xa34c], [0xa300, 0xa34d]],
    [0xb000, [0xb001, 0xb00a], [0xb010]],
    [0x4600, [0x0001, 0xffff], [0]],
  ])('in chunk %i ends at a sibling, and not at a child', (parent, siblings, children) => {
    expect(siblings.map((id) => lengthIn(parent, c(id)))).toEqual(siblings.map(() => 11));
    expect(children.map((id) => lengthIn(parent, c(id)))).toEqual(children.map(() => 17));
  });

  test.each([
    [true, [c(0x3d3d), c(9), c(9), c(9), rubbish]],
    [false, [c(0x3d3d), c(9), c(9), rubbish]],
    [true, [c(0x3d3d), unsized(9)]],
    [false, [c(0x3d3d), unsized(0)]],
    [false, [unsized(0x3d3d)]],
    [false, [u16(0x3d3d), u32(7)]],
    [false, [u16(0x3d3d), u32(5), Buffer.from([0, 6, 0, 0, 0])]],
  ])('ends (%s) where enough headers follow each other (%#)', (ends, rest) =>
    expect(lengthIn(0x4d4d, ...rest)).toBe(ends ? 11 : 11 + Buffer.concat(rest).length),
  );

  test('may be empty, or be the whole file', () => {
    expect(parse3ds(unsized(0x4d4d, unsized(0x0002), c(0x3d3d))).warnings).toMatchObject([
      { offset: 0, message: expect.stringMatching(/read as having 18;/) },
      { offset: 6, message: expect.stringMatching(/0x0002 .* read as having 6;/) },
    ]);
  });
});

describe('an .ASC', () => {
  const MESH = `Named object: "t"
    Tri-mesh, Vertices: 3     Faces: 2
    Vertex 0: X: 1 Y: 2 Z: 3 U: 0.25 V: 0.5
    Vertex 1: X:4 Y:5 Z:6
    Vertex 2: X:7 Y:8 Z:-9
    Face 0: A:0 B:1 C:2 AB:1 BC:0 CA:0
    Material:"RED"
    Smoothing: 1, 3
    Face 1: A:2 B:1 C:0
    Material:"RED"
    `;
  const LAMP = 'Named object: "l"\nDirect light\nPosition: X:1 Y:2 Z:3\nLight color: Red=1 Green=0.5 Blue=0\n';
  const SPOT = `${LAMP}Spotlight to: X:4 Y:5 Z:6\n`;
  const read = (text) => parse3ds(Buffer.from(text), 'a.asc');

  test('has materials by name, smoothing groups, edges and map coordinates', () =>
    expect(read(MESH)).toMatchObject({
      meshes: [
        {
          uvs: Float32Array.of(0.25, 0.5, 0, 0, 0, 0),
          faces: Uint16Array.of(0, 1, 2, 4, 2, 1, 0, 7),
          smoothing: Uint32Array.of(5, 0),
          materialGroups: [{ material: 'RED', faces: Uint16Array.of(0, 1) }],
        },
      ],
      materials: [{ name: 'RED', diffuse: grey(0.7) }],
      warnings: [{ message: expect.stringMatching(/does not define its materials/) }],
    }));

  test('has lights', () =>
    expect(read(`${LAMP}${SPOT}${SPOT}Hotspot size: 10 degrees\nFalloff size: 20 degrees`)).toMatchObject({
      lights: [
        { position: [1, 2, 3], colour: [1, 0.5, 0], spot: undefined },
        { spot: { target: [4, 5, 6], hotspot: 44, falloff: 45, shadows: false, roll: 0, aspect: 1 } },
        { spot: { hotspot: 10, falloff: 20 } },
      ],
      warnings: [],
    }));

  test.each([
    [MESH.replace('C:2 AB', 'C:3 AB'), /a.asc:6:1: .*uses a vertex that "t" lacks/],
    [MESH.replace('A:0 B', 'A:-1 B'), /uses a vertex that "t" lacks/],
    [MESH.replace('Faces: 2', 'Faces: 3'), /a.asc:1:1: .*3 vertices and 3 faces, found 3 and 2/],
    [MESH.replace('Vertices: 3', 'Vertices: 4'), /4 vertices and 2 faces, found 3 and 2/],
    [MESH.replace('X:4', 'X:nan'), /a.asc:4:1: .*expected 4 ordinary numbers/],
    [MESH.replace(' Z:6', ''), /expected 4 ordinary numbers/],
    [LAMP.replace('Position', 'Place'), /a.asc:1:1: .*"l" has no "Position" line/],
    [MESH.replace(' C:0', ''), /a.asc:9:1: .*expected 4 ordinary numbers/],
    [LAMP.replace(' Z:3', ''), /expected 3 ordinary numbers/],
    [`${MESH}${'Face 2: A:0 B:1 C:2\n'.repeat(0xfffe)}`.replace('Faces: 2', 'Faces: 65536'), /over the limit of 65535/],
  ])('is refused where it is damaged (%#)', (text, message) => expect(() => read(text)).toThrow(message));
});
