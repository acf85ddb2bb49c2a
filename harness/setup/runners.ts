import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { z } from 'zod';
import { namesIn, parseJson, readIfThere } from '../common/disk';

export interface RunnerSetup {
  /** The ending of the test file, given whether the project's `.js` files are ES modules. */
  ending: (isModule: boolean) => string;
  imports: string;
  /** What `testScenes` needs of the runner. */
  options: string[];
  /** The commands that run the tests at home and in CI, and that update the goldens. */
  run: string;
  runInCi: string;
  update: string;
}

export const RUNNERS = {
  jest: {
    ending: (isModule) => (isModule ? 'cjs' : 'js'),
    imports: "const { testScenes } = require('3dsvue/jest');",
    options: [],
    run: 'npx jest',
    runInCi: 'npx jest --ci',
    update: 'jest -u',
  },
  vitest: {
    ending: () => 'mjs',
    imports: "import { afterAll, test } from 'vitest';\nimport { testScenes } from '3dsvue/goldens';",
    options: ['test', 'after: afterAll'],
    run: 'npx vitest run',
    runInCi: 'npx vitest run',
    update: 'vitest -u',
  },
  node: {
    ending: () => 'mjs',
    imports: "import { after, test } from 'node:test';\nimport { testScenes } from '3dsvue/goldens';",
    options: ['test', 'after'],
    run: 'node --test',
    // The reporter that Node 20 and 22 choose in CI puts a mark before each line, which hides GitHub's annotations.
    runInCi: 'node --test --test-reporter=spec',
    update: 'VUE3DS_UPDATE=1 node --test',
  },
} satisfies Record<string, RunnerSetup>;

export type RunnerName = keyof typeof RUNNERS;

const NAMES = z.record(z.string(), z.unknown()).catch({});
const MANIFEST = z
  .object({
    type: z.string().catch(''),
    jest: z.unknown().optional(),
    scripts: z.object({ test: z.string() }).catch({ test: '' }),
    dependencies: NAMES,
    devDependencies: NAMES,
  })
  .catch({ type: '', scripts: { test: '' }, dependencies: {}, devDependencies: {} });

export function manifest(): z.infer<typeof MANIFEST> {
  return MANIFEST.parse(parseJson(readIfThere('package.json')));
}

/** The runner of the project's test script, else one that it lists or has settings for, else one that is installed. */
export function runnerOfProject(): RunnerName {
  const { scripts, jest, dependencies, devDependencies } = manifest();
  const listed = [...Object.keys({ ...dependencies, ...devDependencies }), ...(jest ? ['jest'] : [])];
  const packaged = ['jest', 'vitest'] as const;
  return (
    packaged.find((name) => new RegExp(`\\b${name}\\b`).test(scripts.test)) ??
    (/\bnode\b.*--test\b/.test(scripts.test) ? 'node' : undefined) ??
    packaged.find(
      (name) => listed.includes(name) || namesIn('.', 'files').some((file) => file.startsWith(`${name}.config.`)),
    ) ??
    packaged.find((name) => installed(`${name}/package.json`)) ??
    'node'
  );
}

/** Why the runner would not run the test file, if it would not. */
export function doubtAbout(runner: RunnerName, testFile: string): string | undefined {
  if (runner === 'node') return undefined;
  if (!installed(`${runner}/package.json`))
    return `${runner} is not installed here; add it with: npm install --save-dev ${runner}`;
  const jest = runner === 'jest' ? installed('jest/bin/jest') : undefined;
  const listing = jest && spawnSync(process.execPath, [jest, '--listTests'], { encoding: 'utf8' });
  return listing && listing.status === 0 && !listing.stdout.includes(testFile)
    ? `your Jest settings leave out ${testFile}; move it to where your tests are`
    : undefined;
}

function installed(module: string): string | undefined {
  try {
    return createRequire(resolve('package.json')).resolve(module);
  } catch {
    return undefined;
  }
}
