import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { type BuildOptions, buildSync } from 'esbuild';

/** Builds the JavaScript of the project in `root` into its `dist`. Type declarations come from `tsc`. */
export function build(root: string): void {
  const common: BuildOptions = { absWorkingDir: root, logLevel: 'warning' };
  const sources = ['renderer', 'harness']
    .flatMap((folder) =>
      readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' }).map(
        (file) => `${folder}/${file.replaceAll('\\', '/')}`,
      ),
    )
    .filter(
      (file) =>
        file.endsWith('.ts') && !/\.(test|d)\.ts$|\/(testing|bench|faults|page)\/|\/gpu\/(?!protocol)/.test(file),
    );
  rmSync(join(root, 'dist'), { recursive: true, force: true });

  buildSync({
    ...common,
    entryPoints: sources,
    outdir: 'dist',
    outbase: '.',
    platform: 'node',
    format: 'cjs',
    target: 'node20',
    supported: { 'dynamic-import': false },
  });
  buildSync({
    ...common,
    entryPoints: { page: 'renderer/gpu/page.ts', 'report-page': 'harness/report/page/main.ts' },
    outdir: 'dist',
    bundle: true,
    loader: { '.glsl': 'text', '.css': 'text', '.html': 'text' },
  });
}

if (require.main === module) build(__dirname);
