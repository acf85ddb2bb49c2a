import type { Spares } from '../../common/spares';
import type { Region } from '../../scene/draw-list';
import type { Canvas } from '../device/canvas';
import type { Device } from '../device/device';
import { Target } from '../device/target';
import type { CanvasView } from '../planning/canvas-view';

/** A colour and alpha that a picture is most unlikely to end in. If it is still there after a read, nothing was read. */
const UNREAD = 0x01fb03f9;

/** Where the finished pixels of a frame are. */
export interface Finished {
  target: Target;
  region: Region;
}

/** Finishes the pixels of a frame on the driver, so that no more than those cross over from a GPU. */
export class Finisher {
  private picture?: Target;

  constructor(
    private readonly device: Device,
    private readonly gamma: number,
  ) {}

  /** Averages the canvas, applies the gamma and straightens the alpha, as far as it needs that. `region` lies in the view. */
  finish(canvas: Canvas, view: CanvasView, { x, y, width, height }: Region): Finished {
    const { device, gamma } = this;
    const { factor } = view;
    const start = [(x - view.region.x) * factor, (y - view.region.y) * factor];
    canvas.resolve();
    if (factor === 1 && gamma === 1 && !view.picture.alpha)
      return { target: canvas.resolved, region: { x: start[0], y: start[1], width, height } };
    const finished = { target: this.pictureFor(width, height), region: { x: 0, y: 0, width, height } };
    const input = {
      defines: { FACTOR: factor, ALPHA: view.picture.alpha, GAMMA: gamma !== 1 && gamma },
      uniforms: { samples: canvas.texture, start },
    };
    device.into(finished.target, finished.region, () => device.run('resolve', [input], () => device.screen));
    return finished;
  }

  free(): void {
    this.picture?.free();
  }

  /** Tiles differ a little in size, so a target that is large enough is kept. */
  private pictureFor(width: number, height: number): Target {
    if (this.picture && this.picture.width >= width && this.picture.height >= height) return this.picture;
    this.free();
    this.picture = new Target(this.device, width, height);
    this.picture.addBuffer('RGBA8');
    return this.picture;
  }
}

/** Waits for the driver, and returns the pixels. */
export function readBack({ target, region }: Finished, spares: Spares): Uint8Array<ArrayBuffer> {
  const data = spares.take(4 * region.width * region.height);
  // When the driver dies during a read, the frame before stays in place and GL reports nothing until later.
  const last = new Uint32Array(data.buffer, data.length - 4, 1).fill(UNREAD);
  target.read(region, data);
  if (last[0] === UNREAD) throw new Error('the GL context was lost');
  return data;
}
