import { expect, test } from '@jest/globals';
import { condenseProblems } from './condense-problems';
import { printableJson } from '../common/printable';
import { identify } from './identify';
import { decodeImage } from './images/decode-image';
import { parseVue } from './parse';
import { ProblemLog } from './problem';

const MATRIX = '1 0 0 0 1 0 0 0 1 0 0 0';

test.each([
  ['\xd0\xcf\x11\xe0', /3ds Max scene/],
  ['\x1f\x8b\x08', /compressed archive/],
  ['\n<!DOCTYPE html>', /web page/],
  [' \r\n', /is empty/],
])('a file that starts %j is named for what it is', (head, message) =>
  expect(() => identify(Buffer.from(head, 'latin1'), 'f')).toThrow(message),
);

test('a map that is a Git LFS pointer is named so', () =>
  expect(decodeImage(Buffer.from('version https://git-lfs.github.com/spec/v1'), 'f')).rejects.toThrow(/git lfs pull/));

test.each([
  ['camera 1 0 0 0 0 0 0 -1', /must not be negative/],
  [`frame 0\ntransform "a" ${MATRIX}\nVERSION 201`, /another matrix space/],
])('the script %j is refused', (text, message) => expect(() => parseVue(text)).toThrow(message));

test.each([
  [
    'a bare header',
    `vue\ntransform "a" ${MATRIX}`,
    { version: 0, warnings: [], frames: [{ objects: [{ name: 'a' }] }] },
  ],
  ['a lens of 0', 'camera 1 0 0 0 0 0 0 0', { frames: [{ view: { focal: 0 } }] }],
  [
    'a shadow flag on a line of its own',
    'frame 0\nspotlight "s" 1 0 0 0 0 0 1 1 1 9 19\n1\n',
    { warnings: [], frames: [{ lights: [{ spot: { shadows: true } }] }] },
  ],
  [
    'a stray number after a spot',
    'frame 0\nspotlight "s" 1 0 0 0 0 0 1 1 1 9 19\n7\n',
    { warnings: [{ line: 3 }], frames: [{ lights: [{ spot: { shadows: false } }] }] },
  ],
  [
    'a light that outlasts its lines',
    `light "l" 1 0 0 1 1 1\nlight "l" 2 0 0 1 1 1\n${`transform "a" ${MATRIX}\n`.repeat(3)}`,
    { frames: [1, 2, 2].map((x) => ({ lights: [{ position: [x, 0, 0] }] })) },
  ],
  ...['LE', 'BE'].map((order) => {
    const wide = Buffer.from(Uint32Array.from('\ufefftop 0 0 0 5', (letter) => letter.charCodeAt(0)).buffer);
    return [`UTF-32${order}`, order === 'BE' ? wide.swap32() : wide, { frames: [{ view: { width: 5 } }] }];
  }),
])('a script may have %s', (_, text, script) => expect(parseVue(text)).toMatchObject(script));

test('a log lists 200 problems of a kind, and throws any error on that is not about a file', () => {
  const log = new ProblemLog();
  for (let count = 0; count < 300; count++) log.warn({ file: 'f' }, `number ${count}`);
  expect(log.problems.slice(199).map(({ message }) => message)).toEqual([
    'number 199',
    'more warnings follow; mend these to see them',
  ]);
  expect(() => log.attempt(() => JSON.parse('{'))).toThrow(SyntaxError);
});

test("a scene's lost maps are condensed to one problem, its guessed ones to another, and one alone stays", () => {
  const warning = (file, more) => ({ severity: 'warning', file, message: 'own', ...more });
  const problems = [...'abcdef'].map((lostMap) => warning('one', { lostMap }));
  problems.push(
    warning('one'),
    warning('one'),
    warning('two', { lostMap: 'z' }),
    ...[...'xy'].map((guessedMap) => warning('one', { guessedMap })),
  );
  expect(condenseProblems(problems).map(({ message }) => message)).toEqual([
    '6 maps were not found (a, b, c, d, e, f); give their folder with --maps',
    ...['own', 'own', 'own'],
    expect.stringMatching(/^2 maps are missing, and files of similar names are used \(x, y\)/),
  ]);
});

test('JSON for a terminal holds no character that steers it', () =>
  expect(printableJson(['\x9b\u202e'])).toBe('["\\u009b\\u202e"]'));
