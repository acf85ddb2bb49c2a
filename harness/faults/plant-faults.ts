import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from '../../esbuild.config';
import { FAULTS } from './fault-list';

// Shows what the goldens catch. Plants each fault by itself in a copy of the sources, and checks its scene.
// Names on the command line choose the scenes.

const ROOT = join(__dirname, '../..');
const COPY = join(ROOT, 'out/faults');

rmSync(COPY, { recursive: true, force: true });
for (const name of ['renderer', 'harness', 'package.json', 'tsconfig.json'])
  cpSync(join(ROOT, name), join(COPY, name), { recursive: true });
symlinkSync(join(ROOT, 'node_modules'), join(COPY, 'node_modules'), 'junction');

const chosen = process.argv.slice(2);
const faults = FAULTS.filter(([scene]) => chosen.length === 0 || chosen.includes(scene));
const scenes = new Set(faults.map(([scene]) => scene));
if (statuses([...scenes]).some((status) => status !== 'passed'))
  throw new Error('the goldens must pass before a fault is planted');

const caught = faults.filter(([scene, file, from, to]) => {
  const path = join(COPY, 'renderer', file);
  const source = readFileSync(path, 'utf8');
  if (!source.includes(from)) throw new Error(`${file} no longer holds "${from}"; mend the list of faults`);
  writeFileSync(
    path,
    source.replace(from, () => to),
  );
  const found = statuses([scene]);
  writeFileSync(path, source);
  // A shader that does not compile would fail any test, and so shows nothing about the golden.
  const verdict = found.includes('error') ? 'BROKEN' : found.includes('failed') ? 'caught' : 'MISSED';
  console.log(`${verdict}  ${scene}  ${file}: ${from} -> ${to || '(nothing)'}`);
  return verdict === 'caught';
});
console.log(`${caught.length} of ${faults.length} faults caught, in ${scenes.size} scenes`);
process.exitCode = faults.length > 0 && caught.length === faults.length ? 0 : 1;

function statuses(names: string[]): string[] {
  build(COPY);
  const out = join(COPY, 'run');
  rmSync(out, { recursive: true, force: true });
  spawnSync(
    process.execPath,
    [join(COPY, 'dist/harness/cli.js'), 'check', ...names, '--backend', 'reference', '--out', out],
    { cwd: ROOT },
  );
  const { results } = JSON.parse(readFileSync(join(out, 'report.json'), 'utf8')) as { results: { status: string }[] };
  return results.map(({ status }) => status);
}
