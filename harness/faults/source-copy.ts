import { cpSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const ROOT = join(__dirname, '../..');
const COPIED = ['renderer', 'harness', 'scenes', 'goldens', 'package.json', 'tsconfig.json', 'jest.config.ts'];

/** Copies the project into `out/`, so that faults are never planted in the real sources. Returns the copy's folder. */
export function copySources(name: string): string {
  const copy = join(ROOT, 'out', name);
  rmSync(copy, { recursive: true, force: true });
  for (const entry of COPIED) cpSync(join(ROOT, entry), join(copy, entry), { recursive: true });
  symlinkSync(join(ROOT, 'node_modules'), join(copy, 'node_modules'), 'junction');
  return copy;
}

/** Runs `work` while a file is changed. */
export async function withChange<T>(
  path: string,
  change: (text: string) => string,
  work: (text: string) => T | Promise<T>,
): Promise<T> {
  const text = readFileSync(path, 'utf8');
  writeFileSync(path, change(text));
  try {
    return await work(text);
  } finally {
    writeFileSync(path, text);
  }
}
