import { join, relative, sep } from 'node:path';
import picomatch from 'picomatch';

export interface Glob {
  /** The folder in which the search starts. */
  base: string;
  /** Whether a file is to be taken, or a folder or archive to be looked into. */
  wants: (path: string, isFolder: boolean) => boolean;
}

/** Round brackets are common in names, as in `old (2)`. They make a group only around choices or after a wildcard. */
const PLAIN_BRACKETS = /(?<![?*+@!\\])\(([^()|]*)\)/g;

/**
 * Undefined if the text has no wildcard. A folder that matches is taken whole. Letter case is ignored, as in DOS. As
 * far as the text names a folder that `exists`, it is no pattern, whatever signs it holds.
 */
export async function parseGlob(text: string, exists: (path: string) => Promise<boolean>): Promise<Glob | undefined> {
  const parts = text.replaceAll(sep, '/').split('/');
  let known = parts.length - 1;
  while (known > 0 && !(await exists(parts.slice(0, known).join('/') || '/'))) known--;
  const rest = parts.slice(known).join('/').replace(PLAIN_BRACKETS, '\\($1\\)');
  const scanned = picomatch.scan(rest, { nonegate: true });
  if (!scanned.isGlob) return undefined;
  const base = join([...parts.slice(0, known), ''].join('/'), scanned.base.replace(/\\(.)/g, '$1'), '.');
  const pattern = scanned.glob.replace(/\/+$/, '');
  const matches = picomatch(pattern, { nocase: true, nonegate: true, dot: true });
  const depth = pattern.includes('**') ? Infinity : pattern.split('/').length;
  const wants: Glob['wants'] = (path, isFolder) => {
    const parts = relative(base, path).split(sep);
    return (isFolder && parts.length < depth) || parts.some((_, at) => matches(parts.slice(0, at + 1).join('/')));
  };
  return { base, wants };
}
