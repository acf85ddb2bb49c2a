import type { Framebuffer2D, Texture2D } from 'regl';
import type { Spares } from '../../common/spares';
import type { Region } from '../../scene/draw-list';
import type { Device } from '../device/device';
import type { CanvasView } from '../planning/canvas-view';

/** A colour and alpha that a picture is most unlikely to end in. If it is still there after a read, nothing was read. */
const UNREAD = 0x01fb03f9;

/** Gets the finished pixels of a frame from the driver, so that no more than those cross over from a GPU. */
export class ReadBack {
  private target?: { samples: Texture2D; picture: Framebuffer2D };

  constructor(private readonly device: Device) {}

  /** Averages the canvas and straightens its alpha, if it needs that. `region` lies in the view. */
  resolve(view: CanvasView, region: Region): void {
    if (isFinished(view)) return;
    const { device } = this;
    const { factor } = view;
    const { width, height } = region;
    const { samples, picture } = this.targetFor(width, height, factor);
    const source = onCanvas(view, region);
    device.into(null, source, () => device.copyInto(samples, source));
    const input = {
      defines: { FACTOR: factor },
      uniforms: { samples, texel: [1 / samples.width, 1 / samples.height] },
    };
    device.into(picture, { x: 0, y: 0, width, height }, () => device.run('resolve', [input], () => device.screen));
  }

  /** Waits for the driver, and returns the pixels of the region that was resolved. */
  read(view: CanvasView, region: Region, spares: Spares): Uint8Array<ArrayBuffer> {
    const { width, height } = region;
    const data = spares.take(4 * width * height);
    // When the driver dies during a read, the frame before stays in place and GL reports nothing until later.
    const last = new Uint32Array(data.buffer, data.length - 4, 1).fill(UNREAD);
    const place = isFinished(view)
      ? onCanvas(view, region)
      : { x: 0, y: 0, width, height, framebuffer: this.target?.picture };
    this.device.regl.read({ ...place, data });
    if (last[0] === UNREAD) throw new Error('the GL context was lost');
    return data;
  }

  free(): void {
    this.target?.samples.destroy();
    this.target?.picture.destroy();
  }

  /** Tiles differ a little in size, so a target that is large enough is kept. */
  private targetFor(width: number, height: number, factor: number): NonNullable<ReadBack['target']> {
    const { target, device } = this;
    if (target && target.samples.width >= width * factor && target.samples.height >= height * factor) return target;
    this.free();
    return (this.target = {
      samples: device.regl.texture({ width: width * factor, height: height * factor }),
      picture: device.regl.framebuffer({ width, height, depthStencil: false }),
    });
  }
}

function isFinished({ factor, picture }: CanvasView): boolean {
  return factor === 1 && !picture.alpha;
}

function onCanvas({ factor, region: shown }: CanvasView, { x, y, width, height }: Region): Region {
  return { x: (x - shown.x) * factor, y: (y - shown.y) * factor, width: width * factor, height: height * factor };
}
