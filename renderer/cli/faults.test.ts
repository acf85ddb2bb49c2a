import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from '@jest/globals';
import sharp from 'sharp';
import { descendantsOf, isAlive, start, until, VUE, vue } from '../testing/command';
import { contentsOf, scratch } from '../testing/scratch';
import { spinner } from '../testing/spinner';

const FRAMES = 30;
const script = spinner(scratch(), FRAMES);
const flags = (out, ...more) => [
  'render',
  script,
  '--backend',
  'reference',
  '--size',
  '160x120',
  // So that the export is still under way when a fault strikes.
  '--samples',
  '64',
  '--out',
  out,
  ...more,
];
const render = (out, more = [], env = {}) => vue(flags(out, ...more), { env });
const drawnBy = ({ stderr }) => stderr.match(/^frame \d+/gm) ?? [];
const processOf = ({ child }, pattern) => descendantsOf(child.pid).find(({ command }) => pattern.test(command))?.pid;

/** Holds the command still after its first frame, as looking through all processes can outlast the export. */
async function midway(running, strike) {
  await running.says(/^frame 0/m);
  running.child.kill('SIGSTOP');
  try {
    return strike();
  } finally {
    running.child.kill('SIGCONT');
  }
}

/** A private mount needs user namespaces, which some machines do not allow. */
const onTinyDisk = (folder, options, command) => [
  '-rm',
  'sh',
  '-c',
  `mount -t tmpfs -o ${options} none "$0" && ${command}`,
  folder,
];
const withTinyDisk = spawnSync('unshare', onTinyDisk(scratch(), 'size=4k', 'true')).status === 0 ? test : test.skip;

(process.platform === 'linux' ? describe : describe.skip)('faults', () => {
  let clean;
  beforeAll(async () => {
    const out = scratch();
    await render(out).ended;
    clean = contentsOf(out);
    expect(new Set(Object.values(clean)).size).toBe(FRAMES);
  });

  test.each([
    ['a killed browser', /remote-debugging-pipe/, 'SIGKILL', /browser stopped|closed/],
    ['a lost GL context', /type=gpu-process/, 'SIGKILL', /context/],
    ['a hung frame', /type=gpu-process/, 'SIGSTOP', /no answer in 4 s/],
  ])('after %s, the export ends with the same bytes', async (_, victim, signal, reason) => {
    const out = scratch();
    const running = render(out, signal === 'SIGSTOP' ? ['--timeout', '4'] : []);
    const pid = await midway(running, () => {
      const found = processOf(running, victim);
      process.kill(found, signal);
      return found;
    });
    const { status, stderr } = await running.ended;
    expect([status, /restarting the browser: (.*)/.exec(stderr)?.[1], isAlive(pid)]).toEqual([
      0,
      expect.stringMatching(reason),
      false,
    ]);
    expect(contentsOf(out)).toEqual(clean);
  });

  test('two browsers give the same bytes and a movie in order, also when the second is killed', async () => {
    const [out, film] = [scratch(), join(scratch(), 'film.gif')];
    const running = render(out, ['--jobs', '2', '--out', film]);
    const browsers = () =>
      descendantsOf(running.child.pid).filter(
        ({ command }) => /remote-debugging-pipe/.test(command) && !/--type=/.test(command),
      );
    await running.says(/^frame 14/m);
    running.child.kill('SIGSTOP');
    const found = browsers();
    process.kill(Math.max(...found.map(({ pid }) => pid)), 'SIGKILL');
    running.child.kill('SIGCONT');
    const { status, stderr } = await running.ended;
    expect([status, found.length, drawnBy({ stderr })]).toEqual([
      0,
      2,
      Array.from({ length: FRAMES }, (_, at) => `frame ${at}`),
    ]);
    expect([contentsOf(out), (await sharp(film).metadata()).pages]).toEqual([clean, FRAMES]);
  });

  test('a frame that always fails ends the export after three tries, and an older movie stays', async () => {
    const folder = scratch({ 'film.gif': 'older' });
    const { status, stderr } = await render(join(folder, 'film.gif'), ['--timeout', '0.001']).ended;
    expect([status, stderr]).toEqual([1, expect.stringMatching(/error: frame 0: drawing failed 3 times/)]);
    expect([readdirSync(folder), readFileSync(join(folder, 'film.gif'), 'utf8')]).toEqual([['film.gif'], 'older']);
  });

  test.each(['SIGINT', 'SIGTERM'])('%s leaves no browser and no temporary file', async (signal) => {
    const [out, temporary] = [scratch(), scratch()];
    const running = render(join(out, 'film.gif'), [], { TMPDIR: temporary });
    const browser = await midway(running, () => {
      const found = descendantsOf(running.child.pid);
      expect([found.length > 1, readdirSync(temporary).length, readdirSync(out).length]).toEqual([true, 1, 2]);
      running.child.kill(signal);
      return found;
    });
    expect((await running.ended).status).toBe(signal);
    await until(() => !browser.some(({ pid }) => isAlive(pid)));
    expect([readdirSync(temporary), readdirSync(out)]).toEqual([[], []]);
  });

  test('--resume after a kill draws only what is missing or damaged, and nothing from other settings is kept', async () => {
    const out = scratch();
    const killed = render(out, [], { TMPDIR: scratch() });
    await killed.says(/^frame 2/m);
    killed.child.kill('SIGKILL');
    await killed.ended;
    const there = Object.keys(contentsOf(out)).length;
    truncateSync(join(out, 'spin_0001.png'), 99);
    writeFileSync(join(out, '.spin_0029.png.0123456789ab.partial'), '');
    const before = statSync(join(out, 'spin_0000.png')).mtimeMs;

    expect(drawnBy(await render(out, ['--resume']).ended)).toHaveLength(FRAMES - there + 1);
    // Nothing tells a damaged picture from one that was retouched, so it is kept aside.
    const damaged = { 'spin_0001.png.bak': clean['spin_0001.png'].slice(0, 132) };
    expect([contentsOf(out), statSync(join(out, 'spin_0000.png')).mtimeMs]).toEqual([{ ...clean, ...damaged }, before]);
    expect(readdirSync(out).filter((name) => name.startsWith('.'))).toEqual(['.3dsvue']);
    expect(drawnBy(await render(out, ['--resume', '--samples', '1', '--frames', '0-2']).ended)).toHaveLength(3);
    // Also shows that a frame's bytes do not depend on the list that it was part of.
    expect(drawnBy(await render(out, ['--resume', '--frames', '1,2,7']).ended)).toEqual(['frame 1', 'frame 2']);
    expect(contentsOf(out)['spin_0002.png']).toBe(clean['spin_0002.png']);
  });

  test('a movie with --resume goes on from its kept frames, and tidies them away', async () => {
    const film = join(scratch(), 'film.gif');
    const killed = render(film, ['--resume'], { TMPDIR: scratch() });
    await killed.says(/^frame 2/m);
    killed.child.kill('SIGKILL');
    await killed.ended;
    expect(drawnBy(await render(film, ['--resume']).ended).length).toBeLessThanOrEqual(FRAMES - 3);
    expect([readdirSync(join(film, '..')), (await sharp(film).metadata()).pages]).toEqual([
      ['.3dsvue', 'film.gif'],
      FRAMES,
    ]);
  });

  withTinyDisk.each([
    ['full', 'size=40k', /the disk is full/],
    ['read-only', 'ro', /the disk is read-only/],
  ])('a %s disk is a clear error, and leaves only whole files', async (_, options, message) => {
    const [disk, copy] = [scratch(), scratch()];
    const { stderr } = await start('unshare', [
      ...onTinyDisk(disk, options, `"$@"; echo "exit $?" >&2; cp -r "$0/." ${copy}`),
      process.execPath,
      VUE,
      ...flags(disk),
    ]).ended;
    expect(stderr).toMatch(new RegExp(`error: cannot write .*${message.source}.*\nexit 1`));
    expect(clean).toMatchObject(contentsOf(copy));
    expect(readdirSync(copy).filter((name) => name.endsWith('.partial'))).toEqual([]);
  });
});
