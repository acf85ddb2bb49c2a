import type { Fit } from './draw-list';

export const FITS = ['width', 'height', 'pad'] as const;

/** The shape of the screens that 3D Studio's views were composed for. */
export const OLD_ASPECT = 4 / 3;

/** Where the picture of 4:3 lies in one of another shape. Undefined where a view simply spans the width. */
export function fitOf(kind: 'height' | 'pad' | undefined, aspect: number): Fit | undefined {
  if (!kind) return undefined;
  const across = OLD_ASPECT / aspect;
  return kind === 'pad' && across > 1
    ? { across: 1, down: 1 / across, hasBars: true }
    : { across, down: 1, hasBars: kind === 'pad' };
}
