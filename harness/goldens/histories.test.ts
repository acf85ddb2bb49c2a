import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, jest, test } from '@jest/globals';
import fc from 'fast-check';
import { Failure } from '../../renderer';
import { checkCommand } from '../commands/check-command';
import { mergeCommand } from '../commands/merge-command';
import { approveCommand, updateCommand } from '../commands/take-commands';
import { namesIn } from '../common/disk';
import { isFailure } from '../results/result';
import { partsIn, runOf } from '../results/run';
import { SuiteSession } from '../runners/suite-session';
import { FLAKY_PICTURE, LABELS, ModelProject } from '../testing/model-project';
import { prune } from './prune';

// Random histories of a project, against the real harness. Only the browser, the difference picture, the page of the
// report and the identity of the process have stand-ins. A kill makes one write fail, and every write after it.

const mockWorld = { project: undefined, writesLeft: Infinity, process: 1 };

jest.mock('node:fs', () => {
  const fs = jest.requireActual('node:fs');
  const killable = (name) => [
    name,
    (...args) => {
      if (--mockWorld.writesLeft < 0) throw new Error('killed');
      return fs[name](...args);
    },
  ];
  return {
    ...fs,
    ...Object.fromEntries(['writeFileSync', 'appendFileSync', 'renameSync', 'rmSync', 'rmdirSync'].map(killable)),
  };
});
jest.mock('../../renderer/output/writer-id', () => {
  const ownWriterId = () => `00000000-${mockWorld.process}-0`;
  return {
    ...jest.requireActual('../../renderer/output/writer-id'),
    ownWriterId,
    isRunning: (id) => id === ownWriterId(),
  };
});
jest.mock('../../renderer/library/renderer', () => ({
  ...jest.requireActual('../../renderer/library/renderer'),
  openRenderer: async () => mockWorld.project.renderer(),
}));
jest.mock('../compare/diff-picture', () => ({ diffPicture: () => undefined }));
jest.mock('../report/html', () => ({ htmlOf: () => '', dataUrl: () => '' }));
for (const stream of ['log', 'error']) jest.spyOn(console, stream).mockImplementation(() => undefined);
delete process.env.GITHUB_ACTIONS;
const home = process.cwd();
afterEach(() => process.chdir(home));

/** Runs a command as a process of its own. Returns whether it succeeded, or undefined if it was killed. */
async function run(command, kill) {
  Object.assign(mockWorld, { writesLeft: kill ?? Infinity, process: mockWorld.process + 1 });
  try {
    const isWell = await command();
    return mockWorld.writesLeft < 0 ? undefined : isWell;
  } catch (error) {
    if (mockWorld.writesLeft < 0) return undefined;
    if (error instanceof Failure) return false;
    throw error;
  } finally {
    mockWorld.writesLeft = Infinity;
    mockWorld.project.isFlaky = false;
  }
}

/** What a test runner does with `testScenes`. */
async function runTests(project, { writing, cache, only, retries, shard, out = project.folders.out }) {
  const all = namesIn(project.folders.scenes, 'folders');
  const names = all.filter((_, at) => !shard || at % 2 === parseInt(shard) - 1);
  const request = {
    folders: { ...project.folders, out },
    browser: {},
    names,
    defaults: project.defaults,
    file: 'a.test.js',
    cache,
    shard,
  };
  const session = await SuiteSession.plan(request, () => undefined);
  let isWell = true;
  for (const check of session.checks.filter(({ scene }) => !only || scene === only)) {
    project.isFlaky = retries && project.goldenOf(check.scene, check.frame) !== undefined;
    if (project.isFlaky) await session.check(check, 'none');
    project.isFlaky = false;
    if (isFailure(await session.check(check, writing))) isWell = false;
  }
  await session.end();
  return isWell;
}

const which = fc.nat(5);
const kill = fc.oneof({ weight: 2, arbitrary: fc.constant(undefined) }, { weight: 1, arbitrary: fc.nat(30) });
const [flag, rarely] = [fc.boolean(), fc.constantFrom(false, false, false, true)];
const step = (kind, weight, fields = {}) => ({ weight, arbitrary: fc.record({ kind: fc.constant(kind), ...fields }) });
const choice = fc.constantFrom(
  {},
  {},
  { cause: ['environment', 'renderer'] },
  { floors: { psnr: 99 } },
  { dryRun: true },
);
const STEP = fc.oneof(
  step('edit', 3, { which, frame: fc.option(fc.nat(2), { freq: 3, nil: undefined }) }),
  step('rename', 3, { which, frame: fc.option(fc.nat(2), { freq: 2, nil: undefined }) }),
  step('copy', 1, { which }),
  step('add', 1, { flag }),
  step('break', 1, { which }),
  step('delete', 1, { which }),
  step('upgrade', 1),
  step('defaults', 1, { frames: fc.constantFrom(1, 2, 3), kill }),
  step('clone', 1),
  step('test', 4, {
    writing: fc.constantFrom('missing', 'missing', 'none', 'all'),
    cache: flag,
    retries: rarely,
    isOnly: rarely,
    which,
    kill,
  }),
  step('check', 2, { cache: flag, kill }),
  step('update', 2, { choice, cache: flag, isOnly: rarely, which, kill }),
  step('approve', 2, { choice, kill }),
  step('prune', 3, { kill }),
  step('shards', 1, { kill }),
);

/** Takes one step. It returns what the invariants need to know of a command. */
async function take(project, { kind, which: at = 0, kill: writes, ...given }) {
  const { folders, scenes } = project;
  const scene = scenes[at % scenes.length];
  const only = given.isOnly ? scene.names.at(-1) : undefined;
  const command = async (work, facts) => ({ isWell: await run(work, writes), out: folders.out, ...facts });
  const accepts = !given.choice?.dryRun && !given.choice?.floors && (given.choice?.cause ? 'upgrades' : 'all');
  if (kind === 'rename') project.rename(scene);
  if (kind === 'edit' || (kind === 'rename' && given.frame !== undefined)) project.edit(scene, given.frame);
  if ((kind === 'copy' || kind === 'add') && scenes.length < 4)
    project.add(given.flag, kind === 'copy' ? scene : undefined);
  if (kind === 'break') project.breakOrMend(scene);
  if (kind === 'delete' && scenes.length > 1) project.remove(scene);
  if (kind === 'upgrade') project.browser++;
  if (kind === 'clone') rmSync(folders.out, { recursive: true, force: true });
  if (kind === 'defaults') project.setDefaults(given.frames);
  if (kind === 'test' || kind === 'defaults') {
    const { writing = 'missing' } = given;
    const facts = { accepts: writing === 'all' && 'all', only, isWhole: !only, knowsDefaults: true };
    return command(() => runTests(project, { ...given, writing, only }), facts);
  }
  if (kind === 'check') return command(() => checkCommand([], { ...folders, ...given }, 'none'), { isWhole: true });
  if (kind === 'update') {
    const flags = { ...folders, ...given.choice, cache: given.cache };
    return command(() => updateCommand(only ? [only] : [], flags), { accepts, only, isWhole: !only && !flags.dryRun });
  }
  if (kind === 'approve')
    return command(() => approveCommand([], { ...folders, ...given.choice }), { accepts, approves: true });
  if (kind === 'prune') return command(() => prune(folders, [], false), { prunes: true });
  if (kind !== 'shards') return {};
  const outs = [1, 2].map((shard) => `run${shard}`);
  const ends = [];
  for (const [index, out] of outs.entries())
    ends.push(
      await run(
        () => runTests(project, { writing: 'none', shard: `${index + 1}/2`, out }),
        (index && writes) || undefined,
      ),
    );
  const isWell = await run(() => mergeCommand(outs, folders));
  for (const out of outs) rmSync(out, { recursive: true, force: true });
  return { isWell, out: folders.out, isWhole: true, knowsDefaults: true };
}

/** Follows what the step wrote, and holds it to what the user asked for. */
function followGoldens(project, { accepts, approves, only, prunes }) {
  for (const scene of project.scenes) {
    for (const label of LABELS) {
      const [golden, before] = [project.goldenOf(scene.names.at(-1), label), scene.accepted.get(label)];
      if (prunes && !project.labels.includes(label) && golden === undefined) scene.accepted.delete(label);
      if (golden === undefined || golden === before?.picture) continue;
      const isAsked = accepts && (!only || only === scene.names.at(-1));
      // Only a frame that never had a golden gets one unasked, and an upgrade takes nothing that a person did.
      if (before) expect([scene.names, label, isAsked]).toEqual([scene.names, label, true]);
      // A run that is killed before its retry leaves the flaky picture as its result, and the user may approve that.
      const isFlake = approves && golden === FLAKY_PICTURE;
      if (before && accepts === 'upgrades' && !isFlake && before.picture !== FLAKY_PICTURE)
        expect(Math.floor(golden / 100)).toBe(Math.floor(before.picture / 100));
      if (!isFlake) expect(Math.floor(golden / 100)).toBe(scene.looks[Number(label)]);
      scene.accepted.set(label, { picture: golden });
    }
  }
}

function expectNoGoldenLost(project) {
  for (const { names, accepted } of project.scenes) {
    for (const label of project.labels.filter((one) => accepted.has(one)))
      expect([names, label, names.map((name) => project.goldenOf(name, label))]).toEqual([
        names,
        label,
        expect.arrayContaining([accepted.get(label).picture]),
      ]);
  }
}

function expectTrueReports(project, { isWell, isWhole, knowsDefaults, out }) {
  if (!isWhole || isWell === undefined) return;
  const { results } = JSON.parse(readFileSync(join(out, 'report.json'), 'utf8'));
  const hasFaults = /<(failure|error) /.test(readFileSync(join(out, 'junit.xml'), 'utf8'));
  expect([results.some(isFailure), hasFaults]).toEqual([!isWell, !isWell]);
  for (const { scene: name, frame, former } of results.filter((result) => !isFailure(result))) {
    const scene = project.named(name);
    // A scene that has the very picture of one that is gone cannot be told from that one under a new name.
    const accepted = former && !scene.names.includes(former) ? undefined : scene.accepted.get(frame)?.picture;
    expect([name, frame, project.pictureOf(scene, frame)]).toEqual([
      name,
      frame,
      accepted ?? project.goldenOf(name, frame) ?? project.goldenOf(former, frame),
    ]);
  }
  const seen = results.map(({ scene, frame }) => `${scene} ${frame}`);
  const live = project.scenes.flatMap(({ names, accepted }) =>
    project.labels.filter((label) => knowsDefaults || accepted.has(label)).map((label) => `${names.at(-1)} ${label}`),
  );
  if (isWell && (knowsDefaults || project.isKnown)) expect(seen).toEqual(expect.arrayContaining(live));
}

test('no history passes a changed picture, loses a live golden, or reports other than its status', async () => {
  const history = async (steps) => {
    const project = (mockWorld.project = new ModelProject());
    process.chdir(project.root);
    project.setDefaults(2);
    [true, false].forEach((hasScript) => project.add(hasScript));
    for (const one of [{ kind: 'test', writing: 'missing' }, ...steps]) {
      const facts = await take(project, one);
      // The commands can know of new defaults only from a run of the tests that is still there.
      if (one.kind === 'defaults' || one.kind === 'clone') project.isKnown = false;
      if (facts.knowsDefaults && facts.isWell !== undefined && one.kind !== 'shards') project.isKnown = true;
      followGoldens(project, facts);
      expectNoGoldenLost(project);
      expectTrueReports(project, facts);
      // A killed run leaves no report that says that all is well, unless its parts do.
      const report = join(project.folders.out, 'junit.xml');
      if (
        facts.isWell === undefined &&
        existsSync(report) &&
        runOf(partsIn(project.folders.out)).results.some(isFailure)
      )
        expect(readFileSync(report, 'utf8')).toMatch(/<(failure|error) /);
    }
  };
  const numRuns = 30 * Number(process.env.FUZZ ?? 1);
  await fc.assert(fc.asyncProperty(fc.array(STEP, { minLength: 4, maxLength: 14, size: 'max' }), history), {
    seed: 1993,
    numRuns,
    includeErrorInReport: true,
  });
}, 3_600_000);
