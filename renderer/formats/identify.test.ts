import { expect, test } from '@jest/globals';
import { identify } from './identify';

const bytes = (text) => Buffer.from(text, 'latin1');

test.each([
  ['<template>\n  <div/>\n</template>', /Vue\.js component/],
  ['<script setup lang="ts">\n', /Vue\.js component/],
  ['Vue 7 Infinite\0\0\0\x01\x02', /e-on Vue/],
  ['\x01\x02\0\0\x03\x04\x05', /binary.*e-on Vue/],
  [`${'\xa5'.repeat(256)}NCSD`, /Nintendo/],
  ['{\\rtf1\\ansi', /Rich Text/],
  ['version https://git-lfs.github.com/spec/v1\noid sha256:0', /Git LFS pointer.*git lfs pull/],
  ['\xaa\x3d\x06\0\0\0', /material library/],
  ['', /empty/],
  [' \r\n\x1a', /empty/],
])('names the cause for %j', (text, message) => expect(() => identify(bytes(text), 'f')).toThrow(message));

test.each([
  ['MM\x10\0\0\0\x02\0', 'scene'],
  ['=\xc2\x10\0\0\0', 'scene'],
  ['MM studio walk\nframe 0', 'script'],
  ['vue 1\r\n', 'script'],
  ['Ambient light color: Red=0.3', 'ascii-scene'],
])('takes %j for a %s', (text, kind) => expect(identify(bytes(text), 'f')).toBe(kind));
