import { mkdirSync, statSync } from 'node:fs';

/** Makes a folder and its parents. On Windows, making the root of a drive fails with EPERM although it is there. */
export function makeFolder(path: string): void {
  try {
    mkdirSync(path, { recursive: true });
  } catch (error) {
    if (!isFolder(path)) throw error;
  }
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}
