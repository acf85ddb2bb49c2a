import { UsageError } from '../../renderer/internal';
import { SCORES, type Scores } from './scores';

/** The least that each score may be. For `colourDifference` it is the most. */
export type Floors = Partial<Record<keyof Scores, number>>;

/** Reads a list such as `ssim=0.95,psnr=30`, on top of any `earlier` floors. */
export function parseFloors(text: string, earlier: Floors = {}): Floors {
  const floors = { ...earlier };
  for (const item of text.split(',')) {
    const [, word = '', value] = /^\s*([a-z-]+)\s*=\s*(\d*\.?\d+)\s*$/i.exec(item) ?? [];
    const name = SCORES.keyof().options.find((one) => one.toLowerCase() === word.replace('-', '').toLowerCase());
    if (!name || (['ssim', 'overlap'].includes(name) && Number(value) > 1))
      throw new UsageError(`"${item}" is no floor; write them like psnr=30,ssim=0.9,overlap=0.95,colourDifference=4`);
    floors[name] = Number(value);
  }
  return floors;
}

/** A sentence for each floor that the scores miss. */
export function missedFloors(scores: Scores, floors: Floors): string[] {
  return (Object.entries(floors) as [keyof Scores, number][]).flatMap(([name, limit]) => {
    const value = scores[name] ?? Infinity;
    if (name === 'colourDifference') return value > limit ? [`${name} is above its limit of ${limit}`] : [];
    return value < limit ? [`${name} is below its floor of ${limit}`] : [];
  });
}
