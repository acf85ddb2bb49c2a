import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { FAULTS } from './fault-list';

const ROOT = join(__dirname, '../..');

test('each listed fault still finds its text in the source', () => {
  const holds = (file, text) => readFileSync(join(ROOT, 'renderer', file), 'utf8').includes(text);
  expect(FAULTS.filter(([, file, from]) => !holds(file, from))).toEqual([]);
});

test('each scene with goldens has a fault', () => {
  expect(new Set(FAULTS.map(([scene]) => scene))).toEqual(new Set(readdirSync(join(ROOT, 'goldens'))));
});
