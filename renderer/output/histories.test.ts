import { spawn } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { buildSync } from 'esbuild';
import fc from 'fast-check';
import sharp from 'sharp';
import { ROOT } from '../testing/command';
import { scratch, treeOf } from '../testing/scratch';
import { spinner } from '../testing/spinner';

// Runs, kills and the user's own files, interleaved at random over one folder. FUZZ=50 makes it fifty times as long.

const FRAMES = 4;
const ROUNDS = 6 * Number(process.env.FUZZ ?? 1);
/** It lies in the project, so that it finds the package's imports. */
const COMMAND = join(ROOT, `out/stand-in-${process.pid}.js`);
beforeAll(() => {
  const entryPoints = [join(ROOT, 'renderer/testing/stand-in-command.ts')];
  const external = [
    'sharp',
    '@napi-rs/image',
    'puppeteer*',
    '@sparticuz/*',
    'bullmq',
    'ioredis',
    '#gltf-library',
    '#*page',
    '#spool-worker',
  ];
  buildSync({ entryPoints, outfile: COMMAND, bundle: true, platform: 'node', external, logLevel: 'error' });
});
afterAll(() => rmSync(COMMAND));

const pngs = (start, numbers) => numbers.map((number) => `${start}000${number}.png`);
const ALL = [0, 1, 2, 3];
/** Each command, with the files that it writes. */
const COMMANDS = [
  ['render d -o d/{path}.gif', ['d/spin.gif']],
  ['render d -o d/{path}.gif --resume', ['d/spin.gif']],
  ['render d/spin.vue -o d/spin.gif -o d', ['d/spin.gif', ...pngs('d/spin_', ALL)]],
  ['render d -o d --frames 0-1 --resume', pngs('d/spin_', [0, 1])],
  ['render d -o d --frames 2-3', pngs('d/spin_', [2, 3])],
  ['convert d -o d/{path}.glb', ['d/spin.glb']],
  ['gallery d -o d', ['d/index.json', 'd/index.html', 'd/media/spin.png', 'd/media/spin.gif']],
];
const NAMES = [
  'd/spin.gif',
  'd/spin.glb',
  'd/spin_0001.png',
  'd/spin_0003.png',
  'd/spin.gif.frames/0001.png',
  'd/media/spin.png',
];

const launch = { command: fc.constantFrom(...COMMANDS), size: fc.constantFrom('8x6', '10x6') };
const STEP = fc.oneof(
  fc.record({ ...launch }),
  fc.record({ ...launch, killAt: fc.integer({ min: 1, max: 30 }) }),
  fc.record({ ...launch, pauseAt: fc.constant(2) }),
  fc.record({ release: fc.constantFrom('go on', 'kill') }),
  { weight: 2, arbitrary: fc.record({ save: fc.constantFrom(...NAMES) }) },
);

function start(cwd, { command: [line, files], size, killAt, pauseAt }) {
  const env = { ...process.env, KILL_AT: killAt, PAUSE_AT: pauseAt, FFMPEG_PATH: 'none' };
  const child = spawn(process.execPath, [COMMAND, ...line.split(' '), '--size', size], { cwd, env });
  let stderr = '';
  child.stderr.on('data', (text) => (stderr += text));
  const ended = new Promise((resolve) =>
    child.on('close', (status, signal) => resolve({ status: status ?? signal, stderr })),
  );
  const paused = new Promise((resolve) => child.stdout.on('data', (text) => /paused/.test(text) && resolve(undefined)));
  return { child, line, files, ended, stopped: Promise.race([ended, paused]) };
}

async function expectWhole(path, bytes) {
  if (/\.(png|gif)$/.test(path)) await sharp(bytes, { animated: true }).raw().toBuffer();
  if (path.endsWith('.gif')) expect([(await sharp(bytes).metadata()).pages, bytes.at(-1)]).toEqual([FRAMES, 0x3b]);
  if (path.endsWith('.glb')) expect(bytes.readUInt32LE(8)).toBe(bytes.length);
  if (path.endsWith('.json')) JSON.parse(bytes.toString());
}

async function play(steps) {
  const cwd = scratch();
  spinner(join(cwd, 'd'), FRAMES);
  /** What the user has, and the runs that are paused. */
  const [mine, paused] = [new Set(Object.values(treeOf(cwd))), []];
  let saves = 0;
  const settle = (run, { status, stderr }, rivals) => {
    const isBlocked = rivals.some(({ files }) => files.some((file) => run.files.includes(file)));
    if (status !== 'SIGKILL')
      expect([run.line, status, stderr]).toEqual([
        run.line,
        isBlocked ? 1 : 0,
        expect.stringMatching(isBlocked ? /being written by another run/ : /^/),
      ]);
    if (status === 0) expect(run.files.filter((file) => !treeOf(cwd)[file] || mine.has(treeOf(cwd)[file]))).toEqual([]);
  };
  // The one file that a command names outright is the user's to give up.
  const mayReplace = (run, before) =>
    run.line.includes('-o d/spin.gif') &&
    before['d/spin.gif'] !== treeOf(cwd)['d/spin.gif'] &&
    mine.delete(before['d/spin.gif']);

  try {
    for (const step of steps) {
      const before = treeOf(cwd);
      if (step.save) {
        mkdirSync(dirname(join(cwd, step.save)), { recursive: true });
        writeFileSync(join(cwd, step.save), `mine ${++saves}`);
        mine.delete(before[step.save]);
        mine.add(btoa(`mine ${saves}`));
      } else if (step.command) {
        const run = start(cwd, step);
        const end = await run.stopped;
        mayReplace(run, before);
        if (end) settle(run, end, paused);
        else paused.push(run);
      } else if (paused.length > 0) {
        const run = paused.shift();
        if (step.release === 'kill') run.child.kill('SIGKILL');
        else run.child.stdin.end();
        const end = await run.ended;
        mayReplace(run, before);
        // The user may have saved over what it had written before its pause.
        settle({ ...run, files: [] }, end, []);
      }
      const tree = treeOf(cwd);
      expect([...mine].filter((content) => !Object.values(tree).includes(content))).toEqual([]);
      for (const [path, content] of Object.entries(tree))
        if (!mine.has(content)) await expectWhole(path, Buffer.from(content, 'base64'));
    }
  } finally {
    for (const { child } of paused) child.kill('SIGKILL');
  }
}

test(
  "no history loses a user's file, breaks an output or blocks a run without cause",
  async () => {
    await fc.assert(fc.asyncProperty(fc.array(STEP, { minLength: 10, maxLength: 14 }), play), {
      seed: 1994,
      numRuns: ROUNDS,
      endOnFailure: true,
    });
  },
  20_000 * ROUNDS,
);
