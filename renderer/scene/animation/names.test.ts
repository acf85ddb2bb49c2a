import { expect, test } from '@jest/globals';
import { decode, encode } from 'iconv-lite';
import { decodeName } from '../../formats/text';
import { NameIndex } from './names';

test.each([
  ['box', 1],
  ['Box', 0],
  ['BOX', 0],
  ['wheel.left', 2],
  ['car.wheel', 2],
  ['Headlight left', 3],
  ['lamp', undefined],
])('finds %s', (name, index) => {
  expect(new NameIndex(['Box', 'box', 'Wheel', 'Headlight ']).find(name)).toBe(index);
});

test('long names that start alike find the meshes that the exporter counted', () => {
  const index = new NameIndex(['Lamppost 0', 'Lamppost l']);
  expect(['Lamppost left', 'Lamppost lower', 'Lamppost left'].map((name) => index.find(name))).toEqual([1, 0, 1]);
});

test.each(['Tür', 'Größe', 'Åke', 'Søren', 'été'])('%s is found whichever code page each file is in', (name) => {
  const pages = ['utf8', 'cp850', 'cp1252'];
  for (const inScene of pages) {
    for (const inScript of pages) {
      const index = new NameIndex(['Tor', decodeName(encode(name, inScene))]);
      expect([inScene, inScript, index.find(decodeName(encode(name, inScript)))]).toEqual([inScene, inScript, 1]);
    }
  }
});

test('a Cyrillic name from DOS is found from UTF-8', () => {
  expect(new NameIndex([decode(encode('Дверь', 'cp866'), 'cp437')]).find('Дверь')).toBe(0);
});

test.each([
  [
    ['Lamppost', 'Lamppost~2', 'Lamppost~3'],
    ['Lamppost1', 'Lamppost2', 'Lamppost3', 'LAMPPOST2'],
    [0, 1, 2, 1],
  ],
  [['Lamppost', 'Ninechars'], ['Lamppost1'], [undefined]],
  [
    ['Object01', 'Objects0'],
    ['Object012', 'Objects0a', 'Objects01'],
    [undefined, 1, undefined],
  ],
  [
    ['Lamppost l', 'Lamppost 0'],
    ['Lamppost l.a', 'Lamppost l.b'],
    [0, 0],
  ],
  [
    ['a', 'a', 'A'],
    ['a', 'A', ' A'],
    [0, 2, 0],
  ],
  [
    ['Lamppost l', 'Lamppost 9', 'Lamppost10'],
    [...'abcdefghijkl'].map((end) => `Lamppost l${end}`),
    [...Array(10).fill(0), 1, 2],
  ],
])('among %j, %j are found', (names, asked, found) => {
  const index = new NameIndex(names);
  expect(asked.map((name) => index.find(name))).toEqual(found);
});
