import type { DrawConfig, Texture2D } from 'regl';
import type { Region } from '../../scene/draw-list';
import type { Canvas } from '../device/canvas';
import type { Device } from '../device/device';
import { Target } from '../device/target';
import type { CanvasView } from '../planning/canvas-view';
import type { Finished } from './read-back';

const ADDING: DrawConfig = { blend: { enable: true, func: { src: 'one', dst: 'one' } } };

/** Finishes the pixels of a frame on the driver, so that no more than those cross over from a GPU. */
export class Finisher {
  private picture?: Target;
  /** The moments of an open shutter are added up here, in linear light. */
  private sum?: { target: Target; texture: Texture2D };

  constructor(
    private readonly device: Device,
    private readonly gamma: number,
  ) {}

  /** Averages the canvas, applies the gamma and straightens the alpha, as far as it needs that. `region` lies in the view. */
  finish(canvas: Canvas, view: CanvasView, region: Region): Finished {
    const [x, y] = startOf(view, region);
    canvas.resolve();
    if (view.factor === 1 && this.gamma === 1 && !view.picture.alpha)
      return { target: canvas.resolved, region: { ...region, x, y } };
    return this.display(canvas.texture, [x, y], view.factor, view, region);
  }

  /** Adds the canvas to the sum, as the moment at `place` among `count`. */
  addMoment(canvas: Canvas, view: CanvasView, region: Region, place: number, count: number): void {
    const { device } = this;
    const { target } = this.sumFor(region);
    const uniforms = { samples: canvas.texture, start: startOf(view, region), weight: 1 / count };
    canvas.resolve();
    device.into(target, { ...region, x: 0, y: 0 }, () => {
      if (place === 0) device.regl.clear({ color: [0, 0, 0, 0] });
      const input = { defines: { FACTOR: view.factor, MOMENT: true }, uniforms };
      device.run('resolve', [input], () => ({ ...device.screen, ...ADDING }));
    });
  }

  finishMoments(view: CanvasView, region: Region): Finished {
    return this.display(this.sumFor(region).texture, [0, 0], 1, view, region);
  }

  free(): void {
    this.picture?.free();
    this.sum?.target.free();
  }

  private display(samples: Texture2D, start: number[], factor: number, view: CanvasView, region: Region): Finished {
    const { device, gamma } = this;
    if (!holds(this.picture, region)) {
      this.picture?.free();
      (this.picture = new Target(device, region.width, region.height)).addBuffer('RGBA8');
    }
    const finished = { target: this.picture as Target, region: { ...region, x: 0, y: 0 } };
    const defines = { FACTOR: factor, ALPHA: view.picture.alpha, GAMMA: gamma !== 1 && gamma };
    device.into(finished.target, finished.region, () =>
      device.run('resolve', [{ defines, uniforms: { samples, start } }], () => device.screen),
    );
    return finished;
  }

  private sumFor(region: Region): NonNullable<Finisher['sum']> {
    if (this.sum && holds(this.sum.target, region)) return this.sum;
    this.sum?.target.free();
    const target = new Target(this.device, region.width, region.height);
    return (this.sum = { target, texture: target.addTexture(this.device.sumFormat) });
  }
}

/** Tiles differ a little in size, so a target that is large enough is kept. */
function holds(target: Target | undefined, { width, height }: Region): boolean {
  return target !== undefined && target.width >= width && target.height >= height;
}

/** Where a region of the picture starts on the canvas. */
function startOf({ region: shown, factor }: CanvasView, { x, y }: Region): number[] {
  return [(x - shown.x) * factor, (y - shown.y) * factor];
}
