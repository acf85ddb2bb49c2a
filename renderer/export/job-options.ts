import { UsageError } from '../formats/failure';
import { LIMITS } from '../formats/limits';
import type { Picture } from '../scene/draw-list';
import { VIEW_NAMES, type ViewName } from '../scene/framing';
import { parseFrameList } from './frame-list';

export interface JobOptions {
  /** The scene of a script. By default the file of the same stem, else the one beside it that has its objects. */
  scene?: string;
  /** Such as `1-3,5,7-20:2`. By default every frame. */
  frames?: string;
  /** Such as `640x480`, the default. */
  size?: string;
  /** For each pixel; 4 by default. */
  samples?: 1 | 4 | 16 | 64;
  /** Leave the background transparent. Alpha is straight, not premultiplied. */
  alpha?: boolean;
  /** A pixel's width over its height; 1 by default. */
  pixelAspect?: number;
  /** A camera of the scene, in place of each frame's own view. */
  camera?: string;
  /** An orthographic view that frames the whole animation, in place of each frame's own view. */
  view?: ViewName;
  /** More folders to look for maps in. */
  maps?: string[];
  /** Make warnings errors. */
  strict?: boolean;
}

export const SAMPLE_COUNTS = [1, 4, 16, 64] as const;

export interface JobSettings {
  picture: Picture;
  pixelAspect: number;
  isSelected: (number: number) => boolean;
}

/** Checks the options that can be checked without any file, and fills in their defaults. */
export function settingsOf({
  size = '640x480',
  samples = 4,
  alpha = false,
  pixelAspect = 1,
  frames,
  camera,
  view,
}: JobOptions): JobSettings {
  const [, width, height] = (/^\s*(\d+)\s*[x×]\s*(\d+)\s*$/i.exec(size) ?? []).map(Number);
  if (!(width >= 1 && height >= 1))
    throw new UsageError(`the size "${size}" is no width and height; write it like 640x480`);
  if (Math.max(width, height) > LIMITS.pictureSide)
    throw new UsageError(`the size ${size} is over the limit of ${LIMITS.pictureSide} pixels a side`);
  if (!SAMPLE_COUNTS.includes(samples)) throw new UsageError(`samples must be one of ${SAMPLE_COUNTS.join(', ')}`);
  if (!(pixelAspect >= 0.1 && pixelAspect <= 10))
    throw new UsageError('the pixel aspect must be a number from 0.1 to 10, such as 0.82 for 320x200');
  if (view !== undefined && !VIEW_NAMES.includes(view))
    throw new UsageError(`the view must be one of ${VIEW_NAMES.join(', ')}`);
  if (view !== undefined && camera !== undefined) throw new UsageError('give a camera or a view, not both');
  return {
    picture: { width, height, samples, alpha },
    pixelAspect,
    isSelected: frames === undefined ? () => true : parseFrameList(frames),
  };
}
