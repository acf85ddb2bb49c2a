import { readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { buildSync } from 'esbuild';
import { type Environment, loadJob, parse3ds, parseVue } from '../../renderer';
import {
  framesOf,
  measure,
  type Measured,
  median,
  msPerFrame,
  printTable,
  render,
  spreadOf,
  WARM_UP_FRAMES,
  WORK,
} from './measure';
import type { PeerPlan } from './peer-plan';

/** A backend, and the browser and driver that `3dsvue doctor` finds for it. */
export type Driver = Environment & PeerPlan['launch'] & { backend: string; label: string };

const [WIDTH, HEIGHT, FRAMES] = [1280, 720, 24];
const STEPS = ['prepare', 'shadows', 'draw', 'readBack', 'transport', 'encode'];

/** The options with which the first frames of a script are drawn. */
export async function flagsFor(script: string): Promise<string[]> {
  const { frames } = await loadJob(script);
  return [
    '--size',
    `${WIDTH}x${HEIGHT}`,
    '--frames',
    frames
      .slice(0, FRAMES)
      .map(({ number }) => number)
      .join(),
  ];
}

/** Times us and both three.js peers on each script and driver, taking turns, and says where our time goes. */
export async function againstPeers(scripts: string[], drivers: Driver[], rounds: number): Promise<void> {
  buildSync({
    entryPoints: [join(__dirname, 'page/peer-page.mts')],
    outfile: join(WORK, 'peer-page.js'),
    bundle: true,
    minify: true,
  });
  buildSync({
    entryPoints: [join(__dirname, 'peer.ts')],
    outfile: join(WORK, 'peer.js'),
    platform: 'node',
    format: 'cjs',
  });
  const ratios: Record<string, string>[] = [];
  const profiles: Record<string, string>[] = [];
  for (const script of scripts) {
    for (const driver of drivers) {
      const flags = [...(await flagsFor(script)), '--backend', driver.backend];
      // Mesa keeps compiled shaders on disk, so both sides run once before they are timed.
      await render(script, ...flags);
      await runPeer(script, driver, 'tuned', 1);
      const [ours, tuned]: Measured[][] = [[], []];
      const steps: number[][] = [];
      for (let round = 0; round < rounds; round++) {
        steps.push(stepsOf(await render(script, ...flags, '--profile')));
        ours.push(await render(script, ...flags));
        tuned.push(await runPeer(script, driver, 'tuned'));
      }
      const screenshot = await runPeer(script, driver, 'screenshot');
      const seconds = (runs: Measured[]): number => median(runs.map((run) => run.seconds));
      const versus = (runs: Measured[], rivals: Measured[]): string =>
        `${seconds(runs).toFixed(1)} s, ${spreadOf(runs.map((run, round) => run.seconds / rivals[round].seconds))}`;
      const row = { Workload: basename(script), Driver: driver.label };
      ratios.push({
        ...row,
        '3dsvue': `${seconds(ours).toFixed(1)} s`,
        'Tuned peer': versus(tuned, ours),
        'Screenshot peer': versus([screenshot], ours.slice(-1)),
        'Peak MB, ours / tuned': `${ours[0].megabytes.toFixed(0)} / ${tuned[0].megabytes.toFixed(0)}`,
      });

      const overlaps = ours.map(
        (run, round) => msPerFrame(run) / steps[round].slice(0, 4).reduce((sum, ms) => sum + ms),
      );
      profiles.push({
        ...row,
        ...Object.fromEntries(STEPS.map((step, at) => [step, median(steps.map((round) => round[at])).toFixed(0)])),
        'In an export': median(ours.map(msPerFrame)).toFixed(0),
        'Over the first four': spreadOf(overlaps),
      });
      console.error(Object.values(ratios[ratios.length - 1]).join('  '));
    }
  }
  printTable(`${FRAMES} frames at ${WIDTH}x${HEIGHT}, whole process`, ratios);
  printTable('Milliseconds a frame', profiles);
}

/** The mean time of each step, once start-up and compiling are over. */
function stepsOf(profiled: Measured): number[] {
  const frames = framesOf(profiled).slice(WARM_UP_FRAMES + 1);
  return STEPS.map((step) => frames.reduce((sum, { times }) => sum + (times?.[step] ?? 0), 0) / frames.length);
}

async function runPeer(script: string, driver: Driver, mode: PeerPlan['mode'], count = FRAMES): Promise<Measured> {
  const { scene: sceneFile } = await loadJob(script);
  if (!sceneFile) throw new Error(`${script} has no scene beside it`);
  const scene = parse3ds(readFileSync(sceneFile));
  const { version, frames } = parseVue(readFileSync(script));
  const plan: PeerPlan = {
    launch: driver,
    mode,
    sceneFile,
    width: WIDTH,
    height: HEIGHT,
    pageScript: join(WORK, 'peer-page.js'),
    out: join(WORK, mode),
    ambient: scene.ambient,
    shadowSizes: {
      '': scene.shadows.size,
      ...Object.fromEntries(scene.lights.map(({ name, spot }) => [name, spot?.ownShadows?.size])),
    },
    meshMatrices: version > 200 ? Object.fromEntries(scene.meshes.map(({ name, matrix }) => [name, matrix])) : {},
    reflections: Object.fromEntries(
      scene.materials.map(({ name, autoReflection, maps }) => [
        name,
        autoReflection && { ...autoReflection, amount: maps.reflection?.amount ?? 1 },
      ]),
    ),
    frames: frames.slice(0, count),
  };
  writeFileSync(join(WORK, 'plan.json'), JSON.stringify(plan));
  const run = await measure([join(WORK, 'peer.js'), join(WORK, 'plan.json')]);
  if (run.lines[0].text !== driver.driver) throw new Error(`the peer got ${run.lines[0].text}, not ${driver.driver}`);
  return run;
}
