import { fitsSearch } from '../../ui/controls';
import type { PageEntry as Entry } from '../gallery-index';

const NATURAL = new Intl.Collator('en', { numeric: true });

/** The filters, each under the value that it has in the page's address. */
export const FILTERS: Record<string, { text: string; test: (entry: Entry) => boolean }> = {
  '': { text: 'All', test: () => true },
  problems: { text: 'Any problem', test: (entry) => troubleOf(entry) > 0 },
  failed: { text: 'Failed', test: ({ errors }) => errors.length > 0 },
  'lost-maps': { text: 'Lost maps', test: ({ lostMaps }) => lostMaps.length > 0 },
  warnings: { text: 'Warnings', test: ({ warnings }) => warnings.length > 0 },
  empty: { text: 'Empty picture', test: ({ emptiness }) => emptiness !== undefined },
  sound: { text: 'No problem', test: (entry) => troubleOf(entry) === 0 },
};

export const ORDERS: Record<string, { text: string; weigh: (entry: Entry) => number }> = {
  '': { text: 'By name', weigh: () => 0 },
  frames: { text: 'Most frames', weigh: ({ frames = 0 }) => frames },
  triangles: { text: 'Most triangles', weigh: ({ triangles = 0 }) => triangles },
  problems: { text: 'Most problems', weigh: troubleOf },
};

/** The entries that an address asks for, in its order. */
export function selectEntries(entries: Entry[], address: URLSearchParams): Entry[] {
  const chosen = <T>(table: Record<string, T>, field: string): T => {
    const key = address.get(field) ?? '';
    return table[Object.hasOwn(table, key) ? key : ''];
  };
  const [{ test }, { weigh }] = [chosen(FILTERS, 'show'), chosen(ORDERS, 'sort')];
  const search = address.get('search') ?? '';
  return entries
    .filter((entry) => test(entry) && fitsSearch(textOf(entry), search))
    .sort((a, b) => weigh(b) - weigh(a) || NATURAL.compare(a.name, b.name));
}

function textOf({ input, copies, errors, warnings, emptiness, adjusted }: Entry): string {
  return [input, ...copies, ...[...errors, ...warnings].map(({ message }) => message), emptiness, adjusted].join('\n');
}

/** A failure counts for more than an empty picture, and an empty picture for more than any number of warnings. */
function troubleOf({ errors, emptiness, warnings }: Entry): number {
  return (errors.length > 0 ? 1e6 : 0) + (emptiness ? 1e3 : 0) + warnings.length;
}
