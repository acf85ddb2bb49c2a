import type { Config } from 'jest';

// The tests draw our own scenes, and must run where the browser's sandbox cannot start.
process.env.VUE3DS_NO_SANDBOX ??= '1';

/** `npm test` leaves these out, so that it takes about three minutes. `npm run test:slow` runs them alone. */
const SLOW = [
  'harness/fidelity/originals',
  'harness/golden-store/branches',
  'harness/golden-store/ownership',
  'harness/goldens/causes',
  'harness/goldens/choice',
  'harness/hardware-limits',
  'harness/jest/scratch-project',
  'harness/report/page',
  'harness/runners/node-test',
  'harness/setup/init',
  'harness/setup/workflow',
  'renderer/cli/faults',
  'renderer/cli/masters',
  'renderer/cli/user-files',
  'renderer/corpus',
  'renderer/farm/farm',
  'renderer/gallery/publishing',
  'renderer/viewer/files',
  'renderer/viewer/habits',
  'renderer/viewer/handling',
  'renderer/viewer/viewer',
].map((path) => `${path}.test.ts`);
const script = process.env.npm_lifecycle_event;

export default {
  roots: ['renderer', 'harness', 'scenes'],
  // That one installs the package from the registry's dependencies up; `npm run test:package` runs it.
  testPathIgnorePatterns: ['package.test.ts', ...(script === 'test' ? SLOW : [])],
  ...(script === 'test:slow' && { testMatch: SLOW.map((path) => `<rootDir>/${path}`) }),
  transform: {
    '\\.ts$': [
      'ts-jest',
      { tsconfig: { module: 'commonjs', target: 'es2023', isolatedModules: true, esModuleInterop: true } },
    ],
  },
  moduleNameMapper: { '^(\\..*)\\.js$': '$1' },
  // Tests mostly wait for a browser, so even two cores take three workers.
  maxWorkers: 3,
  // Inside Jest's sandbox every look-up of a global is slow, and geometry code makes millions.
  sandboxInjectedGlobals: ['Math'],
  testTimeout: 120_000,
} satisfies Config;
