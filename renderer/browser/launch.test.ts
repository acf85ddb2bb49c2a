import { chmodSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { expect, test } from '@jest/globals';
import { isAlive, until, vue } from '../testing/command';
import { scratch } from '../testing/scratch';
import { spinner } from '../testing/spinner';
import { PipeTransport } from './pipe-transport';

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
  expect(stderr).toMatch(/browser did not start \(it ended with status 127: no libnss3\); /);
  await until(() => !isAlive(Number(readFileSync(join(cwd, 'helper'), 'utf8'))));
});

test('so is one that the system cannot run', async () => {
  expect((await renderWith('#!/no/such/shell\n')).stderr).toMatch(/browser did not start \(spawn .* ENOENT\); /);
});

test('messages from the browser arrive whole and in order, wherever the pipe cuts them', async () => {
  const bytes = Buffer.from('one\0größe\0three\0');
  for (let cut = 0; cut <= bytes.length; cut++) {
    const pipe = new PassThrough();
    const transport = new PipeTransport(new PassThrough(), pipe);
    const messages = [];
    transport.onmessage = (message) => messages.push(message);
    pipe.write(bytes.subarray(0, cut));
    pipe.end(bytes.subarray(cut));
    await new Promise((resolve) => (transport.onclose = resolve));
    expect(messages).toEqual(['one', 'größe', 'three']);
  }
});
