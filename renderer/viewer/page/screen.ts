import { effect } from '@preact/signals';
import { Spares } from '../../common/spares';
import { messageOf } from '../../formats/failure';
import { sharedDevice, dropLostDevice } from '../../gpu/device/shared-device';
import { tilesOf } from '../../gpu/planning/tiles';
import { StageRenderer } from '../../gpu/stage-renderer';
import type { Shot } from '../../scene/draw-list';
import { clamp } from '../../scene/math/vectors';
import type { OpenJob, ViewOptions } from '../messages';
import { ask } from './connection';
import {
  chosenView,
  drawError,
  freeView,
  hidden,
  index,
  isPlaying,
  job,
  openings,
  shown,
  withoutHidden,
} from './state';

/** While things move, the picture is shrunk until a frame takes about this long. */
const MOVING_MS = 50;
/** After this long without a change, it is drawn whole. */
const STILL_MS = 200;
/** The browser admits that a context is lost only some time after a frame has failed on it. */
const LOSS_MS = 500;
const LEAST_SCALE = 1 / 8;

interface Wanted {
  job: OpenJob;
  index: number;
  view: ViewOptions;
  hidden: string[];
}

/** Keeps a canvas showing the state. What changes while a frame is drawn is taken up together, so frames are dropped. */
export class Screen {
  private loaded?: { job: OpenJob; renderer: StageRenderer };
  private next?: Wanted & { isWhole: boolean };
  /** The job that the server no longer has, and that is being opened again. */
  private dropped?: OpenJob;
  private isDrawing = false;
  private scale = 1;
  private timer?: ReturnType<typeof setTimeout>;
  private readonly spares = new Spares();

  constructor(private readonly canvas: HTMLCanvasElement) {
    effect(() => {
      const view = freeView.value ? { view: freeView.value.line } : chosenView.value;
      const wanted = { job: job.value, index: index.value, view, hidden: [...hidden.value] };
      const moves = isPlaying.value;
      clearTimeout(this.timer);
      if (!wanted.job) return;
      const request = { ...wanted, job: wanted.job };
      const isWhole = this.scale === 1;
      if (!isWhole && !moves) this.timer = setTimeout(() => void this.show({ ...request, isWhole: true }), STILL_MS);
      void this.show({ ...request, isWhole });
    });
  }

  private async show(wanted: NonNullable<Screen['next']>): Promise<void> {
    this.next = wanted;
    if (this.isDrawing) return;
    this.isDrawing = true;
    for (let now; (now = this.next);) {
      this.next = undefined;
      try {
        await this.fetchAndDraw(now);
      } catch (error) {
        if (now.job === job.value) drawError.value = messageOf(error);
      }
      await new Promise(requestAnimationFrame);
    }
    this.isDrawing = false;
  }

  private async fetchAndDraw({ job: open, isWhole, ...request }: NonNullable<Screen['next']>): Promise<void> {
    const { frame } = await ask('frame', { id: open.id, ...request });
    // Another file may have been chosen meanwhile.
    if (open !== job.value) return;
    if (!frame) {
      if (this.dropped !== open) openings.value++;
      return void (this.dropped = open);
    }
    await this.drawOnSoundDevice(open, withoutHidden(frame.shot, open), isWhole ? 1 : this.scale);
    if (open === job.value) [shown.value, drawError.value] = [{ ...frame, index: request.index, isWhole }, ''];
  }

  /** A GPU may have been reset since the last frame, which shows only when it is used again. */
  private async drawOnSoundDevice(open: OpenJob, shot: Shot, scale: number): Promise<void> {
    try {
      this.draw(open, shot, scale);
    } catch (error) {
      await new Promise((resolve) => setTimeout(resolve, LOSS_MS));
      if (!dropLostDevice()) throw error;
      this.loaded = undefined;
      this.draw(open, shot, scale);
    }
  }

  private draw(open: OpenJob, shot: Shot, scale: number): void {
    const { canvas, spares } = this;
    const { stage } = open;
    const isNew = this.loaded?.job !== open;
    if (this.loaded?.job !== open) {
      this.loaded?.renderer.free();
      this.loaded = undefined;
      this.loaded = { job: open, renderer: new StageRenderer(sharedDevice(), stage) };
    }
    const began = performance.now();
    const [width, height] = [stage.picture.width, stage.picture.height].map((side) => Math.ceil(side * scale));
    const picture = { ...stage.picture, width, height };
    for (const region of tilesOf(picture)) {
      const frame = this.loaded.renderer.plan(shot, region, picture);
      frame.draw(() => undefined);
      const pixels = frame.read(spares);
      // The canvas is changed only now, so that a failure leaves the last picture.
      if (canvas.width !== width || canvas.height !== height) [canvas.width, canvas.height] = [width, height];
      const image = new ImageData(new Uint8ClampedArray(pixels.buffer, 0, pixels.length), region.width, region.height);
      // This keeps the canvas in main memory, where a reset of the GPU cannot blank it.
      canvas.getContext('2d', { willReadFrequently: true })?.putImageData(image, region.x, region.y);
      spares.give(pixels);
    }
    // The first frame also compiles shaders. Steps of an eighth keep the canvas from being resized for every frame.
    const fitting = scale * Math.sqrt(MOVING_MS / (performance.now() - began));
    if (!isNew) this.scale = clamp(Math.floor(8 * fitting) / 8, Math.max(LEAST_SCALE, this.scale / 2), 1);
  }
}
