import { checkLimit, LIMITS } from '../limits';
import { inputError } from '../problem';
import { toUtf8 } from '../text';

export interface ListedImage {
  name: string;
  /** For how many frames it stays. */
  frames: number;
}

/** An image file list: a name on each line, perhaps with a count after it. A first line that names a folder is passed over. */
export function readIfl(bytes: Uint8Array, file: string): ListedImage[] {
  const lines = toUtf8(bytes)
    .toString()
    .split(/\r\n?|\n/, LIMITS.listedImages + 1);
  checkLimit({ file }, lines.length, LIMITS.listedImages, 'lines');
  const images = lines.flatMap((whole, at): ListedImage[] => {
    const line = whole.trim().slice(0, 2 * LIMITS.nameLength);
    const [, name, frames = '1'] = /^"?([^"]*?\.\w{2,4})"?(?:[\s,;]+(\d{1,6}))?[\s,]*(?:[;#].*)?$/.exec(line) ?? [];
    if (/^([;#]|\/\/|$)/.test(line) || (name === undefined && /[\\/]/.test(line))) return [];
    if (name !== undefined) return [{ name, frames: Number(frames) }];
    throw inputError(
      { file, line: at + 1 },
      `line ${at + 1} names no image; write one on each line, such as "FIRE01.TGA 2"`,
    );
  });
  if (!images.some(({ frames }) => frames > 0))
    throw inputError({ file }, 'it lists no image; write one name on each line');
  return images;
}
