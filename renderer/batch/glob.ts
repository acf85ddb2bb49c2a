import { relative, sep } from 'node:path';
import picomatch from 'picomatch';

export interface Glob {
  /** The folder in which the search starts. */
  base: string;
  /** Whether a file is to be taken, or a folder or archive to be looked into. */
  wants: (path: string, isFolder: boolean) => boolean;
}

/** Undefined if the text has no wildcard. A folder that matches is taken whole. Letter case is ignored, as in DOS. */
export function parseGlob(text: string): Glob | undefined {
  const scanned = picomatch.scan(text.replaceAll(sep, '/'), { nonegate: true, unescape: true });
  if (!scanned.isGlob) return undefined;
  const [base, pattern] = [scanned.base || '.', scanned.glob.replace(/\/+$/, '')];
  const matches = picomatch(pattern, { nocase: true, nonegate: true, dot: true });
  const depth = pattern.includes('**') ? Infinity : pattern.split('/').length;
  const wants: Glob['wants'] = (path, isFolder) => {
    const parts = relative(base, path).split(sep);
    return (isFolder && parts.length < depth) || parts.some((_, at) => matches(parts.slice(0, at + 1).join('/')));
  };
  return { base, wants };
}
