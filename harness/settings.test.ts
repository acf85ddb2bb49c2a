import { expect, test } from '@jest/globals';
import { decodePng, encodePng } from './common/png';
import { commandLine, DEFAULT_FOLDERS } from './common/command-line';
import { forMarkdown } from './common/text';
import { toleranceFor } from './compare/tolerance';
import { parseSceneSettings } from './scene-folders/scene-settings';

const settingsOf = (text, encoding = 'utf8') => parseSceneSettings(Buffer.from(text, encoding), 'scene.json');

test.each([
  ['reference', {}, { name: 'reference', channel: 2, share: 0 }],
  ['reference', { tolerance: 0 }, { name: 'scene', channel: 0, share: 0 }],
  ['reference', { tolerance: { share: 0.1 } }, { name: 'scene', channel: 2, share: 0.1 }],
  ['software', { tolerance: 0 }, { name: 'other-driver', channel: 8, share: 0.025 }],
  ['hardware', { tolerance: 20 }, { name: 'other-driver', channel: 20, share: 0.025 }],
  ['hardware', { otherDriverTolerance: 0 }, { name: 'scene', channel: 0, share: 0 }],
])('the tolerance on %s with %j', (kind, settings, tolerance) =>
  expect(toleranceFor(kind, settings)).toEqual(tolerance),
);

test.each([[255], [7]])('a golden with alpha %d has only the chunks that its pixels need, and reads back', (alpha) => {
  const picture = { width: 2, height: 1, pixels: Uint8Array.of(1, 2, 3, 255, 4, 5, 6, alpha) };
  const bytes = encodePng(picture);
  expect([bytes.toString('latin1').match(/[A-Zt][A-Za-z]{3}/g), bytes[25], decodePng(bytes)]).toEqual([
    ['IHDR', 'IDAT', 'IEND'],
    alpha === 255 ? 2 : 6,
    picture,
  ]);
});

test.each([
  ['utf8', '\ufeff'],
  ['utf16le', '\ufeff'],
  ['latin1', ''],
])('scene.json is read as %s, with comments and a last comma', (encoding, mark) => {
  expect(settingsOf(`${mark}{ // why\r\n "camera": "Tür", "frames": 3, "tolerance": 0, }`, encoding)).toEqual({
    camera: 'Tür',
    frames: '3',
    tolerance: 0,
  });
});

test.each([
  ['{\n  "tolerence": 1\n}', /scene.json:2:3: .*did you mean "tolerance"/],
  ['{"tolerance": -1, "size": 5}', /1:19: .*"size" must be[^]*1:2: .*"tolerance" must be a whole number/],
  ['{"size": "1x1", "size": "2x2"}', /1:17: .*given twice/],
  ['{“size”: "1x1"}', /1:2: .*straight quotes/],
  ['', /not JSON/],
  ['[]', /expected object/],
])('scene.json refuses %j', (text, message) => expect(() => settingsOf(text)).toThrow(message));

test('a name stays text in a shell and in Markdown', () => {
  expect([commandLine('approve', DEFAULT_FOLDERS, ["it's $(x)", '-a', '\x1b']), forMarkdown('<b>|@me `[x]')]).toEqual([
    "npx 3dsvue-goldens approve -- 'it'\\''s $(x)' -a NAME",
    '<code>&#60;b&#62;&#124;&#64;me &#96;&#91;x&#93;</code>',
  ]);
});
