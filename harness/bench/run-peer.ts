import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { type Environment, loadJob, parse3ds, parseVue } from '../../renderer';
import { measure, type Measured, WORK } from './measure';
import type { PeerPlan } from './peer-plan';

/** A backend, and the browser and driver that `3dsvue doctor` finds for it. */
export type Driver = Environment & PeerPlan['launch'] & { backend: string; label: string };

export interface Extent {
  width: number;
  height: number;
  frames: number;
}

export function buildPeer(): void {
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
}

export async function runPeer(
  script: string,
  driver: Driver,
  mode: PeerPlan['mode'],
  { width, height, frames: count }: Extent,
  moments?: PeerPlan['frames'],
): Promise<Measured> {
  const { scene: sceneFile } = await loadJob(script);
  if (!sceneFile) throw new Error(`${script} has no scene beside it`);
  const scene = parse3ds(readFileSync(sceneFile));
  const { version, frames } = parseVue(readFileSync(script));
  const plan: PeerPlan = {
    launch: driver,
    mode,
    sceneFile,
    width,
    height,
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
    frames: moments ?? frames.slice(0, count).map((frame) => [frame]),
  };
  writeFileSync(join(WORK, 'plan.json'), JSON.stringify(plan));
  const run = await measure([join(WORK, 'peer.js'), join(WORK, 'plan.json')]);
  if (run.lines[0].text !== driver.driver) throw new Error(`the peer got ${run.lines[0].text}, not ${driver.driver}`);
  return run;
}
