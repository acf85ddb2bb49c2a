import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { ProblemLog } from '../problem';
import { Lexer } from './lexer';

const lexerOf = (text) => new Lexer(Buffer.from(text), 'f', new ProblemLog());
const number = (text, value = Number(text)) => ({ text, kind: 'number', value });
const word = (text) => ({ text, kind: 'word', value: text });
const quoted = (text) => ({ text, kind: 'quoted', value: text.slice(1, -1) });

const TOKENS = [
  ...['0', '-7', '19', '123456789', '9876543210', '.5', '-0.25', '5.', '+3', '1e3', '1.234567891234'].map((text) =>
    number(text),
  ),
  number('-0', 0),
  number('2,5', 2.5),
  number('8,', 8),
  ...['to', 'topp', 'tür', '-', '.', '1:', '1.5:', '9x', '1.2.3', '--1', '!', 'a/b', '/x', 'a-*b', 'a./b', "it's"].map(
    (text) => word(text),
  ),

  word('ToP'),
  ...['"top"', '""', '"a # b"', `'a "b'`].map(quoted),
];
const GAPS = [
  ' ',
  '\t',
  '   ',
  '\x0c',
  '\n',
  '\r',
  '\r\n',
  '\n\r',
  '\n\n ',
  '#1\n',
  '// 1\r',
  ' // 1\n',
  '/**/',
  '/*/\r\n1\n*/',
];

test('every token is found with its kind, value and place, whatever stands between', () => {
  const pairs = fc.array(fc.tuple(fc.constantFrom(...TOKENS), fc.constantFrom(...GAPS)), { size: 'medium' });
  fc.assert(
    fc.property(pairs, fc.boolean(), (chosen, isCut) => {
      const whole = chosen.map(([{ text }, gap], at) => text + (isCut && at === chosen.length - 1 ? '' : gap));
      const lexer = lexerOf(whole.join(''));
      const lines = whole.join('').split(/\r\n?|\n/);
      chosen.forEach(([token], at) => {
        const before = whole
          .slice(0, at)
          .join('')
          .split(/\r\n?|\n/);
        const value = lexer.kind === 'number' ? lexer.value : lexer.text;
        expect({ text: lexer.spelling, kind: lexer.kind, value }).toEqual(token);
        expect([lexer.place(), lexer.startsLine]).toEqual([
          {
            file: 'f',
            line: before.length,
            column: before.at(-1).length + 1,
            excerpt: lines[before.length - 1].slice(0, 160),
          },
          at === 0 || /[\r\n]/.test(chosen[at - 1][1]),
        ]);
        lexer.next();
      });
      expect([lexer.kind, lexer.startsLine]).toEqual(['end', true]);
    }),
    { seed: 1, numRuns: 60 },
  );
});

test.each([
  ['1 -2.5\t3 4 ', [1, -2.5, 3], '4'],
  ['1\t-20 \n', [1, -20], ''],
  ['1 2\n3 ', [1, 2], '3'],
  ['1\n2 ', [1], '2'],
  ['1 2e1 3 ', [1], '2e1'],
  ['1 999999999 0.999999999 ', [1, 999999999, 0.999999999], ''],
  ['1 1234567.12345678 12345678.12345678 ', [1, 1234567.12345678], '12345678.12345678'],
])('the plain numbers of %j are taken in one go', (text, taken, next) => {
  const [lexer, into] = [lexerOf(text), new Float64Array(4)];
  expect([...into.subarray(1, lexer.takeNumbers(into, 1, 4))]).toEqual(taken);
  expect(lexer.spelling).toBe(next);
});

test('a long line is quoted by its first 160 bytes, and a long word by 255', () => {
  const lexer = lexerOf(`${'é'.repeat(100)} ${'1'.repeat(300)}`);
  lexer.next();
  expect([lexer.place(), lexer.kind, lexer.spelling, lexer.text]).toEqual([
    { file: 'f', line: 1, column: 202, excerpt: 'é'.repeat(80) },
    'word',
    ...Array(2).fill('1'.repeat(255)),
  ]);
});
