import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect, test } from '@jest/globals';
import { parse } from 'yaml';
import { ROOT } from '../../renderer/testing/command';
import { scratch } from '../../renderer/testing/scratch';
import { DEFAULT_FOLDERS } from '../common/command-line';
import { crates, flat } from '../testing/crates';
import { Project, released } from '../testing/project';
import { checkWorkflow, projectPlace, updateWorkflow } from './workflow';

const PLACE = projectPlace('.', DEFAULT_FOLDERS);
const ACTIONLINT = process.env.ACTIONLINT ?? 'actionlint';

test('this project uses the workflow that init writes', () =>
  expect(readFileSync(join(ROOT, '.github/workflows/update-goldens.yml'), 'utf8')).toBe(updateWorkflow(PLACE)));

(spawnSync(ACTIONLINT, ['-version']).status === 0 ? test : test.skip)(
  'actionlint finds nothing in any workflow',
  () => {
    const place = { ...PLACE, project: "my app's/web", folders: { ...DEFAULT_FOLDERS, scenes: 'golden-scenes' } };
    const cwd = scratch({ 'a.yml': checkWorkflow(place, 'npx jest'), 'b.yml': updateWorkflow(place) });
    const { status, stdout } = spawnSync(ACTIONLINT, ['a.yml', 'b.yml', join(ROOT, '.github/workflows/goldens.yml')], {
      cwd,
    });
    expect([status, String(stdout)]).toEqual([0, '']);
  },
);

test('the steps that update push a branch with what an upgrade did, open a pull request, and fail for the rest', async () => {
  const [project, tools, remote] = [released('0.2.0').withJest(), new Project(), scratch()];
  await project.scene('wood', 1, crates()).goldens('init');
  project.scene('wood', 1, crates([0], flat(0, 200, 0)));
  mkdirSync(project.path('node_modules/.bin'));
  symlinkSync(tools.path('3dsvue-goldens'), project.path('node_modules/.bin/3dsvue-goldens'));
  tools.write('3dsvue-goldens', `#!/bin/sh\nexec node '${join(ROOT, 'dist/harness/cli.js')}' "$@"`);
  tools.write('gh', '#!/bin/sh\necho "$@" >> "$RUNNER_TEMP/gh.log"');
  for (const tool of ['gh', '3dsvue-goldens']) chmodSync(tools.path(tool), 0o755);
  Object.assign(project.env, {
    ...{ PATH: tools.folder + delimiter + process.env.PATH, RUNNER_TEMP: tools.folder, CAUSES: 'renderer,environment' },
    ...{ GITHUB_SERVER_URL: 'https://example.invalid', GITHUB_REPOSITORY: 'a/b', GITHUB_REF_NAME: 'trunk' },
    ...{ GITHUB_RUN_ID: '7', GITHUB_RUN_ATTEMPT: '1' },
  });
  const sh = (line) => project.start('bash', '-e', '-c', line).ended;
  const commit = 'git add -A && git -c user.name=test -c user.email=test@example.invalid commit -qm all';
  await sh(
    `git init -q --bare ${remote} && git init -qb trunk && ${commit} && git remote add origin ${remote} && git push -q origin trunk`,
  );

  const { steps } = parse(project.read('.github/workflows/update-goldens.yml')).jobs.update;
  const [, update, open, fail] = steps.filter(({ run }) => run);
  expect([(await sh(update.run)).status, (await sh(open.run)).status, fail.if]).toEqual([
    1,
    0,
    "steps.update.outcome == 'failure'",
  ]);
  const pushed = await sh(
    `cd ${remote}; git rev-parse trunk update-goldens-7-1; git diff --name-only trunk update-goldens-7-1 -- '*.png'`,
  );
  const [before, after, ...pictures] = pushed.stdout.trim().split('\n');
  expect(pictures).toEqual(['goldens/cube/0000.png', 'goldens/cube/0001.png']);
  expect(tools.read('gh.log')).toMatch('pr create --base trunk --head update-goldens-7-1');
  expect(tools.read('pull-request.md')).toMatch(
    new RegExp(
      `Left for a person[^]*WOOD.TGA was edited[^]*Taken[^]*a/b/blob/${before}/goldens/cube/.*a/b/blob/${after}/goldens/cube/`,
    ),
  );

  // Nothing is left to take, so there is no second pull request.
  await sh(`rm ${tools.path('gh.log')}; ${update.run} || true`);
  expect([(await sh(open.run)).status, existsSync(tools.path('gh.log'))]).toEqual([0, false]);
});
