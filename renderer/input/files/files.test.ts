import { mkdirSync, symlinkSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { scratch } from '../../testing/scratch';
import { leadsInto } from './files';

test('a path leads into a folder only if it does so with every link followed', async () => {
  const [root, outside] = [scratch(), scratch()];
  mkdirSync(join(root, 'real'));
  for (const [name, target] of Object.entries({ in: 'real', out: outside, nowhere: join(outside, 'new') }))
    symlinkSync(target, join(root, name));
  const paths = ['/new/deep', '/in/new', '/..real', '/out/new', '/out/..', '/nowhere', '/new/../out', '-sibling'];
  expect(await Promise.all(paths.map((path) => leadsInto(root + path, root)))).toEqual([
    true,
    true,
    true,
    false,
    false,
    false,
    false,
    false,
  ]);
});

test('a folder that is made while it is being checked is inside', async () => {
  const root = scratch();
  const paths = Array.from({ length: 100 }, (_, at) => join(root, String(at)));
  const verdicts = await Promise.all(
    paths.map(async (path) => (await Promise.all([leadsInto(path, root), mkdir(path)]))[0]),
  );
  expect(new Set(verdicts)).toEqual(new Set([true]));
});
