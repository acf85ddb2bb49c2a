import fs from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, jest, test } from '@jest/globals';
import { contentsOf, scratch } from '../testing/scratch';
import { withClaim } from './claim';
import { PartialFile, writeWhole } from './partial-file';

afterEach(() => jest.restoreAllMocks());

test('a rename that fails for a moment is tried again', () => {
  const folder = scratch({ film: 'older' });
  const busy = () => {
    throw Object.assign(new Error('busy'), { code: 'EBUSY' });
  };
  const rename = jest.spyOn(fs, 'renameSync').mockImplementationOnce(busy).mockImplementationOnce(busy);
  writeWhole(join(folder, 'film'), 'newer');
  expect([rename.mock.calls.length, contentsOf(folder)]).toEqual([3, { film: btoa('newer') }]);
});

test('a finished file that cannot take its name is kept for good, and the error says where', async () => {
  const file = new PartialFile(join(scratch({ 'film.gif/x': '' }), 'film.gif'), 'finished');
  const kept = file.path.replace(/partial$/, 'gif');
  expect(() => file.commit()).toThrow(`kept as ${kept};`);
  file.discard();
  await withClaim([file.finalPath], async () => undefined);
  expect(fs.readFileSync(kept, 'utf8')).toBe('finished');
});

test('a file that is removed while it is written is not begun again in the middle', async () => {
  const folder = scratch();
  const file = new PartialFile(join(folder, 'film'), 'head');
  fs.rmSync(file.path);
  await expect(file.append(Buffer.from('tail'))).rejects.toThrow(/cannot write .*film: .*removed meanwhile/);
  expect(fs.readdirSync(folder)).toEqual([]);
});
