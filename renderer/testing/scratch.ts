import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, describe } from '@jest/globals';

const root = realpathSync(mkdtempSync(join(tmpdir(), 'vue-test-')));
afterAll(() => rmSync(root, { recursive: true, force: true, maxRetries: 5 }));

/** A new folder with the given files, which goes when the test file ends. */
export function scratch(files: Record<string, Uint8Array | string> = {}): string {
  const folder = mkdtempSync(join(root, 'case-'));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** The files of a folder that are not hidden, as base64 by name. */
export function contentsOf(folder: string): Record<string, string> {
  const names = readdirSync(folder).filter((name) => !name.startsWith('.'));
  return Object.fromEntries(names.map((name) => [name, readFileSync(join(folder, name), 'base64')]));
}

/** All the files below a folder, hidden ones too, as base64 by their paths. */
export function treeOf(folder: string): Record<string, string> {
  const paths = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  const files = paths.filter((path) => statSync(join(folder, path)).isFile());
  return Object.fromEntries(files.map((path) => [path, readFileSync(join(folder, path), 'base64')]));
}

/** Other people's files, which are not part of the project. */
export const CORPUS = process.env.CORPUS_DIR ?? '';
export const describeCorpus = CORPUS ? describe : describe.skip;
