import { readdirSync, readFileSync } from 'node:fs';
import { beforeAll, describe, expect, test } from '@jest/globals';
import { crates, flat } from '../testing/crates';
import { Project } from '../testing/project';

const HOSTILE = '::warning::a,<b>&%0A ##[error]';

describe('one edited map in each scene', () => {
  const project = new Project();
  let run;
  beforeAll(async () => {
    const scenes = (wood) => project.scene('a', 1, crates([0, 1, 2, 3], wood)).scene(HOSTILE, 1, crates([0], wood));
    await scenes(undefined).scene('fine').goldens('update');
    Object.assign(project.env, {
      GITHUB_ACTIONS: 'true',
      GITHUB_WORKSPACE: project.folder,
      GITHUB_STEP_SUMMARY: project.path('job.md'),
    });
    run = await scenes(flat(0, 200, 0)).goldens('check');
  });

  test('is named once for each, with the one object that has it and the other frames', () => {
    expect(run.stdout.match(/^FAILED a,.*(\n .*)*/gm)).toEqual([
      expect.stringMatching(
        /made: WOOD.TGA was edited\n {2}the changed pixels lie on "crate" \(100%\)\n[^]*likewise 3 more frames: 0001-0003$/,
      ),
    ]);
  });

  test('is annotated for GitHub, where no name becomes a command', () => {
    expect((run.stdout + run.stderr).match(/^\s*::.*?::|##\[/gm)).toEqual([
      '::error file=scenes/%3A%3Awarning%3A%3Aa%2C<b>&%250A ##\\u{5b}error]/WOOD.TGA,title=Golden %3A%3Awarning%3A%3Aa%2C<b>&%250A ##\\u{5b}error]::',
      '::error file=scenes/a/WOOD.TGA,title=Golden a::',
    ]);
    expect(project.read('job.md').match(/^\| <code>.*/gm)).toHaveLength(2);
    expect(project.read('job.md')).not.toContain('<b>');
  });

  test('gives junit.xml a case for each frame', () => {
    const xml = readFileSync(project.path('out/goldens/junit.xml'), 'utf8');
    expect([xml.match(/<testcase /g).length, xml.match(/<failure /g).length, xml.includes('<b>')]).toEqual([
      6,
      5,
      false,
    ]);
    expect(xml).toMatch(
      /<testcase classname="a" name="frame 0002" time="\d+\.\d{3}" file="scenes.a.WOOD.TGA"><failure type="failed"/,
    );
  });
});

test('a changed setting is named with both values', async () => {
  const project = new Project().scene('a');
  await project.goldens('update');
  await project.scene('a', 0.85, { settings: { size: '48x36', background: '#203040' } }).goldens('check');
  expect(project.report().results[0]).toMatchObject({
    cause: expect.stringMatching(/made: the setting "background" went from its default to "#203040"$/),
    culprits: ['scenes/a/scene.json'],
    objects: [{ share: 1 }],
  });
});

test('merge names a shard that is missing or was cut short, and takes one that had no scene', async () => {
  const project = new Project().scene('a').scene('b', 1, crates([0, 1, 2]));
  for (const shard of [1, 2, 3]) await project.goldens('update', '--shard', `${shard}/3`, '--out', `run${shard}`);
  expect((await project.goldens('merge', 'run1', 'run2', 'run3')).status).toBe(0);
  expect(await project.goldens('merge', 'run1', 'run3')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/shard 2\/3 is missing/),
  });
  expect(project.report().counts.error).toBe(1);
  // As if the shard had been stopped while it wrote the result of its second frame.
  const journal = `run2/${readdirSync(project.path('run2')).find((name) => name.startsWith('part-'))}/part.jsonl`;
  project.write(journal, project.read(journal).split('\n').slice(0, 3).join('\n').slice(0, -9));
  expect(await project.goldens('merge', 'run1', 'run2', 'run3')).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^2 not drawn, 2 added/),
    stderr: expect.stringMatching(/b was not checked at 0001, 0002/),
  });
});
