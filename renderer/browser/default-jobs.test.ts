import os from 'node:os';
import { expect, jest, test } from '@jest/globals';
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

test('every texture and mesh counts against the memory', () => {
  const big = { byteLength: 100 * 2 ** 20 };
  const mesh = { parts: [{ vertices: big }, { vertices: big }] };
  const stage = { ...STAGE, textures: [{ pixels: big }, { pixels: big }], meshes: [mesh, mesh] };
  // Half of 16 GiB, over 400 MiB for a browser, three copies of 600 MiB and 19 MiB of frames.
  expect(defaultJobs(stage, 1000, 'software', { cores: 64, freeBytes: 16 * 2 ** 30 })).toBe(3);
});

test('so do the frames that are under way', () => {
  const stage = { ...STAGE, picture: { width: 4096, height: 4096 } };
  expect(defaultJobs(stage, 1000, 'software', { cores: 64, freeBytes: 16 * 2 ** 30 })).toBe(5);
});

test.each([
  ['darwin', 2],
  ['linux', 1],
])('with few free pages, %s gets %d browsers', (platform, count) => {
  jest.spyOn(os, 'availableParallelism').mockReturnValue(8);
  jest.spyOn(os, 'totalmem').mockReturnValue(16 * 2 ** 30);
  jest.spyOn(process, 'availableMemory').mockReturnValue(2 ** 27);
  const { platform: own } = process;
  Object.defineProperty(process, 'platform', { value: platform, configurable: true });
  const jobs = defaultJobs(STAGE, 1000, 'software');
  Object.defineProperty(process, 'platform', { value: own });
  jest.restoreAllMocks();
  expect(jobs).toBe(count);
});
