import type { Camera, Picture, Region } from '../../scene/draw-list';
import { frustumOf } from './frustum';
import type { PassView } from './pass-plan';
import { supersampling } from './tiles';

/** The part of the picture that the canvas shows. Rows are drawn upside down, so that GL reads them from the top. */
export class CanvasView {
  /** Canvas pixels across one pixel of the picture. */
  readonly factor: number;
  readonly width: number;
  readonly height: number;

  constructor(
    readonly picture: Picture,
    readonly region: Region,
  ) {
    this.factor = supersampling(picture.samples);
    this.width = region.width * this.factor;
    this.height = region.height * this.factor;
  }

  get whole(): Region {
    return { x: 0, y: 0, width: this.width, height: this.height };
  }

  /** The part of the canvas that shows a rectangle of the picture, if any does. */
  onCanvas({ x, y, width, height }: Region): Region | undefined {
    const { region, factor } = this;
    const [left, top] = [Math.max(x - region.x, 0), Math.max(y - region.y, 0)];
    const across = Math.min(x + width - region.x, region.width) - left;
    const down = Math.min(y + height - region.y, region.height) - top;
    return across > 0 && down > 0
      ? { x: left * factor, y: top * factor, width: across * factor, height: down * factor }
      : undefined;
  }

  /** What `camera` sees in a rectangle of the canvas. */
  passView(camera: Camera, { x, y, width, height }: Region): PassView {
    const { picture, region, factor } = this;
    const [across, down] = [picture.width * factor, picture.height * factor];
    const centre = [
      (2 * (region.x * factor + x) + width) / across - 1,
      1 - (2 * (region.y * factor + y) + height) / down,
    ] as const;
    const frustum = frustumOf(camera, [...centre, width / across, -height / down]);
    return {
      frustum,
      target: { width, height, samples: Math.min(picture.samples, 4) },
      pixels: [width / factor, height / factor],
    };
  }
}

/** `region` with a margin on every side, but not beyond `width` and `height`. */
export function widen(region: Region, margin: number, { width, height }: Pick<Region, 'width' | 'height'>): Region {
  const [x, y] = [Math.max(region.x - margin, 0), Math.max(region.y - margin, 0)];
  return {
    x,
    y,
    width: Math.min(region.x + region.width + margin, width) - x,
    height: Math.min(region.y + region.height + margin, height) - y,
  };
}
