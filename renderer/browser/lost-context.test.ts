import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from '@jest/globals';
import { loadJob, openRenderer } from '..';
import { descendantsOf } from '../testing/command';
import { scratch } from '../testing/scratch';
import { spinner } from '../testing/spinner';

(process.platform === 'linux' ? test : test.skip)(
  'a context that was lost while idle restarts the browser',
  async () => {
    const reasons = [];
    const renderer = await openRenderer({ backend: 'reference', onRestart: (reason) => reasons.push(reason) });
    const input = spinner(scratch(), 1);
    const draw = async (samples) => {
      for await (const { pixels } of renderer.render(await loadJob(input, { size: '32x24', samples }))) return pixels;
    };
    const killDriver = () =>
      process.kill(descendantsOf(process.pid).find(({ command }) => /type=gpu-process/.test(command)).pid, 'SIGKILL');
    try {
      const before = await draw(4);
      killDriver();
      // Long enough for Chromium to offer the context again.
      await sleep(6000);
      expect([await draw(4), reasons]).toEqual([before, [expect.stringMatching(/context was lost/)]]);
      // One sample takes a context of its own, which must not be made in a browser that has lost the other.
      killDriver();
      await sleep(500);
      await draw(1);
      expect(reasons).toHaveLength(2);
    } finally {
      await renderer.close();
    }
  },
);
