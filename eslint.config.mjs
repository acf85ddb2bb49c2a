import { posix, relative } from 'node:path';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

/** Data moves down each list of rooms, so a room may import only from those before it. `.` is the folder's own files. */
const ROOMS = {
  renderer: [
    'common',
    'formats',
    'system',
    'output',
    'scene',
    'gpu',
    'page',
    'browser',
    'input',
    'export',
    'batch',
    'farm',
    'ui',
    'gallery',
    'viewer',
    'cli',
    'library',
    '.',
  ],
  'renderer/formats': ['.', 'images', 'vue', '3ds', 'dark-forces'],
  'renderer/scene': ['math', 'geometry', 'materials', 'animation', 'preview', 'views', '.'],
  'renderer/gpu': ['shaders', 'device', 'planning', 'shader-inputs', 'passes', 'software', '.'],
  'renderer/input': ['files', 'data', 'options', 'maps', 'dark-forces', '.'],
  'renderer/export/gltf': ['values', 'motion', 'materials', 'nodes', '.'],
  harness: [
    'common',
    'compare',
    'golden-store',
    'scene-folders',
    'results',
    'report',
    'fidelity',
    'goldens',
    'setup',
    'self-test',
    'commands',
    'runners',
    'jest',
    '.',
  ],
};

/** Files that stand outside that order: the types that every room shares, and the ways into all of the formats. */
const OPEN_TO_ALL = ['renderer/scene/draw-list', 'renderer/input/loaded-input'];
const MAY_IMPORT_ALL = ['renderer/formats/parse.ts', 'renderer/formats/identify.ts'];

/** Rooms that are entered through their index alone. */
const INDEX_ONLY = ['renderer/gpu/software/'];

const rooms = {
  create: (context) => ({
    'ImportDeclaration, ExportNamedDeclaration[source], ImportExpression'({ source }) {
      const from = relative(import.meta.dirname, context.filename).replaceAll('\\', '/');
      if (!source.value?.startsWith('.') || MAY_IMPORT_ALL.includes(from)) return;
      const to = posix.join(posix.dirname(from), source.value);
      const report = (message) => context.report({ node: source, message });
      if (INDEX_ONLY.some((room) => to.startsWith(room) && !from.startsWith(room)))
        report('Import this room by its index.');
      for (const [folder, order] of Object.entries(ROOMS)) {
        if (!from.startsWith(`${folder}/`) || !to.startsWith(`${folder}/`) || OPEN_TO_ALL.includes(to)) continue;
        const rankOf = (path) => {
          const [room, ...rest] = path.slice(folder.length + 1).split('/');
          return order.indexOf(rest.length > 0 || order.includes(room) ? room : '.');
        };
        if (rankOf(from) >= 0 && rankOf(to) > rankOf(from))
          report(`In ${folder}, imports point up the list ${order.join(', ')}.`);
      }
    },
  }),
};

const FILES = {
  regex: '^(node:)?(fs|child_process|http|net|os)(/|$)',
  message: 'This layer works on bytes and values alone.',
};
const GL = { regex: '^regl', message: 'WebGL belongs in renderer/gpu.' };
const PUPPETEER = { regex: '^#?puppeteer', message: 'Puppeteer belongs in renderer/browser.' };
const QUEUE = { regex: '^(bullmq|ioredis)', message: 'BullMQ belongs in renderer/farm.' };
const HARNESS = { regex: '(^|/)(harness|scenes)/', message: 'The renderer does not depend on what tests it.' };
const RENDERER_PARTS = {
  regex: '/renderer/(?!internal$|ui/|common/|system/|output/)',
  message:
    "The harness uses only the renderer's index.ts and internal.ts, and the rooms that know nothing of 3D Studio: common, system, output and ui.",
};

const IN_PAGE = { regex: '^node:|/formats/', message: 'The page knows no file format, and has no Node.' };

const USERS_PAGE = [
  { regex: '^node:|/input/', message: 'The page has no Node, and reads no file.' },
  GL,
  PUPPETEER,
  QUEUE,
];

/** What each layer of the renderer may not touch. */
const BARRED = {
  common: [IN_PAGE, GL, PUPPETEER, QUEUE],
  formats: [FILES, GL, PUPPETEER, QUEUE],
  system: [GL, PUPPETEER, QUEUE],
  output: [GL, PUPPETEER, QUEUE],
  scene: [FILES, GL, PUPPETEER, QUEUE],
  gpu: [IN_PAGE, PUPPETEER, QUEUE],
  page: [IN_PAGE, GL, PUPPETEER, QUEUE],
  browser: [GL, QUEUE],
  input: [GL, PUPPETEER, QUEUE],
  export: [GL, PUPPETEER, QUEUE],
  batch: [GL, PUPPETEER, QUEUE],
  farm: [GL, PUPPETEER],
  ui: USERS_PAGE,
  gallery: [GL, PUPPETEER, QUEUE],
  'gallery/page': USERS_PAGE,
  viewer: [GL, PUPPETEER, QUEUE],
  'viewer/page': USERS_PAGE,
  cli: [GL, PUPPETEER, QUEUE],
  library: [GL, PUPPETEER, QUEUE],
};

function forbid(files, patterns) {
  return {
    files,
    ignores: ['**/*.test.ts', '**/testing/**'],
    rules: { 'no-restricted-imports': ['error', { patterns }] },
  };
}

export default defineConfig(
  { ignores: ['dist', 'out'] },
  js.configs.recommended,
  tseslint.configs.strict,
  {
    rules: {
      eqeqeq: 'error',
      // File signatures are matched as text.
      'no-control-regex': 'off',
      '@typescript-eslint/consistent-type-imports': 'error',
      '@typescript-eslint/no-require-imports': [
        'error',
        { allow: ['^sharp$', '^iconv-lite$', '^@napi-rs/image$', '/input/data$'] },
      ],
    },
  },
  {
    files: ['**/*.{ts,mts,tsx}'],
    ignores: ['**/*.test.ts'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-unsafe-assignment': 'error',
      '@typescript-eslint/no-unsafe-member-access': 'error',
      '@typescript-eslint/no-unsafe-return': 'error',
    },
  },
  {
    files: ['renderer/**', 'harness/**'].map((folder) => `${folder}/*.{ts,tsx}`),
    ignores: ['**/*.test.ts'],
    plugins: { layout: { rules: { rooms } } },
    rules: { 'layout/rooms': 'error' },
  },
  Object.entries(BARRED).map(([layer, patterns]) => forbid([`renderer/${layer}/**`], [HARNESS, ...patterns])),
  {
    // This code runs inside users' tests, where Jest may have faked or removed the global timers.
    files: ['renderer/{browser,common,export,formats,input,library,output}/**', 'harness/{jest,runners}/**'],
    ignores: ['**/*.test.ts'],
    rules: { 'no-restricted-globals': ['error', 'setTimeout', 'clearTimeout', 'setInterval', 'setImmediate'] },
  },
  forbid(['harness/**'], [RENDERER_PARTS, GL, PUPPETEER, QUEUE]),
  // The benchmark's peer is what a user would write instead of this project, so it drives its own browser.
  // It also measures parts of the renderer by themselves.
  forbid(['harness/bench/**'], [GL, QUEUE]),
);
