import { normalize } from 'node:path';
import { expect, test } from '@jest/globals';
import { parseOutputs, pathOfFrame } from './outputs';

const NAME = { name: 'w#1.v2', path: 'in/w#1.v2', inFolder: 'w#1.v2' };

test.each([
  ['frames', '0007', 'frames/w#1.v2_0007.png'],
  ['take.2', '12345', 'take.2/w#1.v2_12345.png'],
  ['film.mp4/', '0007_2', 'film.mp4/w#1.v2_0007_2.png'],
  ['a#b/F##.TGA', '0007', 'a#b/F07.TGA'],
  ['{name}/{name}-######.jpg', '-0007', 'w#1.v2/w#1.v2--000007.jpg'],
  ['one.png', '0007', 'one.png'],
])('%s names frame %s', (out, label, path) => {
  expect(pathOfFrame(parseOutputs([out], NAME, false).sequences[0], { label })).toBe(normalize(path));
});

test.each([
  ['a.avi', false],
  ['f####.bmp', false],
  ['f####.gif', false],
  ['f####.jpg', true],
  ['a.mp4', true],
  ['', false],
])('%j is refused, with alpha %s', (out, alpha) => {
  expect(() => parseOutputs([out], NAME, alpha)).toThrow(expect.objectContaining({ name: 'UsageError' }));
});
