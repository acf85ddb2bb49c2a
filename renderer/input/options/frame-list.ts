import { UsageError } from '../../formats/failure';

/** Reads a list such as `1-3,5,7-20:2`, and returns whether a frame number is in it. */
export function parseFrameList(list: string): (number: number) => boolean {
  const items = list
    .trim()
    .replace(/\s+/g, ' ')
    .replace(/ ?([-:x,]) ?/g, '$1')
    .split(/[, ]/);
  const ranges = items.map((item) => {
    const match = /^(-?\d+)(?:-(-?\d+)(?:[:x](\d+))?)?$/.exec(item);
    if (!match) throw new UsageError(`"${item}" in the frame list is no frame or range; write it like 1-3,5,7-20:2`);
    const [first, last, step] = [Number(match[1]), Number(match.at(2) ?? match[1]), Number(match.at(3) ?? 1)];
    if (last < first) throw new UsageError(`the frame range ${item} runs backwards; write it as ${last}-${first}`);
    if (step === 0) throw new UsageError(`the frame range ${item} has a step of 0; use 1 or more`);
    return { first, last, step };
  });
  return (number) =>
    ranges.some(({ first, last, step }) => number >= first && number <= last && (number - first) % step === 0);
}
