import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { createServer as createTlsServer } from 'node:tls';
import { afterAll, afterEach, beforeAll, describe, expect, test } from '@jest/globals';
import { Queue } from 'bullmq';
import { Redis } from 'ioredis';
import sharp from 'sharp';
import { version } from '#package';
import { freePort, hasRedis, startRedis } from '../../harness/testing/redis-server';
import { until, vue } from '../testing/command';
import { contentsOf, scratch } from '../testing/scratch';
import { spinner } from '../testing/spinner';
import { loadJob } from '..';

const PASSWORD = 'p@ss/w0rd';
// Slow enough that a chunk is still being drawn when its first frame is noticed.
const SIZE = ['--size', '160x120', '--samples', '64'];
const root = scratch();
const script = spinner(join(root, 'job'), 40);

test('an unreachable or silent Redis is a clear error that does not repeat the password', async () => {
  const silent = createServer().listen(0, '127.0.0.1').unref();
  const submit = (url) => vue(['farm', 'submit', script, '--redis', url]).ended;
  const results = await Promise.all(
    [
      `redis://:s3cret@127.0.0.1:${await freePort()}`,
      `redis://:s3cret@127.0.0.1:${silent.address().port}`,
      'redis://:s3cret/x@127.0.0.1',
    ].map(submit),
  );
  expect(results).toMatchObject([
    { status: 1, stderr: expect.stringMatching(/cannot use Redis at 127.0.0.1:\d+ \(.*ECONNREFUSED/) },
    { status: 1, stderr: expect.stringMatching(/no answer in 6 s/) },
    { status: 2, stderr: expect.stringMatching(/percent-encoded/) },
  ]);
  expect(results.map(({ stderr }) => stderr).join()).not.toContain('s3cret');
});

test('REDISS:// in any letter case speaks TLS, and says which server it wants', async () => {
  const names = [];
  const server = createTlsServer({
    SNICallback: (name, answer) => (names.push(name), answer(new Error('no certificate'))),
  });
  await once(server.listen(0, 'localhost').unref(), 'listening');
  await vue(['farm', 'submit', script, '--redis', `REDISS://localhost:${server.address().port}`]).ended;
  expect(names).toEqual(['localhost']);
});

(hasRedis() ? describe : describe.skip)('a farm', () => {
  const data = scratch();
  const everything = [];
  let [server, client, queue, local] = [];
  const farm = (...args) =>
    everything[everything.push(vue(['farm', ...args, '--redis', server.url], { env: { TMPDIR: scratch() } })) - 1];
  const work = () => farm('work', '--root', root, '--backend', 'reference');
  const submit = (out, ...more) => farm('submit', script, ...SIZE, '--out', join(root, out), ...more);
  // From the disk, since the submitter hears of frames only now and then.
  const begun = (out) => until(() => existsSync(join(root, out, 'spin_0000.png')));
  const summaryOf = ({ status, stdout }) => ({ status, ...JSON.parse(stdout.trim().split('\n').pop()), seconds: 0 });
  const chunkOf = async (changes) => ({
    version,
    job: 'a'.repeat(64),
    input: script,
    hash: (await loadJob(script, { size: '8x8' })).hash,
    backend: 'auto',
    options: { size: '8x8' },
    labels: ['0000'],
    sequences: [{ folder: join(root, 'direct'), before: 'f', digits: 4, after: '.png', format: 'png' }],
    ...changes,
  });

  beforeAll(async () => {
    server = await startRedis(data, { password: PASSWORD });
    client = new Redis(server.url, { maxRetriesPerRequest: null }).on('error', () => undefined);
    queue = new Queue('3dsvue', { connection: client }).on('error', () => undefined);
    await vue(['render', script, ...SIZE, '--backend', 'reference', '--out', join(root, 'local')]).ended;
    local = contentsOf(join(root, 'local'));
    expect(Object.keys(local)).toHaveLength(40);
  });
  afterEach(async () => {
    const ran = everything.splice(0);
    for (const { child } of ran) child.kill();
    await Promise.all(ran.map(({ ended }) => ended));
    await client.flushall();
    expect(ran.map(({ stdout, stderr }) => stdout + stderr).join()).not.toMatch(/w0rd/);
  });
  afterAll(async () => {
    await queue.close();
    client.disconnect();
    await server.stop();
  });

  test('draws in-betweens, blur, a fit and fine shadows as render does, and render then resumes them', async () => {
    const film = '--interpolate 5/2 --shutter 180 --fit pad --shadow-size 64 --size 64x32 --frames 3-5'.split(' ');
    const render = (out) =>
      vue(['render', script, ...film, '--backend', 'reference', '--resume', '--json', '-o', join(root, out)]).ended;
    work();
    await farm('submit', script, ...film, '--out', join(root, 'film')).ended;
    await render('own-film');
    expect(contentsOf(join(root, 'film'))).toEqual(contentsOf(join(root, 'own-film')));
    expect(summaryOf(await render('film'))).toMatchObject({ status: 0, frames: 3, kept: 3 });
  });

  test('says when there is no worker; with two, one killed mid-chunk, gives the bytes of a local render', async () => {
    const job = submit('two', '--chunk', '20');
    await job.says(/no worker is connected/);
    const doomed = work();
    await begun('two');
    doomed.child.kill('SIGKILL');
    const worker = work();
    expect((await job.ended).status).toBe(0);
    expect(contentsOf(join(root, 'two'))).toEqual(local);
    expect(worker.stderr.match(/^drawing/gm)).toHaveLength(2);
  });

  test('picks up where it was, and joins a movie', async () => {
    work();
    cpSync(join(root, 'local'), join(root, 'again'), { recursive: true });
    writeFileSync(join(root, 'again/spin_0033.png'), 'retouched');
    const { status, stderr } = await submit('again', '--out', join(root, 'film.gif')).ended;
    expect([status, stderr]).toEqual([
      0,
      expect.stringMatching(/keeping 39 of 40 frames[^]*\nframe 33 .*\n1 file in the way.*\n$/),
    ]);
    expect([contentsOf(join(root, 'again')), (await sharp(join(root, 'film.gif')).metadata()).pages]).toEqual([
      { ...local, 'spin_0033.png.bak': btoa('retouched') },
      40,
    ]);
  });

  test('takes a folder as render does, with the same files and summary', async () => {
    work();
    const folder = join(root, 'disk');
    for (const name of ['a', 'b/c']) spinner(join(folder, name), 2);
    writeFileSync(join(folder, 'broken.vue'), 'frame 0\ntop 1\n');
    const flags = (out) => [
      folder,
      '--size',
      '16x12',
      '--backend',
      'reference',
      '--frames',
      'last',
      '--json',
      '--out',
      join(root, out, '{name}-{path}.png'),
    ];
    const [here, there] = [
      await vue(['render', ...flags('here')]).ended,
      await farm('submit', ...flags('there')).ended,
    ].map(summaryOf);
    expect([there, there.status, there.done.length]).toEqual([here, 1, 2]);
    for (const place of ['spin-a', 'spin-b/c'])
      expect(contentsOf(join(root, 'there', place))).toEqual(contentsOf(join(root, 'here', place)));
  });

  test('loses no frame when Redis restarts', async () => {
    const worker = work();
    const job = submit('restart');
    await begun('restart');
    worker.child.kill('SIGSTOP');
    await server.stop();
    worker.child.kill('SIGCONT');
    await job.says(/lost Redis/);
    server = await startRedis(data, { password: PASSWORD, port: server.port });
    expect((await job.ended).status).toBe(0);
    expect(contentsOf(join(root, 'restart'))).toEqual(local);
  });

  test('reports a frame that keeps failing, and draws the others', async () => {
    work();
    mkdirSync(join(root, 'blocked/spin_0001.png'), { recursive: true });
    const { status, stderr } = await submit('blocked', '--frames', '0-2').ended;
    expect([status, stderr]).toEqual([1, expect.stringMatching(/frame 1: cannot write .*a folder has that name/)]);
    expect(readdirSync(join(root, 'blocked'))).toEqual(expect.arrayContaining(['spin_0000.png', 'spin_0002.png']));
  });

  test('reads and writes nothing outside its root, and takes no browser from a job', async () => {
    const worker = work();
    const outside = scratch();
    symlinkSync(outside, join(root, 'link'));
    mkdirSync(join(root, 'records'));
    symlinkSync(outside, join(root, 'records/.3dsvue'));
    const into = (folder, more) => ({
      sequences: [{ folder, before: 'f', digits: 4, after: '.png', format: 'png', ...more }],
    });
    const cases = [
      [into(outside), /outside/],
      [into(join(root, 'link/deeper')), /outside/],
      [into(`${root}/link/..`), /outside/],
      [into(join(root, 'records')), /outside/],
      [into(root, { before: '../f' }), /malformed/],
      [into(root, { after: '.sh' }), /malformed/],
      [{ input: spinner(scratch(), 1) }, /outside/],
      [{ options: { maps: [join(root, 'link')] } }, /outside/],
      [{ options: { browser: '/bin/true' } }, /malformed/],
    ];
    const jobs = await Promise.all(cases.map(async ([changes]) => queue.add('chunk', await chunkOf(changes))));
    await until(() => worker.stderr.match(/^failed: .*(outside|malformed)/gm)?.length === cases.length);
    while ((await queue.getActiveCount()) > 0);
    expect(await Promise.all(jobs.map(async ({ id }) => (await queue.getJob(id)).failedReason))).toEqual(
      cases.map(([, reason]) => expect.stringMatching(reason)),
    );
    expect(readdirSync(outside)).toEqual([]);
  });

  test.each([
    ['of another version', { version: '0.0.0' }, /refused a job: it runs 3dsvue/],
    ['with other inputs', { hash: 'b'.repeat(64) }, /refused a job: its copy of .* differs/],
    ['that another driver has begun', { job: 'c'.repeat(64) }, /refused a job: .* begun with Other GL/],
  ])('hands back a job %s', async (_, changes, reason) => {
    const worker = work();
    await client.set(`3dsvue:${'c'.repeat(64)}:driver`, 'Other GL');
    const job = await queue.add('chunk', await chunkOf(changes));
    await worker.says(reason);
    while ((await queue.remove(job.id)) === 0);
    expect(readdirSync(root)).not.toContain('direct');
  });

  test('gives up when every worker refuses', async () => {
    work();
    expect(await submit('gpu', '--backend', 'gpu').ended).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/refuses the job: .*--backend gpu\n.*every worker refuses/),
    });
  });

  test('does not count the workers of another database', async () => {
    await work().says(/GL driver/);
    const running = vue(['farm', 'submit', script, '--out', join(root, 'elsewhere'), '--redis', `${server.url}/3`]);
    await running.says(/no worker is connected/);
    running.child.kill();
    expect(await running.ended).toMatchObject({ status: 'SIGTERM' });
  });

  test('goes on where CLIENT LIST is forbidden; a worker on auto draws a reference job', async () => {
    await client.acl('SETUSER', 'plain', 'on', '>word', '~*', '&*', '+@all', '-client|list');
    const redis = ['--redis', `redis://plain:word@127.0.0.1:${server.port}/4`];
    const other = vue(['farm', 'work', '--root', root, ...redis], { env: { LIBGL_ALWAYS_SOFTWARE: '1' } });
    const { status, stderr } = await vue([
      'farm',
      'submit',
      script,
      ...SIZE,
      '--frames',
      '0',
      '--backend',
      'reference',
      '--out',
      join(root, 'acl'),
      ...redis,
    ]).ended;
    other.child.kill();
    expect([status, stderr]).toEqual([0, expect.stringMatching(/does not allow CLIENT LIST/)]);
    expect(contentsOf(join(root, 'acl'))).toEqual({ 'spin_0000.png': local['spin_0000.png'] });
  });

  test('refuses a Redis Cluster by name', async () => {
    const node = await startRedis(scratch(), {
      settings: { 'cluster-enabled': 'yes', 'cluster-port': String(await freePort()) },
    });
    const { status, stderr } = await vue(['farm', 'submit', script, '--redis', node.url]).ended;
    await node.stop();
    expect([status, stderr]).toEqual([1, expect.stringMatching(/Redis Cluster, which the farm does not support/)]);
  });

  test('on SIGTERM a worker hands its chunk back at once', async () => {
    const worker = work();
    submit('handed', '--chunk', '40');
    await begun('handed');
    worker.child.kill('SIGTERM');
    expect([(await worker.ended).status, await queue.getJobCounts('waiting', 'active')]).toMatchObject([
      0,
      { waiting: 1, active: 0 },
    ]);
  });
});
