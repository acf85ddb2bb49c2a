import fs from 'node:fs/promises';
import { join } from 'node:path';
import { afterEach, expect, jest, test } from '@jest/globals';
import { contentsOf, scratch } from '../testing/scratch';
import { PartialFile, writeAtomically } from './atomic-file';

afterEach(() => jest.restoreAllMocks());

test('a rename that fails for a moment is tried again', async () => {
  const folder = scratch({ film: 'older' });
  const busy = Object.assign(new Error('busy'), { code: 'EBUSY' });
  const rename = jest.spyOn(fs, 'rename').mockRejectedValueOnce(busy).mockRejectedValueOnce(busy);
  await writeAtomically(join(folder, 'film'), 'newer');
  expect([rename.mock.calls.length, contentsOf(folder)]).toEqual([3, { film: btoa('newer') }]);
});

test('a finished file that cannot take its name is kept, and the error says where', async () => {
  const file = new PartialFile(join(scratch({ 'film/x': '' }), 'film'));
  await file.create('finished');
  await expect(file.commit()).rejects.toThrow(`kept as ${file.path}`);
  await file.discard();
  expect(await fs.readFile(file.path, 'utf8')).toBe('finished');
});
