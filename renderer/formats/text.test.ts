import { expect, test } from '@jest/globals';
import { decode, encode } from 'iconv-lite';
import { identify } from './identify';
import { decodeName, otherReadings, toUtf8 } from './text';

const bytesOf = (text) => Buffer.from(text, 'latin1');

test.each(['utf16-le', 'utf16-be'].flatMap((page) => [true, false].map((addBOM) => [page, addBOM])))(
  '%s is told by its mark (%s), or else by its zeros',
  (page, addBOM) => {
    const text = addBOM ? 'Дверь' : 'top';
    expect(toUtf8(encode(text, page, { addBOM })).toString()).toBe(text);
  },
);

test.each([
  'a\0bc',
  'ab\0c',
  '\0abc',
  'abc\0d',
  '\0\0ab',
  'a\0\0b',
  '\0ab\0c',
  '\0\0\0a',
  '\0a\0\0b',
  'a\0\0\0b',
  'a',
  '',
])('%j is not taken for UTF-16', (text) => expect(toUtf8(bytesOf(text)).toString()).toBe(text));

test.each([
  ['\0\0\0\0', ''],
  ['\x1aall left over', ''],
  ['1\xbe\0\0', '1¾'],
])('padding and left-overs go from %j', (text, kept) => expect(toUtf8(bytesOf(text)).toString()).toBe(kept));

test('a byte by itself is read as a letter, in the code page that has one there', () => {
  for (let byte = 0x80; byte <= 0xff; byte++) {
    const page = byte <= 0xa5 && byte !== 0xa0 ? 'cp437' : 'cp1252';
    expect([byte, decodeName(Buffer.of(byte))]).toEqual([byte, decode(Buffer.of(byte), page)]);
  }
});

test.each([
  ['Größe', 'cp437'],
  ['Tür\xa0Åke', 'cp1252'],
  ['ŠÀ', 'cp1252'],
  ['üßß', 'cp437'],
  ['Äß', 'cp437'],
  ['Äáé', 'cp437'],
  ['a “ŠŠ” b', 'cp1252'],
  ['a ôÄÄÄö b', 'cp437'],
  ['ü╔╗', 'cp437'],
])('%s is told to be in %s', (text, page) => expect(decodeName(encode(text, page))).toBe(text));

test('a name has other readings only where a code page can spell it', () => {
  expect(otherReadings('plain ~')).toEqual([]);
  expect(otherReadings('Дверь')).toEqual(['Дверь']);
  expect(otherReadings('T\u0075\u0308r')).toEqual(['Tür']);
  expect(otherReadings('Ã©')).toContain('é');
  expect(otherReadings('ü').join()).not.toContain('\ufffd');
});

test.each([
  ['MM\x10\0\0\0', 'scene'],
  ['=\xc2\x10\0\0\0', 'scene'],
  ['MM', 'scene'],
  ['MM 12345\xe9', 'script'],
  ['MM 1234\xe9', 'scene'],
  ['M', 'script'],
  ['# a\n3do 1.2', 'model'],
  ['o 1.1', 'object-list'],
  ['O my', 'script'],
  ['O', 'script'],
  ['Page 1\n named object: "a"', 'ascii-scene'],
  [`${' '.repeat(8192)}top`, 'script'],
  [`${'#'.repeat(8192)}\0a`, 'script'],
  ['Vue 5 was here\0\0', 'script'],
])('a file is told by its content (%#)', (text, kind) => expect(identify(bytesOf(text), 'f')).toBe(kind));

test.each([
  [`${'x'.repeat(256)}NCSDx`, /Nintendo/],
  [`${'x'.repeat(256)}NCCHx`, /Nintendo/],
  ['3DSX', /Nintendo/],
  ['{\\rtf1', /Rich Text/],
  ['\xaa\x3d', /material library/],
  ['GOB\n', /is an archive/],
  ['Vue 5\0\0\x01', /is an e-on Vue landscape scene/],
  ['abcd\0e', /binary file/],
  ['<template>', /Vue\.js/],
  ['version https://git-lfs', /Git LFS/],
  [' '.repeat(8192), /is empty/],
])('a foreign file is named (%#)', (text, message) => expect(() => identify(bytesOf(text), 'f')).toThrow(message));
