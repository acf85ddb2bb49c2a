import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { buildSync, type Metafile } from 'esbuild';
import { dependencies, imports } from './package.json';

const NODE_ENTRIES = [
  'renderer/index.ts',
  'renderer/cli/main.ts',
  'renderer/export/gltf/library.ts',
  'renderer/export/movies/palette-thread.ts',
  'harness/cli.ts',
  'harness/jest/index.ts',
  'harness/runners/index.ts',
  'harness/runners/thread.ts',
];
const PAGE_ENTRIES = {
  page: 'renderer/page/main.ts',
  'spool-worker': 'renderer/page/spool-worker.ts',
  'viewer-page': 'renderer/viewer/page/main.tsx',
  'gallery-page': 'renderer/gallery/page/main.tsx',
  'report-page': 'harness/report/page/main.tsx',
};
/** The scenes that come with the package, for `init` and `self-test`. Between them they use every pass and shader term. */
const SAMPLES = [
  'alpha',
  'background-bitmap',
  'background-gradient',
  'depth-range',
  'every-map',
  'fog-mix',
  'gamma',
  'glass-mix',
  'keyframes',
  'light-mix',
  'light-projector',
  'many-lights',
  'many-meshes',
  'map-bump',
  'map-mipmaps',
  'map-texture',
  'matte',
  'mirror-mix',
  'morph',
  'reflection-bitmap',
  'reflection-cube',
  'samples-16',
  'shading-gouraud',
  'shading-metal',
  'shading-phong',
  'shadow',
  'transparency',
  'wire',
];

/**
 * Builds the JavaScript of the project in `root` into its `dist`. Type declarations come from `tsc`.
 * A library that is not among the package's dependencies is bundled in.
 */
export function build(root: string): void {
  const common = { absWorkingDir: root, outdir: 'dist', bundle: true, metafile: true, logLevel: 'warning' } as const;
  rmSync(join(root, 'dist'), { recursive: true, force: true });
  // Bundled, because between separate CommonJS files every imported constant is a getter, even in a hot loop.
  const node = buildSync({
    ...common,
    entryPoints: NODE_ENTRIES,
    outbase: '.',
    platform: 'node',
    target: 'node20',
    mainFields: ['module', 'main'],
    // The user's own Jest supplies its globals.
    external: [
      '@jest/globals',
      ...Object.keys(dependencies),
      ...Object.keys(imports).filter((name) => name !== '#package'),
    ],
    supported: { 'dynamic-import': false },
  });
  const pages = buildSync({
    ...common,
    entryPoints: PAGE_ENTRIES,
    // regl's own checks wait for the driver after each shader and framebuffer. Device.check() finds the same faults.
    alias: { regl: 'regl/dist/regl.unchecked.js' },
    loader: { '.glsl': 'text', '.css': 'text' },
  });
  for (const path of SAMPLES.flatMap((name) => [`scenes/${name}`, `goldens/${name}`]))
    cpSync(join(root, path), join(root, 'dist/samples', path), { recursive: true });
  writeFileSync(join(root, 'dist/BUNDLED-LICENSES.txt'), licencesOf(root, [node.metafile, pages.metafile]));
}

function licencesOf(root: string, builds: Metafile[]): string {
  const files = builds.flatMap(({ inputs }) => Object.keys(inputs));
  const folders = new Set(files.flatMap((file) => /.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []));
  const notices = [...folders].map((folder) => {
    const file = readdirSync(resolve(root, folder)).find((name) => /^licen[cs]e/i.test(name));
    if (!file) throw new Error(`${folder} has no licence file to ship with it; make it a dependency instead`);
    return `${folder.replace(/.*node_modules\//, '')}\n\n${readFileSync(resolve(root, folder, file), 'utf8')}`;
  });
  return notices.join('\n\n');
}

if (require.main === module) build(__dirname);
