import { execFileSync, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { VUE, vue } from '../testing/command';
import { drawFile } from '../testing/drawing';
import { scratch } from '../testing/scratch';
import { spinner } from '../testing/spinner';

const withFfmpeg = spawnSync('ffmpeg', ['-version']).status === 0 ? describe : describe.skip;
const RENDER = ['render', '--backend', 'reference', '--size', '64x48', '--interpolate', '2', '--fps', '15'];

function decode(file, input, ...flags) {
  const raw = ['-f', 'rawvideo', '-pix_fmt', 'rgba', '-'];
  return execFileSync('ffmpeg', ['-v', 'error', '-i', file, ...flags, ...raw], { input });
}

async function meanError(bytes, script, options) {
  const truth = Buffer.concat((await drawFile(script, { interpolate: 2, ...options })).map(({ pixels }) => pixels));
  expect(bytes).toHaveLength(truth.length);
  // The corner is flat, so it shows a wrong colour matrix, which halving the colours' resolution does not hide.
  expect(Math.max(...[0, 1, 2, 3].map((at) => Math.abs(truth[at] - bytes[at])))).toBeLessThan(5);
  return truth.reduce((sum, value, at) => sum + Math.abs(value - bytes[at]), 0) / truth.length;
}

withFfmpeg('masters', () => {
  test.each([false, true])(
    'FFV1 is exact and ProRes is near, with alpha %s, and both keep their length',
    async (alpha) => {
      const cwd = scratch();
      const script = spinner(cwd, 3);
      await vue([...RENDER, script, '-o', 'a.mkv', '-o', 'a.mov', ...(alpha ? ['--alpha'] : [])], { cwd }).ended;
      const probe = (name) =>
        execFileSync(
          'ffprobe',
          ['-v', 'error', '-show_entries', 'stream=codec_name,r_frame_rate', '-of', 'csv=p=0', name],
          { cwd },
        );
      expect(['a.mkv', 'a.mov'].map((name) => String(probe(name)).trim())).toEqual(['ffv1,30/1', 'prores,30/1']);
      expect(await meanError(decode(join(cwd, 'a.mkv')), script, { alpha })).toBe(0);
      expect(await meanError(decode(join(cwd, 'a.mov')), script, { alpha })).toBeLessThan(3);
    },
  );

  test('stdout carries Y4M and nothing else, even with --json', async () => {
    const script = spinner(scratch(), 3);
    const { stdout, stderr } = spawnSync(process.execPath, [VUE, ...RENDER, script, '--out', '-', '--json']);
    expect(String(stdout.subarray(0, 80))).toMatch(/^YUV4MPEG2 W64 H48 F30:1 Ip A1:1 C420jpeg/);
    expect(String(stderr)).toMatch(/"event":"done"/);
    expect(await meanError(decode('-', stdout, '-vf', 'scale=in_color_matrix=bt709'), script)).toBeLessThan(3);
  });
});

test.each([
  [['spin.vue', '--alpha'], /Y4M has no alpha/],
  [['spin.vue', 'spin.3ds'], /stdout/],
])('%j to stdout is refused', async (args, message) => {
  const cwd = scratch();
  spinner(cwd, 1);
  const ended = await vue(['render', ...args, '--out', '-'], { cwd }).ended;
  expect(ended).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
});
