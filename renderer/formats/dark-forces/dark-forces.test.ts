import { describe, expect, test } from '@jest/globals';
import { gobOf } from '../../testing/archives';
import { ProblemLog } from '../problem';
import { read3do } from './read-3do';
import { readBm, readPalette } from './read-bm';
import { readGob } from './read-gob';
import { readObjectList } from './read-object-list';

const read = (reader, text) => {
  const log = new ProblemLog();
  return { result: reader(Buffer.from(text), 'f', log), problems: log.problems };
};

describe('a model', () => {
  const MODEL = `3DO 1.2
VERTICES 99
PALETTE C:\\DARK\\OWN.PAL
TEXTURES 7
TEXTURE: <NoTexture>
TEXTURE: A.BM
OBJECT "first # part"
TEXTURE -1
VERTICES 1
0: 9 9 9
OBJECT "second"
TEXTURE 1
VERTICES 2
0: 0 0 0
1: 1 0 0
2: 0 1.5 0
TRIANGLES 5
0: 0 1 2 17 GOURTEX
TEXTURE VERTICES 0
0: -1 0.25
1: 2 1
TEXTURE TRIANGLES 1
0: 1 0 0
`;
  const EXPECTED = {
    palette: 'OWN.PAL',
    vertices: [
      [9, 9, 9],
      [0, 0, 0],
      [1, 0, 0],
      [0, 1.5, 0],
    ],
    polygons: [
      {
        corners: [1, 2, 3],
        colour: 17,
        shading: 'GOURTEX',
        texture: 'A.BM',
        uvs: [
          [1, 1],
          [0, 0.25],
          [0, 0.25],
        ],
      },
    ],
  };

  test.each([
    ['with wrong counts', MODEL],
    [
      'with odd spacing',
      MODEL.replaceAll(': ', ':')
        .replace(/ (?=\d)/g, ' \t ')
        .replaceAll('\n', '\r\r'),
    ],
    [
      'in small letters',
      MODEL.replace(/^[A-Z ]+\b(?!:)|GOURTEX/gm, (word) => (/^PAL/.test(word) ? word : word.toLowerCase())),
    ],
    ['with comments', MODEL.replaceAll('\n', ' # 1: 2 3 4\n/* 0: 1\n */')],
    ['with decimal commas', MODEL.replace('1.5', '1,5')],
  ])('%s is read by its rows', (_, text) => {
    expect(read(read3do, text)).toEqual({ result: EXPECTED, problems: [] });
  });

  test.each([
    ['0 1 2 17', '0 1 3 17', 18, /no vertex 3; give one from 0 to 2/],
    ['0 1 2 17', '0 1 2 256', 18, /no colour 256/],
    ['TEXTURE 1', 'TEXTURE 2', 12, /no texture 2/],
    ['0: 1 0 0\n', '0: 1 0 2\n', 23, /no texture vertex 2/],
    ['0: 1 0 0\n', '0: 1 0 0\n1: 0 0 0\n', 24, /no polygon 1/],
    ['1: 1 0 0', '1: 1 O 0', 15, /expected x, y and z, found "O"/],
  ])('with %j as %j has one error, with its line', (from, to, line, message) => {
    expect(read(read3do, MODEL.replace(from, to)).problems).toMatchObject([
      { severity: 'error', line, message: expect.stringMatching(message) },
    ]);
  });
});

describe('an object list', () => {
  const LIST = `O 1.1
/* POD: NO.3DO */ PODS 1
POD: A.3DO # 0
pod:b.3do
CLASS: 3D DATA: 77 X: 0
class: 3d data:1 X: 0
 SEQ
  frame_rate: 20
  VUE: ONE.VUE "MY SHIP"
  VUE_APPEND: TWO.VUE "*"
 SEQEND
CLASS: SPRITE DATA: 9
  VUE: ONE.VUE
`;

  test('gives the objects that have scripts', () => {
    expect(read(readObjectList, LIST)).toMatchObject({
      result: [
        {
          model: 'b.3do',
          rate: 145 / 7,
          clips: [
            { script: 'ONE.VUE', name: 'MY SHIP' },
            { script: 'TWO.VUE', name: undefined },
          ],
        },
        { model: undefined, rate: 145 / 9, clips: [{ name: undefined }] },
      ],
      problems: [],
    });
  });

  test.each([
    ['data:1', 'data:2', 6, /no POD line 2/],
    ['rate: 20', 'rate: 0', 8, /at least 0.1/],
  ])('with %j as %j has an error', (from, to, line, message) => {
    expect(read(readObjectList, LIST.replace(from, to)).problems).toMatchObject([
      { line, message: expect.stringMatching(message) },
    ]);
  });
});

describe('a texture', () => {
  // Each index is its own colour, so the picture reads as its indices.
  const palette = Uint32Array.from({ length: 256 }, (_, index) => index + 100);
  const header = (width, height, flags, compression, size) =>
    Buffer.concat(
      [Buffer.from('BM \x1e'), Buffer.from([width, 0, height, 0, 0, 0, 0, 0, flags, 0, compression, 0, size])],
      32,
    );
  const indicesOf = (...pieces) => {
    const { width, pixels } = readBm(Buffer.concat(pieces.map((piece) => Buffer.from(piece))), 'f', palette);
    return [width, ...new Uint32Array(pixels.buffer)];
  };
  const PICTURE = [2, 103, 100, 102, 100, 101, 100];

  test('runs in columns from the bottom, packed or not', () => {
    expect(indicesOf(header(2, 3, 0, 0, 0), [1, 2, 3, 0, 0, 0])).toEqual(PICTURE);
    expect(indicesOf(header(2, 3, 0, 1, 6), [3, 1, 2, 3, 131, 0], [0, 0, 0, 0, 4, 0, 0, 0])).toEqual(PICTURE);
    expect(indicesOf(header(2, 3, 0, 2, 5), [131, 3, 1, 2, 3], [1, 0, 0, 0, 0, 0, 0, 0])).toEqual(PICTURE);
  });

  test('of several frames shows the first', () => {
    const frame = Buffer.concat([Buffer.from([2, 0, 3, 0])], 28);
    expect(indicesOf(header(1, 99, 0, 0, 0), [5, 2, 8, 0, 0, 0, 0, 0, 0, 0], frame, [1, 2, 3, 0, 0, 0])).toEqual(
      PICTURE,
    );
  });

  test('has runs of a colour, and is black at index 0 unless it says so', () => {
    expect(indicesOf(header(1, 1, 0x36, 0, 0), [0])).toEqual([1, 100]);
    expect(indicesOf(header(2, 4, 0, 1, 6), [1, 5, 130, 7, 255, 9], Buffer.alloc(8))).toEqual([
      2, 109, 109, 107, 107, 107, 107, 105, 105,
    ]);
  });

  test.each([
    [[header(2, 1, 0, 3, 0), [1, 0]], /unknown compression 3/],
    [[header(2, 1, 0, 1, 1), [128], Buffer.alloc(8)], /empty run/],
    [[header(2, 2, 0, 0, 0), [1, 2, 3]], /cut off/],
    [[Buffer.alloc(32)], /no BM mark/],
  ])('is refused (%#)', (pieces, message) => expect(() => indicesOf(...pieces)).toThrow(message));

  test('is clear at index 0 if it says so', () => {
    expect(indicesOf(header(2, 1, 8, 0, 0), [1, 0])).toEqual([2, 101, 0]);
  });

  test('takes colours of six bits', () => {
    expect(readPalette(Buffer.concat([Buffer.from([63, 21, 0])], 768), 'f')[0]).toBe(0xff0055ff);
    expect(() => readPalette(Buffer.alloc(767), 'f')).toThrow(/768 bytes/);
  });
});

test.each([
  [read3do, 'VERTICES 1\n0: 0 0 0\nQUADS 1\n0: 0 0 0 0 1\nJUNK', 'warning', 5, /"JUNK" means nothing here/],
  [read3do, 'VERTICES 1\n0: 0 0 0\nQUADS 1\n0: 0 0 0 0 1\nOBJECT\n0: 1', 'warning', 6, /"0" means nothing here/],
  [read3do, 'VERTICES 1\n0: 0 0 0\nQUADS 1\n0: 0 0 0 0 1 WET', 'warning', 4, /WET is drawn as FLAT/],
  [read3do, 'VERTICES 1\n0: 0 0 0\nQUADS 1\n0: 0 0 0 0.5 1', 'error', 4, /no vertex 0.5; give one from 0 to 0/],
  [read3do, 'VERTICES 1\n0: 0 0 0\nQUADS 1\n0: 0 0 0 -1 1', 'error', 4, /no vertex -1/],
  [read3do, 'QUADS 1\n0: 0 0 0 0 1\nTEXTURE QUADS 1\n0: 0 0 0 0', 'error', 2, /list it above this line/],
  [read3do, 'VERTICES 1\n0: 0 0', 'error', 2, /found the end of the line/],
  [read3do, 'TEXTURE 0\nVERTICES 1\n0: 0 0 0', 'error', undefined, /has no polygons/],
  [readObjectList, 'VUE: A.VUE\nCLASS: SPIRIT\nVUE:', 'error', 3, /VUE names no script/],
  [readObjectList, 'CLASS: 3D X: 0\nVUE: A.VUE', 'error', 1, /names no model/],
  [readObjectList, 'CLASS: 3D\nFRAME_RATE: 0.1\nFRAME_RATE: 0.09', 'error', 3, /found 0.09/],
])('a file has one problem (%#)', (reader, text, severity, line, message) =>
  expect(read(reader, text).problems.map((one) => [one.severity, one.line, one.message])).toEqual([
    [severity, line, expect.stringMatching(message)],
  ]),
);

test('a GOB gives its files, and says where it is cut off', () => {
  const gob = gobOf({ 'A.VUE': 'one', THIRTEEN_LONG: 'four' });
  expect(readGob(gob, 'f').map(({ name, bytes }) => [name, String(bytes)])).toEqual([
    ['A.VUE', 'one'],
    ['THIRTEEN_LONG', 'four'],
  ]);
  for (let end = 0; end < gob.length; end++)
    expect(() => readGob(gob.subarray(0, end), 'f')).toThrow(`byte ${end < 8 ? 0 : end < 19 ? 4 : 15}: `);
  gob[44] = gob.length - 10;
  expect(() => readGob(gob, 'f')).toThrow('byte 40: ');
});
