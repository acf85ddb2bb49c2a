import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { basename, join, parse, resolve } from 'node:path';
import { startRedis } from '../testing/redis-server';
import { flagsFor } from './against-peers';
import { COMMAND, measure, median, printTable, render, WORK } from './measure';
import type { Driver } from './run-peer';
import { speck } from './workloads';

/** Times one waiting worker against a local render, and what a chunk costs beyond its frames. */
export async function farm(scripts: string[], drivers: Driver[], rounds: number): Promise<void> {
  const redis = await startRedis(join(WORK, 'redis'));
  const out = join(WORK, 'farm');
  const rows: Record<string, string>[] = [];
  /** With a new worker each time, so that it has neither the scene nor its shaders yet. */
  const submit = async (backend: string, script: string, ...flags: string[]): Promise<number> => {
    rmSync(out, { recursive: true, force: true });
    const worker = spawn(
      process.execPath,
      [COMMAND, 'farm', 'work', '--redis', redis.url, '--root', parse(resolve(script)).root, '--backend', backend],
      { stdio: ['ignore', 'ignore', 'pipe'] },
    );
    const ended = once(worker, 'exit');
    try {
      await Promise.race([
        ended,
        new Promise((ready) => worker.stderr.on('data', (text: Buffer) => text.includes('is ready') && ready(text))),
      ]);
      return (
        await measure([COMMAND, 'farm', 'submit', script, '--redis', redis.url, '--out', out, '--json', ...flags])
      ).seconds;
    } finally {
      worker.kill();
      await ended;
    }
  };
  try {
    for (const { backend, label } of drivers) {
      const tiny = [speck(200), '--size', '16x16', '--chunk'] as const;
      const perChunk = (1000 * ((await submit(backend, ...tiny, '1')) - (await submit(backend, ...tiny, '200')))) / 199;
      for (const script of scripts) {
        const flags = await flagsFor(script);
        const [local, farmed]: number[][] = [[], []];
        for (let round = 0; round < rounds; round++) {
          local.push((await render(script, ...flags, '--backend', backend)).seconds);
          farmed.push(await submit(backend, script, ...flags));
        }
        const [here, there] = [median(local), median(farmed)];
        rows.push({
          Workload: basename(script),
          Driver: label,
          Local: `${here.toFixed(1)} s`,
          'One worker': `${there.toFixed(1)} s, ${(there / here).toFixed(2)}x`,
          'Queue cost of a chunk': `${perChunk.toFixed(0)} ms`,
        });
      }
    }
  } finally {
    await redis.stop();
  }
  printTable('One farm worker', rows);
}
