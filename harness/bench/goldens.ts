import { appendFileSync, cpSync, mkdirSync, readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { measure, median, printTable, spreadOf, WORK } from './measure';

const ROOT = join(__dirname, '../..');
const GOLDENS = join(ROOT, 'dist/harness/cli.js');

/** What the cache saves on this project's own suite, and how the time of a test file grows with its matches. */
export async function goldenRuns(rounds: number): Promise<void> {
  const folder = join(WORK, 'suite');
  for (const name of ['scenes', 'goldens']) cpSync(join(ROOT, name), join(folder, name), { recursive: true });
  const folders = ['scenes', 'goldens', 'out'].flatMap((role) => [`--${role}`, join(folder, role)]);
  const check = async (...flags: string[]): Promise<number> =>
    (await measure([GOLDENS, 'check', ...folders, ...flags])).seconds;
  await check('--cache');
  const [whole, cached, few, many]: number[][] = [[], [], [], []];
  for (let round = 0; round < rounds; round++) {
    appendFileSync(join(folder, 'scenes/shadow/shadow.vue'), '\n');
    cached.push(await check('--cache'));
    whole.push(await check());
    few.push(await matches(60));
    many.push(await matches(600));
  }
  const row = (name: string, small: number[], large: number[]): Record<string, string> => ({
    Case: name,
    Seconds: `${median(small).toFixed(1)} and ${median(large).toFixed(1)}`,
    Ratio: spreadOf(large.map((seconds, round) => seconds / small[round])),
  });
  printTable('Golden runs', [
    row('One scene edited, with and without --cache', cached, whole),
    row('60 and 600 calls of matchGolden', few, many),
  ]);
}

/** The seconds of a program that matches so many small PNGs with goldens that are there. */
async function matches(count: number): Promise<number> {
  const folder = join(WORK, `matches-${count}`);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(join(folder, 'node_modules'), { recursive: true });
  symlinkSync(ROOT, join(folder, 'node_modules/3dsvue'), 'junction');
  const [png] = readdirSync(join(ROOT, 'goldens/shadow')).map((name) => join(ROOT, 'goldens/shadow', name));
  const program = `process.chdir(__dirname);
    const png = require('fs').readFileSync(${JSON.stringify(png)});
    for (let at = 0; at < ${count}; at++) require('3dsvue/goldens').matchGolden(png, 'picture ' + at, { update: true });`;
  writeFileSync(join(folder, 'match.js'), program);
  await measure([join(folder, 'match.js')]);
  return (await measure([join(folder, 'match.js')])).seconds;
}
