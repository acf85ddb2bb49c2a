/** Matches whole names in any letter case. `*` is any text and `?` any one character, unless a backslash goes before. */
export function matcherOf(pattern: string): (name: string) => boolean {
  const source = pattern.trim().replace(/\\([*?\\])|(\*+)|(\?)|[^\w\s]/g, (whole, literal?: string, stars?: string) => {
    if (stars) return '.*';
    if (whole === '?') return '.';
    return `\\u${(literal ?? whole).charCodeAt(0).toString(16).padStart(4, '0')}`;
  });
  const expression = new RegExp(`^${source}$`, 'is');
  return (name) => expression.test(name.trim());
}

/** The pattern that matches this name, and no other but for letter case. */
export function patternFor(name: string): string {
  return name.replace(/[*?\\]/g, '\\$&');
}
