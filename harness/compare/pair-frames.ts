import { parseFrameList, UsageError } from '../../renderer/internal';

export interface Numbering {
  numbers: number[];
  /** The numbers are the frames' own, and not just their order. */
  isNumbered: boolean;
  /** The frame list has been applied to it already. */
  isSelected?: boolean;
}

/** Places among each side's frames. */
export type Pair = [a: number, b: number];

/**
 * Pairs frames by number where both sides have numbers and share some, else in order. A frame list selects from both
 * sides, but not from a film that is already as long as the selection.
 */
export function pairFrames(
  a: Numbering,
  b: Numbering,
  frames?: string,
): { pairs: Pair[]; by: 'number' | 'order'; counts: Pair } {
  const list = frames === undefined ? undefined : parseFrameList(frames);
  if (list?.hasPoster) throw new UsageError('pictures have no poster frame; give its number instead');
  const selected = [a, b].map(({ numbers, isSelected }) =>
    list && !isSelected ? list.select(numbers) : [...numbers.keys()],
  );
  const [first, second] = [a, b].map((side, which) => {
    const other = which === 0 ? b : a;
    const isCut =
      (side.isNumbered ? selected[which].length === 0 : true) &&
      other.isNumbered &&
      side.numbers.length === selected[1 - which].length;
    return isCut ? [...side.numbers.keys()] : selected[which];
  });
  const counts: Pair = [first.length, second.length];

  // A script may repeat a number; its takes then pair in turn.
  const waiting = new Map<number, number[]>();
  for (const at of a.isNumbered && b.isNumbered ? second : [])
    waiting.set(b.numbers[at], [...(waiting.get(b.numbers[at]) ?? []), at]);
  const byNumber = first.flatMap((at): Pair[] => {
    const partner = waiting.get(a.numbers[at])?.shift();
    return partner === undefined ? [] : [[at, partner]];
  });
  if (byNumber.length > 0) return { pairs: byNumber, by: 'number', counts };
  return { pairs: first.slice(0, second.length).map((at, place) => [at, second[place]]), by: 'order', counts };
}
