import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

/** Data moves down this list, so imports may only point up it. */
const LAYERS = ['common', 'formats', 'scene', 'gpu', 'browser', 'export', 'farm', 'cli'];

const FILES = {
  regex: '^(node:)?(fs|child_process|http|net|os)(/|$)',
  message: 'This layer works on bytes and values alone.',
};
const GL = { regex: '^regl', message: 'WebGL belongs in renderer/gpu.' };
const PUPPETEER = { regex: '^#?puppeteer', message: 'Puppeteer belongs in renderer/browser.' };
const QUEUE = { regex: '^(bullmq|ioredis)', message: 'BullMQ belongs in renderer/farm.' };
const HARNESS = { regex: '(^|/)(harness|scenes)/', message: 'The renderer does not depend on what tests it.' };
const INSIDES = {
  regex: '/renderer/(?!internal$)',
  message: "The harness uses the renderer's index.ts and internal.ts only.",
};

const OWN_RULES = {
  common: [FILES, GL, PUPPETEER, QUEUE],
  formats: [FILES, GL, PUPPETEER, QUEUE],
  scene: [FILES, GL, PUPPETEER, QUEUE],
  gpu: [{ regex: '^node:|/formats/', message: 'The page knows no file format, and has no Node.' }, PUPPETEER, QUEUE],
  browser: [GL, QUEUE],
  farm: [GL, PUPPETEER],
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
        { allow: ['^sharp$', '^iconv-lite$', '^@napi-rs/image$', '^puppeteer-core/'] },
      ],
    },
  },
  {
    files: ['**/*.{ts,mts}'],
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
  LAYERS.map((layer, at) =>
    forbid(
      [`renderer/${layer}/**`],
      [
        {
          regex: `^(\\.\\./)+(${[...LAYERS.slice(at + 1), 'index'].join('|')})(/|$)`,
          message: `Imports point up the list ${LAYERS.join(', ')}.`,
        },
        HARNESS,
        ...(OWN_RULES[layer] ?? [GL, PUPPETEER, QUEUE]),
      ],
    ),
  ),
  {
    // This code runs inside users' tests, where Jest may have faked or removed the global timers.
    files: ['renderer/{browser,common,export,formats}/**', 'renderer/*.ts', 'harness/jest/**'],
    ignores: ['**/*.test.ts'],
    rules: { 'no-restricted-globals': ['error', 'setTimeout', 'clearTimeout', 'setInterval', 'setImmediate'] },
  },
  forbid(['harness/**'], [INSIDES, GL, PUPPETEER, QUEUE]),
  // The benchmark's peer is what a user would write instead of this project, so it drives its own browser.
  forbid(['harness/bench/**'], [INSIDES, GL, QUEUE]),
);
