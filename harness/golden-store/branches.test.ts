import { cpSync, existsSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { crates, flat } from '../testing/crates';
import { Project } from '../testing/project';

const git = (project, line) =>
  project.start('sh', '-c', line.replaceAll('git ', 'git -c user.name=test -c user.email=test@example.invalid ')).ended;
const COMMIT = 'git add -A && git commit -qm step';

/** Commits a scene's goldens, updates them on two branches, and merges those. */
async function merge(project, ours, theirs) {
  await git(project.write('.gitignore', 'out\n'), `git init -qb trunk && ${COMMIT} && git checkout -qb other`);
  await theirs().goldens('update');
  await git(project, `${COMMIT} && git checkout -q trunk`);
  await ours().goldens('update');
  return git(project, `${COMMIT} && git merge -q other -m merged`);
}

describe('two branches', () => {
  test.each(['today', 'one joint record'])('that update different frames merge, from %s', async (form) => {
    const project = new Project();
    const lifted =
      (...lifts) =>
      () =>
        project.scene('a', 1, crates(lifts));
    await lifted(0, 0, 0, 0)().goldens('update');
    if (form !== 'today') {
      const labels = ['0000', '0001', '0002', '0003'];
      const frames = labels.map((label) => [label, JSON.parse(project.read(`goldens/a/${label}.record.json`))]);
      for (const label of labels) rmSync(project.path(`goldens/a/${label}.record.json`));
      project.write(
        'goldens/a/record.json',
        JSON.stringify({ format: 1, frames: Object.fromEntries(frames) }, null, 2),
      );
    }
    expect((await merge(project, lifted(0, 1, 0, 0), lifted(0, 0, 2, 0))).status).toBe(0);
    expect((await project.goldens('check')).stdout).toMatch(/^4 passed/);
    await project.goldens('update');
    expect((await git(project, 'git status --short')).stdout).toBe('');
  });

  test('that update one frame leave a conflict, which check names and update mends', async () => {
    const project = new Project();
    const lifted = (lift) => () => project.scene('a', 1, crates([0, lift]));
    await lifted(0)().goldens('update');
    expect((await merge(project, lifted(1), lifted(2))).status).toBe(1);
    expect(await lifted(2)().goldens('check')).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(
        /goldens.a.0001.record.json has conflict marks.*3dsvue-goldens update a\n1 not drawn, 1 passed/,
      ),
    });
    expect(await project.goldens('update')).toMatchObject({ status: 0, stderr: expect.stringMatching(/is mended/) });
    expect([(await project.goldens('check')).status, readdirSync(project.path('goldens/a')).length]).toEqual([0, 4]);
  });

  test('so is a record of which neither side can be read', async () => {
    const project = new Project().scene('a');
    await project.goldens('update');
    const record = project.read('goldens/a/0000.record.json');
    project.write('goldens/a/0000.record.json', `<<<<<<< HEAD\n${record.slice(9)}`);
    expect((await project.goldens('check')).stdout).toMatch(/has conflict marks/);
    expect([(await project.goldens('update')).status, project.read('goldens/a/0000.record.json')]).toEqual([0, record]);
  });

  test('a joint record of 0.2.0 with conflict marks is mended too', async () => {
    const project = new Project();
    cpSync(join(__dirname, '../testing/released/0.2.0'), project.folder, { recursive: true });
    const marked = project
      .read('goldens/cube/record.json')
      .replace(
        /^.*"pixels".*\n/m,
        (line) =>
          `<<<<<<< HEAD\r\n"pixels": "0"\r\n||||||| base\r\n"pixels": "1"\r\n=======\r\n${line}>>>>>>> other\r\n`,
      );
    project.write('goldens/cube/record.json', marked);
    expect((await project.goldens('check', 'cube')).stdout).toMatch(/record.json has conflict marks/);
    // The picture of this sample has been corrected since, so only a wide tolerance leaves its record as it was.
    project.write('scenes/cube/scene.json', project.read('scenes/cube/scene.json').replace('{', '{ "tolerance": 255,'));
    expect((await project.goldens('update', 'cube')).stdout).toMatch(/^2 passed/);
    expect(marked).toContain(JSON.parse(project.read('goldens/cube/0000.record.json')).pixels);
    expect(existsSync(project.path('goldens/cube/record.json'))).toBe(false);
  });
});

test('a renamed scene is held to its old goldens, even with an edit, until update moves them', async () => {
  const project = new Project().scene('old', 1, crates());
  await project.goldens('update');
  renameSync(project.path('scenes/old'), project.path('scenes/new'));
  expect(await project.goldens('check')).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/renamed from old/),
  });
  expect((await project.scene('new', 1, crates([0], flat(0, 200, 0))).goldens('check')).stdout).toMatch(
    /^FAILED new[^]*WOOD.TGA was edited[^]*renamed from old/,
  );
  expect((await project.goldens('prune')).stderr).toMatch(/nothing is removed, because the scene new lacks goldens/);
  expect((await project.goldens('update')).stdout).toMatch(/^UPDATED new/);
  expect([readdirSync(project.path('goldens')), (await project.goldens('check')).status]).toEqual([['new'], 0]);
});

test('scenes that share only a map are no rename, and a new one gets no golden in silence', async () => {
  const project = new Project().withJest().scene('old', 1, crates()).test('a', 'testScenes();');
  await project.goldens('update');
  rmSync(project.path('scenes/old'), { recursive: true });
  const other = crates([1]);
  const { status, stderr } = await project.scene('new', 1, { ...other, meshes: other.meshes.toReversed() }).jest();
  expect([status, /renamed from/.test(stderr), readdirSync(project.path('goldens'))]).toEqual([1, false, ['old']]);
  expect(stderr).toMatch(/these goldens have lost their scene: old/);
  expect(project.read('out/goldens/junit.xml')).toMatch(/failures="1"[^]*<failure type="missing"/);
});

test('a move that 0.3.0 left half done is finished, so that a changed scene fails', async () => {
  const project = new Project().withJest().scene('old').test('a', 'testScenes();');
  await project.goldens('update');
  project.write('goldens/new/0000.record.json', project.read('goldens/old/0000.record.json'));
  for (const path of ['goldens/old/0000.record.json', 'scenes/old']) rmSync(project.path(path), { recursive: true });
  expect((await project.scene('new', 0.4).jest()).status).toBe(1);
  expect([readdirSync(project.path('goldens')), project.report().counts.failed]).toEqual([['new'], 1]);
});

test("prune keeps the goldens of a scene that has taken another's name", async () => {
  const project = new Project().scene('a', 1, crates()).scene('b');
  await project.goldens('update');
  rmSync(project.path('scenes/a'), { recursive: true });
  renameSync(project.path('scenes/b'), project.path('scenes/a'));
  expect((await project.goldens('prune')).stdout).toMatch(
    /kept 1 in goldens.b: they fit the scene a better than its own/,
  );
});
