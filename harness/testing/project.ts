import { join } from 'node:path';
import { ROOT, type Running, start } from '../../renderer/testing/command';
import { scratch } from '../../renderer/testing/scratch';
import { grey, omni, type Recipe, serve } from '../../scenes/kit';
import { RECIPES } from '../../scenes/recipes';

/** A user's repository, with scenes in it. */
export class Project {
  readonly folder = scratch();

  path(name: string): string {
    return join(this.folder, name);
  }

  /** Writes a small lit scene, which `level` and `more` change. */
  scene(name: string, level = 0.85, more: Recipe = {}): this {
    serve(this.path(`scenes/${name}`), 'scene', {
      ...RECIPES['shading-flat'],
      lights: [omni('key', [-8, -10, 12], grey(level))],
      settings: { size: '48x36' },
      ...more,
    });
    return this;
  }

  goldens(...args: string[]): Promise<Running> {
    return start(process.execPath, [join(ROOT, 'dist/harness/cli.js'), ...args], {
      cwd: this.folder,
      env: { VUE3DS_BACKEND: '' },
    }).ended;
  }
}
