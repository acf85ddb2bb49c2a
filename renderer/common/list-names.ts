const MOST_NAMED = 6;

/** Lists the first few of some names, and counts the rest. */
export function listNames(names: string[]): string {
  const more = names.length - MOST_NAMED;
  return names.slice(0, MOST_NAMED).join(', ') + (more > 0 ? ` and ${more} more` : '');
}
