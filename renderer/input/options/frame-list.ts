import { UsageError } from '../../formats/failure';

/** A choice of frames, by their numbers or by their places in the animation. */
export interface FrameList {
  /** Which frame is the poster is known only to a loaded scene. */
  hasPoster: boolean;
  /** The places of the chosen ones among frames with these numbers, in order. */
  select: (numbers: readonly number[], poster?: number) => number[];
}

const PLACES = new Map([
  ['first', 0],
  ['middle', 50],
  ['last', 100],
]);

export const ALL_FRAMES: FrameList = { hasPoster: false, select: (numbers) => [...numbers.keys()] };

/** Reads a list such as `1-3,5,7-20:2` or `first,25%,poster`. */
export function parseFrameList(list: string): FrameList {
  const items = list
    .trim()
    .toLowerCase()
    .replace(/\s+/g, ' ')
    .replace(/ ?([-:x,]) ?/g, '$1')
    .replaceAll(' %', '%')
    .split(/[, ]/);
  const percentages = items.flatMap((item) => percentageOf(item) ?? []);
  const ranges = items.filter((item) => item !== 'poster' && percentageOf(item) === undefined).map(rangeOf);
  const hasPoster = items.includes('poster');
  const select: FrameList['select'] = (numbers, poster) => {
    const places = percentages.map((percentage) => Math.round((percentage / 100) * (numbers.length - 1)));
    if (hasPoster && poster !== undefined) places.push(poster);
    return [...numbers.keys()].filter((at) => places.includes(at) || ranges.some((has) => has(numbers[at])));
  };
  return { hasPoster, select };
}

function percentageOf(item: string): number | undefined {
  if (!/^\d+(\.\d+)?%$/.test(item)) return PLACES.get(item);
  if (parseFloat(item) > 100) throw new UsageError(`${item} in the frame list is past the end; use 0% to 100%`);
  return parseFloat(item);
}

function rangeOf(item: string): (number: number) => boolean {
  const match = /^(-?\d+)(?:-(-?\d+)(?:[:x](\d+))?)?$/.exec(item);
  if (!match)
    throw new UsageError(
      `"${item}" in the frame list is no frame or range; write it like 1-3,5,7-20:2, or use first, middle, last, 25% or poster`,
    );
  const [first, last, step] = [Number(match[1]), Number(match.at(2) ?? match[1]), Number(match.at(3) ?? 1)];
  if (last < first) throw new UsageError(`the frame range ${item} runs backwards; write it as ${last}-${first}`);
  if (step === 0) throw new UsageError(`the frame range ${item} has a step of 0; use 1 or more`);
  return (number) => number >= first && number <= last && (number - first) % step === 0;
}
