import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { framesOf, measure, median, msPerFrame, printTable, render, spreadOf, WARM_UP_FRAMES, WORK } from './measure';
import type { Driver } from './run-peer';
import { speck, swarm } from './workloads';

/** Start-up, the cost of a frame with nothing in it, and how time and memory grow. */
export async function scaling(drivers: Driver[], rounds: number): Promise<void> {
  const rows: Record<string, string>[] = [];
  for (const { backend, label } of drivers) {
    const run = (script: string, ...flags: string[]): ReturnType<typeof render> =>
      render(script, '--jobs', '1', '--backend', backend, ...flags);
    const firsts: number[] = [];
    while (firsts.length < 2 * rounds + 1)
      firsts.push(framesOf(await run(join(__dirname, '../../scenes/shading-phong/shading-phong.vue')))[0].seconds);
    const steps = framesOf(await run(speck(40), '--size', '1280x720', '--profile')).slice(WARM_UP_FRAMES);
    const step = (name: string): string => median(steps.map(({ times }) => times?.[name] ?? 0)).toFixed(0);
    const empty = msPerFrame(await run(speck(200), '--size', '1280x720'));
    const [short, long] = [await run(speck(200)), await run(speck(2000))];
    const [base, objects, triangles] = [
      await run(swarm(300, 12)),
      await run(swarm(3000, 12)),
      await run(swarm(300, 12, 32)),
    ].map(msPerFrame);
    rows.push({
      Driver: label,
      'First frame': spreadOf(firsts, ' s'),
      'Empty 720p frame: read back, transport, encode': `${step('readBack')}, ${step('transport')}, ${step('encode')} ms`,
      'The same in an export': `${empty.toFixed(0)} ms`,
      'Peak MB, 200 / 2,000 frames': `${short.megabytes.toFixed(0)} / ${long.megabytes.toFixed(0)}`,
      '10x objects': `${(objects / base).toFixed(1)}x`,
      '10x triangles': `${(triangles / base).toFixed(1)}x`,
    });
  }
  printTable('Fixed costs and growth', rows);
}

const PARSE = `
  const { parseVue } = require(process.argv[1]);
  const bytes = require('node:fs').readFileSync(process.argv[2]);
  const began = performance.now();
  parseVue(bytes);
  console.log(JSON.stringify([performance.now() - began, process.resourceUsage().maxRSS / 1024]));`;

/** Reads scripts of 10,000 and 100,000 frames, each in a new process. */
export async function parsing(rounds: number): Promise<void> {
  const frames = readFileSync(swarm(5, 1000), 'latin1')
    .replace(/(\.\d{4})\d+/g, '$1')
    .split(/frame \d+/)
    .slice(1);
  const rows: Record<string, string>[] = [];
  let first: number | undefined;
  for (const count of [10_000, 100_000]) {
    const file = join(WORK, `long-${count}.vue`);
    writeFileSync(
      file,
      Array.from({ length: count }, (_, number) => `frame ${number}${frames[number % frames.length]}`).join(''),
    );
    const runs: number[][] = [];
    while (runs.length < 2 * rounds + 1)
      runs.push(
        JSON.parse(
          (await measure(['-e', PARSE, join(__dirname, '../../dist/renderer'), file])).lines[0].text,
        ) as number[],
      );
    const [ms, peak] = [0, 1].map((column) => median(runs.map((run) => run[column])));
    const megabytes = statSync(file).size / 1e6;
    first ??= ms;
    rows.push({
      Frames: String(count),
      MB: megabytes.toFixed(1),
      Time: `${ms.toFixed(0)} ms, ${(ms / first).toFixed(1)}x`,
      'MB/s': ((1000 * megabytes) / ms).toFixed(0),
      'Peak MB': peak.toFixed(0),
    });
  }
  printTable('Reading a long script', rows);
}
