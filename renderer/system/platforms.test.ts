import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { start, VUE } from '../testing/command';
import { scratch } from '../testing/scratch';
import { spinner } from '../testing/spinner';

// The errors that Windows and macOS document are injected into a real run.

function renderWith(patch, frames, ...flags) {
  const prelude = `const fs = require('fs'), os = require('os');
    const fail = (code) => { throw Object.assign(new Error(code), { code }); };`;
  const [cwd, temporary] = [scratch({ 'patch.js': prelude + patch }), scratch()];
  const args = [
    '-r',
    './patch.js',
    VUE,
    'render',
    spinner(cwd, frames),
    '--size',
    '32x24',
    '--backend',
    'reference',
    ...flags,
  ];
  return Object.assign(start(process.execPath, args, { cwd, env: { TMPDIR: temporary, UV_THREADPOOL_SIZE: '' } }), {
    cwd,
    temporary,
  });
}

test.each([
  [3, 0],
  [Infinity, 1],
])('a profile whose removal fails %d times leaves %d folders, and the run succeeds', async (failures, left) => {
  const run = renderWith(
    `const { rmSync } = fs; let count = 0;
    fs.rmSync = (path, options) => (/3dsvue-\\w{6}$/.test(path) && count++ < ${failures} ? fail('EPERM') : rmSync(path, options));`,
    1,
  );
  expect([(await run.ended).status, readdirSync(run.temporary).length]).toEqual([0, left]);
});

test('a folder that is there need not be made, as the root of a drive cannot be', async () => {
  const run = renderWith(
    `const { mkdirSync } = fs; fs.mkdirSync = (path, options) => (path === '.' ? fail('EPERM') : mkdirSync(path, options));`,
    1,
    '--out',
    'a.gif',
  );
  expect([(await run.ended).status, existsSync(join(run.cwd, 'a.gif'))]).toEqual([0, true]);
});

test('Ctrl-Break ends ffmpeg first, and then removes the file that it held and the profile', async () => {
  const run = renderWith(
    `const { ChildProcess } = require('child_process'), { rmSync } = fs, { kill } = ChildProcess.prototype;
    let isHeld = true;
    ChildProcess.prototype.kill = function (signal) { if (/ffmpeg/.test(this.spawnfile)) isHeld = false; return kill.call(this, signal); };
    fs.rmSync = (path, options) => (isHeld && path.endsWith('.partial') ? fail('EBUSY') : rmSync(path, options));
    process.on('SIGUSR2', () => process.emit('SIGBREAK'));`,
    3000,
    '--out',
    'movie/a.mp4',
    '--json',
  );
  await run.says(/"event":"frame"/);
  run.child.kill('SIGUSR2');
  expect([(await run.ended).status, readdirSync(join(run.cwd, 'movie')), readdirSync(run.temporary)]).toEqual([
    'SIGINT',
    [],
    [],
  ]);
});

test('on Windows the command starts again with the size of its thread pool, and keeps its exit status', async () => {
  const patch = `const os = require('os'); os.availableParallelism = () => 8;
    console.log('pool', process.env.UV_THREADPOOL_SIZE);
    Object.defineProperty(process, 'platform', { value: 'win32' });`;
  const options = { cwd: scratch({ 'patch.js': patch }), env: { UV_THREADPOOL_SIZE: '' } };
  expect(await start(process.execPath, ['-r', './patch.js', VUE, 'inspect', 'gone.3ds'], options).ended).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^pool \npool 10\n/),
  });
});
