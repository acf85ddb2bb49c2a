import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { type BuildOptions, buildSync } from 'esbuild';

const NODE_ENTRIES = [
  'renderer/index.ts',
  'renderer/cli/main.ts',
  'harness/cli.ts',
  'harness/jest/index.ts',
  'harness/jest/worker.ts',
];
const PAGE_ENTRIES = {
  page: 'renderer/gpu/page.ts',
  'spool-worker': 'renderer/gpu/spool-worker.ts',
  'report-page': 'harness/report/page/main.ts',
};

/** Builds the JavaScript of the project in `root` into its `dist`. Type declarations come from `tsc`. */
export function build(root: string): void {
  const common: BuildOptions = { absWorkingDir: root, outdir: 'dist', bundle: true, logLevel: 'warning' };
  rmSync(join(root, 'dist'), { recursive: true, force: true });
  // Bundled, because between separate CommonJS files every imported constant is a getter, even in a hot loop.
  buildSync({
    ...common,
    entryPoints: NODE_ENTRIES,
    outbase: '.',
    platform: 'node',
    target: 'node20',
    packages: 'external',
    external: ['#page', '#spool-worker', '#report-page', '#golden-worker'],
    supported: { 'dynamic-import': false },
  });
  buildSync({ ...common, entryPoints: PAGE_ENTRIES, loader: { '.glsl': 'text', '.css': 'text', '.html': 'text' } });
}

if (require.main === module) build(__dirname);
