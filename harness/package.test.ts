import { cpSync, existsSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, jest, test } from '@jest/globals';
import sharp from 'sharp';
import { ROOT, start } from '../renderer/testing/command';
import { scratch } from '../renderer/testing/scratch';
import { spinner } from '../renderer/testing/spinner';
import { Project } from './testing/project';
import { freePort } from './testing/redis-server';

// What a user gets: the package, installed into a project of its own.

jest.setTimeout(900_000);
const run = (cwd, line, env = {}) =>
  start('sh', ['-c', line], {
    cwd,
    env: {
      CI: '',
      GITHUB_ACTIONS: '',
      VUE3DS_BACKEND: '',
      PUPPETEER_SKIP_DOWNLOAD: '1',
      JEST_WORKER_ID: undefined,
      ...env,
    },
  }).ended;
async function must(cwd, line, env) {
  const { status, stdout, stderr } = await run(cwd, line, env);
  if (status !== 0) throw new Error(`${line}\n${stdout}\n${stderr}`);
  return stdout + stderr;
}

/** The path of another Node, which `.ci/run` installs. */
const { NEWEST_NODE } = process.env;

const BODY = `
testScenes();
test('matcher', async () => {
  for await (const frame of renderFrames('scenes/spot/scene.vue', { size: '32x24', backend: 'reference' })) expect(frame).toMatchGolden('small');
}, 60000);`;
const IMPORTS = `import { renderFrames } from '3dsvue';\nimport { testScenes } from '3dsvue/jest';`;
const REQUIRES = `const { renderFrames } = require('3dsvue');\nconst { testScenes } = require('3dsvue/jest');`;

describe('the packed package', () => {
  const project = new Project().scene('spot').scene('other');
  const { folder } = project;
  beforeAll(async () => {
    await must(ROOT, `npm pack --pack-destination ${folder}`);
    await must(
      folder,
      'npm init -y && npm install --prefer-offline ./3dsvue-*.tgz jest@30 vitest@3 typescript@5.9 @types/jest@30 @types/node@20',
    );
    writeFileSync(project.path('common.test.js'), REQUIRES + BODY);
    writeFileSync(project.path('module.test.mjs'), IMPORTS + BODY);
  });

  test('renders with nothing but Node on the path', async () => {
    const bin = scratch();
    await must(
      folder,
      `ln -s "${process.execPath}" ${bin}/node && PATH=${bin} node_modules/.bin/3dsvue render scenes/spot/scene.vue --out frames`,
      { XDG_CACHE_HOME: scratch() },
    );
    expect(readdirSync(project.path('frames'))).toContain('scene_0000.png');
  });

  (NEWEST_NODE ? test : test.skip)('works on the newest Node, and under --quiet says nothing there', async () => {
    const cwd = project.path('newest');
    spinner(cwd, 2);
    const env = { PATH: [dirname(NEWEST_NODE), project.path('node_modules/.bin'), process.env.PATH].join(delimiter) };
    for (const line of [
      'render spin.vue -o a -o a.gif -o a.webm',
      'gallery spin.vue -o site',
      'convert spin.vue -o a.glb',
    ])
      expect([line, await run(cwd, `3dsvue ${line} --quiet`, env)]).toMatchObject([
        line,
        { status: 0, stdout: '', stderr: '' },
      ]);
    expect(await must(cwd, 'node -v', env)).not.toContain(process.version);
    expect(
      await must(
        cwd,
        '3dsvue-goldens init spin.vue && node ../node_modules/jest/bin/jest.js --ci --rootDir . --config {}',
        env,
      ),
    ).not.toMatch(/Warning|Error/);
  });

  test.each([
    ['--ci', {}],
    ['--ci=false', { CI: 'true' }],
  ])('under jest %s with %j a missing golden fails, and is not written', async (flag, env) => {
    const { status, stderr } = await run(folder, `npx jest common ${flag}`, env);
    expect([status, stderr, existsSync(project.path('goldens'))]).toEqual([
      1,
      expect.stringMatching(/npx 3dsvue-goldens update spot[^]*npx jest -u[^]*3 failed/),
      false,
    ]);
  });

  test("in Jest's default set-up, makes missing goldens, and updates changed ones only with -u", async () => {
    await must(folder, 'npx jest common');
    expect(readdirSync(project.path('goldens'))).toEqual(['other', 'small', 'spot']);
    project.scene('spot', 0.5);
    expect((await run(folder, 'npx jest common')).stderr).toMatch(/2 failed, 1 passed/);
    expect(await must(folder, 'npx jest common -u -t spot')).toMatch(/2 skipped, 1 passed/);
    await must(folder, 'npx jest common -u -t matcher');
    expect(await must(folder, 'npx jest common --ci && npx 3dsvue-goldens check && npx 3dsvue-goldens prune')).toMatch(
      /nothing to do[^]*3 passed/,
    );
  });

  test('self-test agrees in any folder, and reports a feature that does not', async () => {
    const selfTest = (flags) =>
      run(scratch(), `${project.path('node_modules/.bin/3dsvue-goldens')} self-test --backend reference ${flags}`);
    const samples = project.path('node_modules/3dsvue/dist/samples/goldens');
    cpSync(join(samples, 'shading-metal/0000.png'), join(samples, 'shading-phong/0000.png'));
    const { status, stdout } = await selfTest(`--json --out ${project.path('self')}`);
    const { features, speed, report } = JSON.parse(stdout);
    expect([status, features.filter(({ agrees }) => !agrees).map(({ name }) => name), existsSync(report)]).toEqual([
      1,
      ['shading-phong'],
      true,
    ]);
    expect([features.length > 20, speed.map(({ framesPerSecond }) => framesPerSecond > 0)]).toEqual([
      true,
      [true, true, true],
    ]);
  });

  test("the manual's programs have the right types, and do what it says", async () => {
    const cwd = project.path('manual');
    renameSync(spinner(cwd, 1).replace(/vue$/, '3ds'), join(cwd, 'box.3ds'));
    const programs = [
      ...readFileSync(join(ROOT, 'docs/library.md'), 'utf8').matchAll(/```ts\n\/\/ (\S+)\n([^]*?)```/g),
    ];
    for (const [, name, text] of programs) writeFileSync(join(cwd, name), text);
    expect(programs).toHaveLength(3);
    await must(cwd, 'npx tsc --strict --skipLibCheck --module nodenext --target es2022 *.mts');
    expect(await must(cwd, 'node movie.mjs')).toMatch(/orbit.gif/);
    expect((await sharp(join(cwd, 'orbit.gif')).metadata()).pages).toBe(30);
    await must(cwd, 'node --test materials.test.mjs && CI=1 node --test materials.test.mjs');
    expect(readdirSync(join(cwd, 'goldens'))).toEqual(['box-flat', 'box-metal', 'box-phong']);

    const port = await freePort();
    await start(process.execPath, ['server.mjs'], { cwd, env: { PORT: String(port) } }).says(/Try/);
    const answers = await Promise.all(
      ['top', 'user', 'top', 'nowhere'].map((view) => fetch(`http://127.0.0.1:${port}/?view=${view}`)),
    );
    const [top, user, again] = await Promise.all(
      answers.map(async (answer) => Buffer.from(await answer.arrayBuffer())),
    );
    expect([answers.map(({ status }) => status), top.equals(again), top.equals(user)]).toEqual([
      [200, 200, 200, 400],
      true,
      false,
    ]);
    expect(await sharp(user).metadata()).toMatchObject({ format: 'png', width: 640 });
  });

  test('works in Jest as an ES module', async () => {
    expect(await must(folder, 'npx jest module --ci', { NODE_OPTIONS: '--experimental-vm-modules' })).toMatch(
      /3 passed/,
    );
  });

  test('works under Vitest, whose -u updates', async () => {
    project.scene('one', 0.85, {}, 'art').write(
      'vitest.spec.mts',
      `import { readFileSync } from 'node:fs';
      import { afterAll, test } from 'vitest';
      import { matchGolden, testScenes } from '3dsvue/goldens';
      testScenes({ test, after: afterAll, scenes: 'art', goldens: 'seen', out: 'run' });
      test('png', () => matchGolden(readFileSync('seen/one/0000.png'), 'own', { goldens: 'seen', out: 'run' }));`,
    );
    await must(folder, 'npx vitest run vitest.spec');
    project.scene('one', 0.5, {}, 'art');
    expect((await run(folder, 'npx vitest run vitest.spec')).status).toBe(1);
    await must(folder, 'npx vitest run vitest.spec -u');
    expect(project.report('run').counts.updated).toBe(2);
    expect(await must(folder, 'npx tsc --noEmit --strict --skipLibCheck --module nodenext vitest.spec.mts')).toBe('');
  });

  test.each([
    ['global', ''],
    ['imported', `import { expect, test } from '@jest/globals';\n`],
  ])('types the matcher on the %s expect', async (name, imports) => {
    writeFileSync(
      project.path(`${name}.ts`),
      `${imports}${IMPORTS}${BODY}\n// @ts-expect-error: the name is missing\nexpect(1).toMatchGolden();`,
    );
    expect(await must(folder, `npx tsc --noEmit --strict --module nodenext --target es2022 ${name}.ts`)).toBe('');
  });
});

test("init is all the set-up, and its workflow's steps pass in a fresh clone until a scene changes", async () => {
  const [project, clone] = [new Project(), scratch()];
  const { folder } = project;
  await must(ROOT, `npm pack --pack-destination ${folder}`);
  await must(folder, 'git init -q && npm init -y && npm install --prefer-offline -D ./3dsvue-*.tgz jest@30');
  await must(folder, `npx 3dsvue-goldens init ${join(ROOT, 'scenes/map-texture/map-texture.vue')} && npx jest`);
  await must(
    folder,
    `git add -A && git -c user.name=test -c user.email=test@example.invalid commit -qm all && git clone -q . ${clone}`,
  );
  const steps = [...project.read('.github/workflows/goldens.yml').matchAll(/- run: (.*)/g)].map(([, line]) => line);
  const env = {
    CI: 'true',
    GITHUB_ACTIONS: 'true',
    GITHUB_WORKSPACE: clone,
    GITHUB_STEP_SUMMARY: project.path('job.md'),
  };
  await must(clone, steps.join(' && '), env);
  expect(project.read('job.md')).toMatch(/Goldens: 1 passed/);
  writeFileSync(join(clone, 'scenes/map-texture/scene.json'), '{"size": "320x240", "gamma": 2}');
  expect(await run(clone, steps.at(-1), env)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^::error file=scenes\/map-texture\/scene.json,/m),
  });
});

test('an install from a Git repository builds itself', async () => {
  const [repository, project] = [scratch(), new Project().scene('spot')];
  for (const name of (await must(ROOT, 'git ls-files -co --exclude-standard')).trim().split('\n')) {
    if (existsSync(join(ROOT, name))) cpSync(join(ROOT, name), join(repository, name));
  }
  await must(
    repository,
    'git init -q && git add -A && git -c user.name=test -c user.email=test@example.invalid commit -qm all',
  );
  await must(project.folder, `npm init -y && npm install --prefer-offline git+${pathToFileURL(repository)}`);
  expect(await must(project.folder, 'npx 3dsvue render scenes/spot/scene.vue --size 32x24')).toMatch(/Wrote 1 frame/);
});
