import { spawnSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { build } from '../../esbuild.config';
import { FAULTS } from './fault-list';
import { copySources, withChange } from './source-copy';

/** Plants each listed fault of the chosen scenes, or of all, and checks its scene. Returns whether all were caught. */
export async function plantListed(chosen: string[]): Promise<boolean> {
  const copy = copySources('faults');
  const faults = FAULTS.filter(([scene]) => chosen.length === 0 || chosen.includes(scene));
  const scenes = new Set(faults.map(([scene]) => scene));
  if (statuses(copy, [...scenes]).some((status) => status !== 'passed'))
    throw new Error('the goldens must pass before a fault is planted');

  let caught = 0;
  for (const [scene, file, from, to] of faults) {
    const plant = (source: string): string => {
      if (!source.includes(from)) throw new Error(`${file} no longer holds "${from}"; mend the list of faults`);
      return source.replace(from, () => to);
    };
    const found = await withChange(join(copy, 'renderer', file), plant, () => statuses(copy, [scene]));
    // A shader that does not compile would fail any test, and so shows nothing about the golden.
    const verdict = found.includes('error') ? 'BROKEN' : found.includes('failed') ? 'caught' : 'MISSED';
    console.log(`${verdict}  ${scene}  ${file}: ${from} -> ${to || '(nothing)'}`);
    if (verdict === 'caught') caught++;
  }
  console.log(`${caught} of ${faults.length} faults caught, in ${scenes.size} scenes`);
  return faults.length > 0 && caught === faults.length;
}

function statuses(copy: string, names: string[]): string[] {
  build(copy);
  rmSync(join(copy, 'out'), { recursive: true, force: true });
  spawnSync(process.execPath, ['dist/harness/cli.js', 'check', ...names, '--backend', 'reference'], { cwd: copy });
  const report = readFileSync(join(copy, 'out/goldens/report.json'), 'utf8');
  return (JSON.parse(report) as { results: { status: string }[] }).results.map(({ status }) => status);
}
