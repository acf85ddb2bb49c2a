import { basename, dirname, isAbsolute, normalize, relative, resolve, sep } from 'node:path';
import { liesIn } from '../input/files/files';

/** Spells paths from the folders that the user gave, so that a page says nothing of what lies above those. */
export class PublishedPaths {
  private readonly above: RegExp;

  /** Each of `given` is a folder, an archive or a file. */
  constructor(private readonly given: string[]) {
    const spellings = given.flatMap((path) => [normalize(path), resolve(path)]);
    const ancestors = [...new Set(spellings.flatMap(ancestorsOf))].sort((a, b) => b.length - a.length);
    // A folder by itself is taken for a path only if it has a separator, since one name may be any word.
    const patterns = ancestors.map(
      (path) => `${escaped(path)}(?:[\\\\/]${path.includes(sep) ? '|(?=[\\s,;:)]|$)' : ''})`,
    );
    this.above = new RegExp(`(?<=^|[\\s"'(])(?:${patterns.join('|') || '(?!)'})`, 'g');
  }

  /** The name of what was given that holds a path, and the path from beside that. */
  locate(path: string): { top: string; path: string } {
    const top = resolve(this.given.find((one) => liesIn(path, one)) ?? path);
    return { top: basename(top), path: relative(dirname(top), path).replaceAll(sep, '/') };
  }

  /** A message, without the folders above what was given. */
  shorten(text: string): string {
    return text.replace(this.above, (found) => (/[\\/]$/.test(found) ? '' : '.'));
  }
}

function ancestorsOf(path: string): string[] {
  const parent = dirname(path);
  const isTop = parent === '.' || (isAbsolute(parent) && dirname(parent) === parent);
  return isTop ? [] : [parent, ...ancestorsOf(parent)];
}

function escaped(text: string): string {
  return text.replace(/[.*+?^${}()|[\]\\]/g, '\\$&');
}
