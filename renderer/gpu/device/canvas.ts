import type { Texture2D } from 'regl';
import type { Region } from '../../scene/draw-list';
import type { Context } from './context';
import { Target } from './target';
import type { Format } from './texture-storage';

export interface CanvasPlan {
  width: number;
  height: number;
  format: Format;
  isMultisampled: boolean;
}

export const CANVAS_SAMPLES = 4;

/** Where a picture, or a tile of it, is drawn. */
export class Canvas {
  /** What is drawn into. */
  readonly target: Target;
  /** This target has one colour for each pixel, and is up to date after `resolve`. */
  readonly resolved: Target;
  readonly texture: Texture2D;

  constructor(
    private readonly context: Context,
    readonly plan: CanvasPlan,
  ) {
    const { width, height, format, isMultisampled } = plan;
    this.resolved = new Target(context, width, height);
    this.texture = this.resolved.addTexture(format);
    this.target = isMultisampled ? new Target(context, width, height) : this.resolved;
    if (isMultisampled) this.target.addBuffer(format, CANVAS_SAMPLES);
    this.target.addBuffer('DEPTH_COMPONENT24', isMultisampled ? CANVAS_SAMPLES : 0);
  }

  /**
   * Averages the samples of the whole canvas. If only a part were resolved, SwiftShader would round differently from
   * one frame to the next.
   */
  resolve(): void {
    if (this.plan.isMultisampled) this.target.copyTo(this.resolved, this.target.whole);
  }

  /** A texture of what a rectangle holds now, with the rectangle's corner and 1 / its size. The caller frees the copy. */
  copy(region: Region): { copy: Target; texture: Texture2D; frame: number[] } {
    const { x, y, width, height } = region;
    const copy = new Target(this.context, width, height);
    const texture = copy.addTexture(this.plan.format, { filter: 'LINEAR' });
    this.resolve();
    this.resolved.copyTo(copy, region, { x: 0, y: 0 });
    return { copy, texture, frame: [x, y, 1 / width, 1 / height] };
  }

  free(): void {
    for (const target of new Set([this.target, this.resolved])) target.free();
  }
}
