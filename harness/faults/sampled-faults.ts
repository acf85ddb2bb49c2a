import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { build } from '../../esbuild.config';
import { mutationsOf } from './mutations';
import { copySources, withChange } from './source-copy';

const JEST = ['node_modules/jest/bin/jest.js', '--bail', '--forceExit'];
const UNIT_TESTS = 'renderer/(formats|scene|export|input)/';

/** Parts of `npm test`, the quickest first. The farm's and the harness's own tests add nothing about this code. */
const STAGES: Record<string, string[]> = {
  'unit tests': [...JEST, UNIT_TESTS, 'scenes/recipes'],
  goldens: ['dist/harness/cli.js', 'check', '--backend', 'reference'],
  'drawing tests': [...JEST, 'renderer/', '--testPathIgnorePatterns', UNIT_TESTS, 'farm/', 'faults.test'],
};

/** A stage that takes this many times as long as without a fault has hung. */
const PATIENCE = 4;

/** Plants the mutations of a seed from the `first` on, one at a time, and says which stage of the suite caught each. */
export async function plantSample(count: number, seed: string, first: number): Promise<void> {
  const copy = copySources(`faults-${seed}`);
  build(copy);
  const limits = new Map<string, number>();
  for (const [stage, args] of Object.entries(STAGES)) {
    const began = performance.now();
    if (!(await passes(copy, args, 3_600_000))) throw new Error(`the ${stage} must pass before a fault is planted`);
    limits.set(stage, PATIENCE * (performance.now() - began));
  }
  const catcher = async (): Promise<string | undefined> => {
    build(copy);
    for (const [stage, limit] of limits) if (!(await passes(copy, STAGES[stage], limit))) return stage;
    return undefined;
  };

  let caught = 0;
  const sample = mutationsOf(join(copy, 'renderer'), seed).slice(first, first + count);
  for (const [at, { file, start, end, to }] of sample.entries()) {
    const plant = (text: string): string => text.slice(0, start) + to + text.slice(end);
    await withChange(join(copy, 'renderer', file), plant, async (text) => {
      const stage = await catcher();
      const lines = text.slice(0, start).split('\n');
      const place = `${file}:${lines.length}:${lines[lines.length - 1].length + 1}`;
      console.log(
        `${first + at} ${stage ? `caught by the ${stage}` : 'MISSED'}  ${place}  ${text.slice(start, end).split('\n')[0]} -> ${to}`,
      );
      if (stage) caught++;
    });
  }
  console.log(`${caught} of ${sample.length} mutations caught. Read each missed one: it may not change behaviour.`);
}

/** Stops at the first failure. */
function passes(cwd: string, args: string[], limit: number): Promise<boolean> {
  // In a group of its own, so that Jest's workers end with it.
  const child = spawn(process.execPath, args, {
    cwd,
    detached: true,
    env: { ...process.env, CI: 'true', CORPUS_DIR: '' },
  });
  const stop = (): void => {
    if (child.pid && child.exitCode === null && child.signalCode === null) process.kill(-child.pid);
  };
  const timer = setTimeout(stop, limit);
  child.stdout.on('data', (text: Buffer) => /^(FAILED|ERROR) /m.test(text.toString()) && stop());
  child.stderr.resume();
  return new Promise((resolve) =>
    child.on('exit', (status) => {
      clearTimeout(timer);
      resolve(status === 0);
    }),
  );
}
