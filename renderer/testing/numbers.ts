import { expect } from '@jest/globals';

/** For `toEqual` and `toMatchObject`: the same shape, with every number right to so many decimals. */
export function near(value: unknown, decimals = 4): unknown {
  if (typeof value === 'number') return expect.closeTo(value, decimals);
  if (Array.isArray(value)) return value.map((part) => near(part, decimals));
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([name, part]) => [name, near(part, decimals)]));
}

export function count<T>(length: number, valueAt: (at: number) => T): T[] {
  return Array.from({ length }, (_, at) => valueAt(at));
}

/** Numbers from -1 to 1 that are the same in every run. */
export function noise(seed: number): () => number {
  let state = seed;
  return () => (state = (Math.imul(state, 1664525) + 1013904223) | 0) / 2 ** 31;
}
