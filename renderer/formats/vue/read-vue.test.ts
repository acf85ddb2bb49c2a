import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { encode } from 'iconv-lite';
import { parseVue } from '../parse';
import { ProblemLog } from '../problem';
import { AXIS_VIEWS } from '../values';
import { readVue } from './read-vue';
import { writeVue } from './write-vue';

const MATRIX = '1 0 0 0 1 0 0 0 1 4.5 -5 6';
const matrix = [1, 0, 0, 0, 1, 0, 0, 0, 1, 4.5, -5, 6];
const CLEAN = `VERSION 201\n\nframe 3\ntransform "Tür 1" ${MATRIX}\nspotlight "S" 1 2 3 4 5 6 0.1 0.2 0.3 20 30.5 1\ncamera 1 2 3 4 5 6 7 50\n`;

/** Without the places, which differ between spellings. */
const meaning = ({ version, frames }) =>
  JSON.parse(
    JSON.stringify({ version, frames }, (key, value) => (key === 'line' || key === 'column' ? undefined : value)),
  );
const warningsOf = (text) => parseVue(text).warnings.map(({ line, column, message }) => `${line}:${column} ${message}`);

test('reads every command', () => {
  const { version, frames, warnings } = parseVue(`frame 7
    transform "a b" ${MATRIX}
    morph "m" 2 "p" 0.25 "q" .75 ${MATRIX}
    light "L" 1 2 3 1 .5 -7.35089E-17
    light "Max" 1 2 3 1 1 1 1
    spotlight "R2" 1 2 3 4 5 6 0.1 0.2 0.3 20 30
    user 1 2 3 20 30 0 400
    frame 9
    left 1 2 3 40`);
  expect(warnings).toEqual([]);
  expect(meaning({ version, frames })).toEqual({
    version: 0,
    frames: [
      {
        number: 7,
        objects: [
          { name: 'a b', matrix },
          {
            name: 'm',
            matrix,
            morph: [
              { name: 'p', weight: 0.25 },
              { name: 'q', weight: 0.75 },
            ],
          },
        ],
        lights: [
          { name: 'L', position: [1, 2, 3], colour: [1, 0.5, -7.35089e-17] },
          { name: 'Max', position: [1, 2, 3], colour: [1, 1, 1] },
          {
            name: 'R2',
            position: [1, 2, 3],
            colour: [0.1, 0.2, 0.3],
            spot: { target: [4, 5, 6], hotspot: 20, falloff: 30, shadows: false },
          },
        ],
        view: { kind: 'user', centre: [1, 2, 3], horizontal: 20, vertical: 30, width: 400 },
      },
      { number: 9, objects: [], lights: [], view: { kind: 'left', centre: [1, 2, 3], width: 40 } },
    ],
  });
});

describe('means the same', () => {
  const curly = CLEAN.replace(/"(.*?)"/g, '\u201c$1\u201d');
  test.each([
    ['with a UTF-8 mark', `\ufeff${CLEAN}`],
    ['in UTF-16', encode(CLEAN, 'utf16-le', { addBOM: true })],
    ['in big-endian UTF-16 without a mark', encode(CLEAN, 'utf16-be')],
    ['in the DOS code page', encode(CLEAN, 'cp437')],
    ['in the Windows code page', encode(CLEAN, 'cp1252')],
    ['with curly quotes', curly],
    ['with Windows curly quotes', encode(curly, 'cp1252')],
    ['with CR', CLEAN.replaceAll('\n', '\r')],
    ['with CRLF, Ctrl-Z and padding', `${CLEAN.replaceAll('\n', '\r\n')}\x1aleft over\0\0`],
    ['with zeros at the end', `${CLEAN}\0\0\0`],
    [
      'with tabs, hard spaces and a typographic minus',
      CLEAN.replaceAll(' 0', '\t0').replaceAll(' 2', '\u00a02').replace('-', '\u2212'),
    ],
    ['in other letter case', CLEAN.replace(/^\w+/gm, (word) => word.toUpperCase()).replace('VERSION', 'Version')],
    ['wrapped after every number', CLEAN.replace(/(\d) /g, '$1\n  ')],
    ['with decimal commas', CLEAN.replaceAll('.', ',')],
    ['with commas between numbers', CLEAN.replace(/(\d) /g, '$1, ')],
    [
      'with comments',
      `# one\n${CLEAN.replace('frame 3', '/* two\nframe 1 */ frame 3 // three').replace(' 50', ' 50/* four */')}`,
    ],
    ['with an unquoted name', CLEAN.replace('"S"', 'S')],
    ['under a title', `My walk, take 2\n${CLEAN}`],
    ['under a title that starts like a command', `Camera test 2\n${CLEAN}`],
  ])('%s', (_, source) => expect(meaning(parseVue(source))).toEqual(meaning(parseVue(CLEAN))));
});

test('without frame lines, the n-th line of a name is its n-th frame', () => {
  const line = (name, x) => `transform ${name} 1 0 0 0 1 0 0 0 1 ${x} 0 0\n`;
  const { version, frames } = parseVue(`vue 1\n${line('a', 1)}${line('a', 2)}${line('b', 3)}${line('A', 4)}`);
  expect(version).toBe(1);
  expect(frames.map(({ objects }) => objects.map((object) => object.matrix[9]))).toEqual([[1, 3], [2], [4]]);
});

test('a mistyped command or a stray line is a warning with its place, and the rest is read', () => {
  const text = `frame 0\n  tran8sform "a" ${MATRIX}\n\t0.00\ntransform "b" ${MATRIX}\nfarme 1\ntransform "c" ${MATRIX}`;
  expect(warningsOf(text)).toEqual([
    expect.stringMatching(/^2:3 "tran8sform".*did you mean "transform"/),
    expect.stringMatching(/^3:2 "0.00" is no command/),
    expect.stringMatching(/^5:1 "farme" is read as "frame"/),
  ]);
  expect(parseVue(text).frames.map(({ objects }) => objects.map(({ name }) => name))).toEqual([['b'], ['c']]);
});

test.each([
  [
    'spotlight "s" 1 2 3 4 5 6 7 8 9\nframe 1',
    /walk.vue:2:1: error: spotlight needs 11 or 12 numbers, found 9; add.*\n {4}spotlight "s"/,
  ],
  [`transform "a" ${MATRIX} 7`, /2:1: .*needs 12 matrix numbers, found 13/],
  ['transform "a" 1 0 NaN', /2:19: .*needs a number here, found NaN/],
  ['top 0 0 1e999 5', /2:9: .*over the limit/],
  ['camera 1 2 3 4', /2:1: .*found 4; the file ends here/],
  ['camera 1 2 3 1 2 3 0 50', /camera is on its own target/],
  ['top 0 0 0 0', /width must be above 0/],
  [`transform "a ${MATRIX}`, /2:11: .*no closing quote/],
  ['morph "m" 5 "a" 1', /1 to 4 targets/],
  ['frame 1.5', /must be whole/],
  ['top 0.5 0 0 1,234', /2:13: .*decimals or thousands/],
  ['/* and then', /2:1: .*never closed/],
])('refuses %j', (line, message) => expect(() => parseVue(`frame 0\n${line}`, 'walk.vue')).toThrow(message));

test('reports every error in one run', () => {
  expect(() => parseVue('frame 0\ntop 1\nlight "l" x\nframe\n')).toThrow(/:2:1:[^]*:3:11:[^]*:4:1:/);
});

test("a file's control characters do not reach a message", () => {
  expect(() => parseVue('frame 0\ntop 1 é\u009b2J \x1b[2J')).toThrow(/^[^\x1b\x9b]*\\u\{9b\}[^\x1b\x9b]*$/);
});

test('what is written reads back', () => {
  const number = fc.double({ min: -1e9, max: 1e9, noNaN: true }).map((value) => value + 0);
  const numbers = (length) => fc.array(number, { minLength: length, maxLength: length });
  const name = fc.stringMatching(/^[ !#-~äöüé]{1,20}$/);
  const object = fc.record(
    { name, matrix: numbers(12), morph: fc.array(fc.record({ name, weight: number }), { minLength: 1, maxLength: 4 }) },
    { requiredKeys: ['name', 'matrix'] },
  );
  const spot = fc.record({ target: fc.constant([2e9, 0, 0]), hotspot: number, falloff: number, shadows: fc.boolean() });
  const light = fc.record(
    { name, position: numbers(3), colour: numbers(3), spot },
    { requiredKeys: ['name', 'position', 'colour'] },
  );
  const view = fc.record({
    kind: fc.constantFrom(...AXIS_VIEWS),
    centre: numbers(3),
    width: fc.double({ min: 1e-9, max: 1e9, noNaN: true }),
  });
  const frames = fc.array(fc.record({ number: fc.nat(), objects: fc.array(object), lights: fc.array(light), view }), {
    minLength: 1,
    maxLength: 3,
  });
  fc.assert(
    fc.property(fc.record({ version: fc.constantFrom(0, 201, 202), frames }), (script) =>
      expect(meaning(parseVue(writeVue(script)))).toEqual(meaning(script)),
    ),
    { seed: 1, numRuns: 60 },
  );
});

test('a command that repeats the frame before reads as if it were new, places and problems included', () => {
  const command = fc.constantFrom(
    `transform "a" ${MATRIX}`,
    `transform "ab" ${MATRIX}`,
    `transform a ${MATRIX}5`,
    `  TRANSFORM "a" 1 0 0\r\n0 1 0 0 0 1 4.5 -5 6 /* a\nb */`,
    `transform "a" ${MATRIX} 7`,
    'light "L" 1 2 3 1 1 1',
    'spotlight "L" 1 2 3 4 5 6 1 1 1 20 30',
    'camera 1 2 3 4 5 6 7 50',
    'camera 1 2 3 4 5 6 7 50 light "L" 1 2 3 1 1 1',
    '1',
    'trash',
  );
  const frames = fc.array(fc.array(fc.option(command, { freq: 2 }), { maxLength: 5 }), { minLength: 2, maxLength: 4 });
  const read = (text) => {
    const log = new ProblemLog();
    const script = readVue(Buffer.from(text), 'a.vue', log);
    return { script, problems: log.problems.map(({ line, column, message }) => [line, column, message]) };
  };
  fc.assert(
    fc.property(frames, (changes) => {
      const kept = [];
      const lines = changes.flatMap((changed, number) => {
        changed.forEach((line, at) => (kept[at] = line ?? kept[at] ?? ''));
        return [`frame ${number}`, ...kept];
      });
      expect(read(lines.join('\n'))).toEqual(read(lines.map((line, at) => `${line} # ${at}`).join('\n')));
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('numbers of any length are rounded as JavaScript rounds them', () => {
  const spelling = fc.stringMatching(/^-?(\d{1,11}\.?|\d{0,11}\.\d{1,11})$/);
  fc.assert(
    fc.property(fc.array(spelling, { minLength: 12, maxLength: 12 }), (numbers) => {
      const [{ objects }] = parseVue(`transform "a" ${numbers.join(' ')}`).frames;
      expect(objects[0].matrix).toEqual(numbers.map((text) => Number(text) + 0));
    }),
    { seed: 1, numRuns: 200 },
  );
});

test('a script saved by Windows Write is read up to the end of its text', () => {
  const line = (name) => `transform "${name}" 1 0 0 0 1 0 0 0 1 0 0 0\r\n`;
  const head = Buffer.alloc(128);
  head.write('1\xbe\0\0\0\xab', 'latin1');
  head.writeUInt32LE(128 + line('kept').length, 14);
  const { frames, warnings } = parseVue(Buffer.concat([head, Buffer.from(`${line('kept')}${line('rubbish')}\0\x01`)]));
  expect([frames.flatMap(({ objects }) => objects.map(({ name }) => name)), warnings]).toEqual([['kept'], []]);
});

test.each([
  ['frame 1 2', /frame needs 1 number, found 2/],
  ['light "l" 1 2 3 4 5 6 1 8', /needs 6 or 7 numbers, found 8/],
  ['spotlight "s" 1 2 3 4 5 6 7 8 9 10 11 1 13', /needs 11 or 12 numbers, found 13/],
  ['spotlight "s" 1 2 3 1 2 3 7 8 9 10 11', /spotlight is on its own target/],
  ['camera 1 2 3 4 5 6 7 -8', /not be negative, found -8;/],
  ['user 1 2 3 4 5 6 -7', /above 0, found -7;/],
  ['transform\nframe 1', /2:1: .*transform needs a name/],
  ['morph "m" 0', /1 to 4 targets, found 0/],
  ['top secret', /needs a number here, found secret/],
])('says what is wrong with %j', (line, message) => expect(() => parseVue(`frame 0\n${line}`)).toThrow(message));

test.each([
  ['Top secret\ntop 0 0 0 1', /^1:1 this line is no command/],
  ['Light year 1\ntop 0 0 0 1', /^1:1 this line is no command/],
  ['top 0 0 0 1\ntop 0 0 0 1\nframe 0', /^1:1 commands before the first frame line/],
  ['frame 4\ntop 0 0 0 1\n left 0 0 0 1', /^3:2 frame 4 has a view already/],
  ['frame 0\nlefx 0 0 0 1', /did you mean "left"/],
  ['frame 0\nspotlightxx', /did you mean "spotlight"/],
  ['frame 0\ntoq 0 0 0 1', /remove it/],
  ['frame 0\nlixxx', /remove it/],
  ['frame 0\n"frame" 1', /remove it/],
  ['frame 0\nframes 1 2', /did you mean "frame"/],
  ['frame 0\nframes x', /did you mean "frame"/],
  ['frame 0\ncamer 1', /did you mean "camera"/],
  ['frame 0\nfram 1 # one', /is read as "frame"/],
])('%j has one warning', (text, message) => expect(warningsOf(text)).toEqual([expect.stringMatching(message)]));

test.each(['top 1', 'top\nsecret', 'light l 1 2 x', '# nothing'])('%j is no title, and so is an error', (text) =>
  expect(() => parseVue(text)).toThrow(/needs|there is no frame/),
);

test('the warning for a title comes only at the very start', () =>
  expect(() => parseVue('vue\nTop secret\ntop 0 0 0 1')).toThrow(/2:5: error/));

test('reading stops at the thousandth error', () => {
  const framesAfter = (errors) =>
    readVue(Buffer.from(`frame 0\n${'top\n'.repeat(errors)}frame 1`), 'f', new ProblemLog()).frames.length;
  expect([999, 1000].map(framesAfter)).toEqual([2, 1]);
});

test.each([
  ['camera 1 0 0 0 0 0 0 50', { view: { kind: 'camera' } }],
  ['camera 0 1 0 0 0 0 0 50', { view: { kind: 'camera' } }],
  ['camera 0 0 1 0 0 0 0 50', { view: { kind: 'camera' } }],
  ['top 0 0 0 0.5', { view: { width: 0.5 } }],
  [`transform\n"a" ${MATRIX}`, { objects: [{ name: 'a' }] }],
  [`transform 07 ${MATRIX}`, { objects: [{ name: '07' }] }],
  ['VERSION 1\nVERSION 200', { objects: [] }],
])('%j is read', (line, frame) =>
  expect(parseVue(`frame 0\n${line}`)).toMatchObject({ frames: [frame], warnings: [] }),
);

test('without frame lines, the last view stays', () => {
  const { frames } = parseVue(`top 0 0 0 1\ntop 0 0 0 2\n${`transform a ${MATRIX}\n`.repeat(3)}`);
  expect(frames.map(({ view }) => view.width)).toEqual([1, 2, 2]);
});

test('in a script without decimal points, a comma before three digits is a decimal one', () =>
  expect(parseVue('top 0 0 0 1,234').frames[0].view.width).toBe(1.234));
