import { dirname, posix, resolve, sep } from 'node:path';
import { groupBy } from '../common/group-by';
import { NameCounter } from '../common/name-counter';
import { foldName } from '../formats/text';
import type { BatchInput, Candidate } from './batch-input';

/**
 * Gives each input its `{path}`: its place below the folder that was given, without its extension. Files that were
 * named count from the folder that they share, and so do all inputs if two given folders hold the same path.
 */
export function withPaths(candidates: Candidate[]): BatchInput[] {
  const named = candidates.filter(({ root }) => root === undefined);
  const ofNamed = sharedStart(named.map(({ file }) => partsOf(dirname(file))));
  const roots = candidates.map(({ root }) => (root === undefined ? ofNamed : partsOf(root)));
  let paths = candidates.map(({ file }, at) => pathBelow(file, roots[at].length));
  const clash = groupBy([...paths.keys()], (at) => foldName(withoutExtension(paths[at]))).some((group) =>
    group.some((at) => roots[at].join() !== roots[group[0]].join()),
  );
  if (clash) {
    const depth = sharedStart(roots).length;
    paths = candidates.map(({ file }) => pathBelow(file, depth));
  }

  const namesakes = groupBy(paths, (path) => foldName(withoutExtension(path))).filter((group) => group.length > 1);
  const needExtension = new Set(namesakes.flat());
  // Two names may still differ only in letter case, which many disks ignore.
  const counter = new NameCounter(foldName);
  return candidates.map((candidate, at) => ({
    ...candidate,
    path: counter.distinct(needExtension.has(paths[at]) ? paths[at] : withoutExtension(paths[at])),
  }));
}

function partsOf(path: string): string[] {
  return resolve(path).split(sep).filter(Boolean);
}

/** On Windows, inputs on two drives share no folder, so the drive's letter becomes one. */
function pathBelow(file: string, depth: number): string {
  const parts = partsOf(file);
  return parts
    .slice(Math.min(depth, parts.length - 1))
    .join('/')
    .replace(/^([a-z]):\//i, '$1/');
}

function sharedStart([first = [], ...others]: string[][]): string[] {
  const end = first.findIndex((part, at) => others.some((other) => other[at] !== part));
  return end < 0 ? first : first.slice(0, end);
}

function withoutExtension(path: string): string {
  return path.slice(0, path.length - posix.extname(path).length);
}
