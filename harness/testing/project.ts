import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ROOT, type Running, start } from '../../renderer/testing/command';
import { scratch } from '../../renderer/testing/scratch';
import { grey, omni, type Recipe, serve } from '../../scenes/kit';
import { RECIPES } from '../../scenes/recipes';
import type { SceneDiagnostics } from '../results/diagnostics';
import type { Result } from '../results/result';

const OWN_ENVIRONMENT = {
  VUE3DS_BACKEND: '',
  VUE3DS_SHARD: '',
  CI: '',
  GITHUB_ACTIONS: undefined,
  JEST_WORKER_ID: undefined,
  FORCE_COLOR: '0',
};

/** A user's repository, with scenes in it. */
export class Project {
  readonly folder = scratch();
  /** Of every command that is run in it. */
  readonly env: Record<string, string | undefined> = { ...OWN_ENVIRONMENT };

  /** Another project with the same files, so that tests can share a set-up that takes time. */
  copy(): Project {
    const copy = new Project();
    cpSync(this.folder, copy.folder, { recursive: true });
    return copy;
  }

  path(name: string): string {
    return join(this.folder, name);
  }

  /** Writes a small lit scene, which `level` and `more` change. */
  scene(name: string, level = 0.85, more: Recipe = {}, scenes = 'scenes'): this {
    serve(this.path(`${scenes}/${name}`), 'scene', {
      ...RECIPES['shading-flat'],
      lights: [omni('key', [-8, -10, 12], grey(level))],
      settings: { size: '48x36' },
      ...more,
    });
    return this;
  }

  write(name: string, content: string | Uint8Array): this {
    mkdirSync(dirname(this.path(name)), { recursive: true });
    writeFileSync(this.path(name), content);
    return this;
  }

  read(name: string): string {
    return readFileSync(this.path(name), 'latin1');
  }

  report(out = 'out/goldens'): { counts: Record<string, number>; results: Result[]; remarks: SceneDiagnostics[] } {
    return JSON.parse(readFileSync(this.path(`${out}/report.json`), 'utf8')) as ReturnType<Project['report']>;
  }

  goldens(...args: string[]): Promise<Running> {
    return this.startGoldens(...args).ended;
  }

  startGoldens(...args: string[]): Running {
    return this.start(process.execPath, join(ROOT, 'dist/harness/cli.js'), ...args);
  }

  start(program: string, ...args: string[]): Running {
    return start(program, args, { cwd: this.folder, env: this.env });
  }

  /** Links this package and its Jest in. */
  withJest(): this {
    mkdirSync(this.path('node_modules'));
    symlinkSync(ROOT, this.path('node_modules/3dsvue'), 'junction');
    return this.write('package.json', JSON.stringify({ jest: { transform: {}, testTimeout: 60_000 } }));
  }

  /** `body` has `testScenes` and `renderFrames`. */
  test(name: string, body: string, pragma = ''): this {
    const imports = "const { testScenes } = require('3dsvue/jest');\nconst { renderFrames } = require('3dsvue');";
    return this.write(`${name}.test.js`, `/** ${pragma} */\n${imports}\n${body}`);
  }

  jest(args: string[] = [], cwd = this.folder): Promise<Running> {
    const jest = join(ROOT, 'node_modules/jest/bin/jest.js');
    const all = [jest, '--ci=false', ...args];
    return start(process.execPath, all, { cwd, env: this.env }).ended;
  }
}

/** A project with the samples of what an earlier release stored. */
export function released(version: string): Project {
  const project = new Project();
  cpSync(join(__dirname, 'released', version), project.folder, { recursive: true });
  return project;
}
