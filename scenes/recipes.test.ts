import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { contentsOf } from '../renderer/testing/scratch';
import { cook } from './kit';
import { RECIPES } from './recipes';

test('the recipes make the committed scenes byte for byte', () => {
  const folders = readdirSync(__dirname, { withFileTypes: true }).filter((entry) => entry.isDirectory());
  const differing = folders
    .map(({ name }) => name)
    .filter((name) => {
      const made = [...cook(name, RECIPES[name] ?? {})].map(([file, bytes]) => [file, bytes.toString('base64')]);
      return (
        RECIPES[name] &&
        JSON.stringify(made.sort()) !== JSON.stringify(Object.entries(contentsOf(join(__dirname, name))).sort())
      );
    });
  expect(differing).toEqual([]);
  expect(folders.map(({ name }) => name)).toEqual(expect.arrayContaining(Object.keys(RECIPES)));
});
