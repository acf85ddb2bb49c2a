import { expect, test } from '@jest/globals';
import { defaultJobs } from './default-jobs';

const STAGE = { picture: { width: 640, height: 480 }, meshes: [], textures: [] };

test.each([
  [1, 64, 1000, 'software', 1],
  [2, 64, 1000, 'software', 2],
  [16, 64, 1000, 'software', 4],
  [64, 64, 1000, 'software', 8],
  [64, 64, 1000, 'hardware', 3],
  [64, 64, 199, 'software', 1],
  [64, 2, 1000, 'software', 2],
])('%d cores and %d GiB give %d frames on %s %d browsers', (cores, gibibytes, frames, driver, count) => {
  expect(defaultJobs(STAGE, frames, driver, { cores, freeBytes: gibibytes * 2 ** 30 })).toBe(count);
});
