import { checkLimit, LIMITS } from '../formats/limits';
import { type FrameId, labelOf } from './animation/animation';
import type { BoundScene } from './bound-scene';
import { type Moment, Moments } from './moments';
import type { ViewChooser } from './views/view-chooser';

/** A time that is this near to a whole frame is that frame. */
const SNAP = 1e-9;

/** The pictures that are made of an animation: one for each frame, or with `--interpolate` more. */
export class Pictures {
  readonly ids: FrameId[];
  /** How many pictures there are for each frame. */
  readonly rate: number;
  readonly moments: Moments;

  constructor(
    readonly bound: BoundScene,
    views: ViewChooser,
  ) {
    const { ids, file } = bound.animation;
    const { interpolate } = bound.input;
    this.moments = new Moments(bound, views);
    this.rate = interpolate ?? 1;
    const count = Math.floor((ids.length - 1) * this.rate + SNAP) + 1;
    if (interpolate !== undefined) checkLimit({ file }, count, LIMITS.scriptFrames, 'pictures');
    this.ids =
      interpolate === undefined
        ? ids
        : Array.from({ length: count }, (_, number) => ({ number, label: labelOf(number) }));
  }

  /** The time of a picture, counted in frames from the first. */
  timeOf(index: number): number {
    const time = index / this.rate;
    return Math.abs(time - Math.round(time)) < SNAP * Math.max(time, 1) ? Math.round(time) : time;
  }

  /** The index of the picture that is nearest to a frame. */
  indexOf(frame: number): number {
    return Math.min(Math.round(frame * this.rate), this.ids.length - 1);
  }

  momentOf(index: number): Moment {
    return this.moments.at(this.timeOf(index));
  }
}
