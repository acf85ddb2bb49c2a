import { chmodSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { isAlive, start, until, VUE, vue } from '../testing/command';
import { scratch } from '../testing/scratch';
import { spinner } from '../testing/spinner';
import { canUseBundledLibraries, whyNoEmbedded } from './embedded';

async function renderWith(program) {
  const [cwd, temporary] = [scratch({ browser: program }), scratch()];
  chmodSync(join(cwd, 'browser'), 0o755);
  const args = ['render', spinner(cwd, 1), '--backend', 'reference', '--browser', join(cwd, 'browser')];
  const { status, stderr } = await vue(args, { cwd, env: { TMPDIR: temporary } }).ended;
  expect([status, readdirSync(temporary)]).toEqual([1, []]);
  return { cwd, stderr };
}

test('a browser that ends at once is reported with its last words, and leaves no process or file', async () => {
  const { cwd, stderr } = await renderWith(
    '#!/bin/sh\nsleep 600 & echo $! >helper\necho a >&2; echo no libnss3 >&2; exit 127',
  );
  expect(stderr).toMatch(/browser did not start \(it ended with status 127: no libnss3\); install NSS/);
  await until(() => !isAlive(Number(readFileSync(join(cwd, 'helper'), 'utf8'))));
});

test('so is one that the system cannot run', async () => {
  expect((await renderWith('#!/no/such/shell\n')).stderr).toMatch(/browser did not start \(spawn .* ENOENT\); /);
});

test.each([
  ['darwin', 'arm64', null, /npx puppeteer browsers install/],
  ['linux', 'x64', 'musl', /Alpine.*apk add chromium/],
  ['linux', 'arm64', 'glibc', /Linux on arm64/],
])('%s on %s with %s is told how to get a browser', (platform, arch, libc, remedy) => {
  expect(whyNoEmbedded(platform, arch, libc)).toMatch(remedy);
});

test('the bundled libraries are left out below glibc 2.34', () => {
  expect(['2.28', '2.31', '2.34', '2.41'].map((version) => canUseBundledLibraries(version))).toEqual([
    false,
    false,
    true,
    true,
  ]);
});

test('a sandbox that cannot start is the whole message, in two short lines', async () => {
  const cwd = scratch({
    browser:
      '#!/bin/sh\necho "[1:FATAL:zygote_host_impl_linux.cc(132)] No usable sandbox! If you are running on Ubuntu" >&2; echo "#0 0x55" >&2; exit 1',
    // Root never gets the sandbox.
    'user.js': 'process.getuid = () => 1000',
  });
  chmodSync(join(cwd, 'browser'), 0o755);
  const args = ['-r', './user.js', VUE, 'render', spinner(cwd, 1), '--browser', join(cwd, 'browser'), '--json'];
  const { stdout } = await start(process.execPath, args, { cwd, env: { VUE3DS_NO_SANDBOX: '' } }).ended;
  expect(JSON.parse(stdout.trim().split('\n').pop()).message).toMatch(
    /^the browser's sandbox cannot start.{0,60}\n {2}Add --no-sandbox.{0,40}$/,
  );
});
