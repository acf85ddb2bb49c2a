import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { Painter } from '../browser/painter';
import { run } from '../cli/program';
import { Spares } from '../common/spares';
import type { Stage } from '../scene/draw-list';

// The `3dsvue` command with a stand-in for the browser. With KILL_AT=n it is killed at its nth change to the disk, and
// with PAUSE_AT=n it says "paused" at its nth frame, and waits until its input is closed.

let [changes, frames] = [0, 0];
for (const name of ['writeFileSync', 'renameSync', 'rmSync', 'mkdirSync', 'rmdirSync'] as const) {
  const change = fs[name] as (...args: unknown[]) => unknown;
  Reflect.set(fs, name, (...args: unknown[]) => {
    if (++changes === Number(process.env.KILL_AT)) process.kill(process.pid, 'SIGKILL');
    return change(...args);
  });
}

const standIn = {
  environment: { driver: 'stand-in', kind: 'reference', browser: 'none' },
  pictures: new Spares(),
  size: 1,
  prepareFor: () => undefined,
  forget: () => undefined,
  close: () => Promise.resolve(),
  async paint({ picture }: Stage) {
    if (++frames === Number(process.env.PAUSE_AT)) {
      // The frames before this one are written meanwhile.
      await sleep(50);
      fs.writeSync(1, 'paused\n');
      fs.readFileSync(0);
    }
    return { pixels: new Uint8Array(4 * picture.width * picture.height).fill(200), times: { prepare: 0 } };
  },
};
Painter.open = () => Promise.resolve(standIn as unknown as Painter);
void run(process.argv).then((status) => (process.exitCode = status));
