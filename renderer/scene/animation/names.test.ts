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
