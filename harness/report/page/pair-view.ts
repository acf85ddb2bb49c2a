import { type Pictures, type Shown, valuesAt } from './pictures';

export type Mode = 'side' | 'swipe' | 'blink' | 'difference';

const BLINK_MS = 500;
const MARK_ZOOM = 24;
/** One notch of a mouse's wheel scrolls about this many pixels, and doubles the zoom. A trackpad sends far fewer. */
const NOTCH = 100;

/** Shows two pictures on a canvas, with one zoom and position for both. */
export class PairView {
  private mode: Mode = 'side';
  private pictures: Pictures = {};
  private zoom = 1;
  /** The zoom before it is rounded, so that small steps add up. */
  private exactZoom = 1;
  /** Where the line of a swipe is, as a share of the width. */
  private split = 0.5;
  /** The point of the picture that is in the middle of each pane. */
  private centre = [0, 0];
  private pointer?: [x: number, y: number];
  private captions = ['', ''];
  private mark?: { x: number; y: number };
  private blinkOn = false;
  private readonly context: CanvasRenderingContext2D;

  constructor(
    private readonly canvas: HTMLCanvasElement,
    private readonly onChange: (state: { zoom: number; values: string }) => void,
  ) {
    this.context = canvas.getContext('2d') as CanvasRenderingContext2D;
    canvas.addEventListener('pointermove', ({ offsetX, offsetY, movementX, movementY, buttons, shiftKey }) => {
      this.pointer = [offsetX, offsetY];
      if (this.mode === 'swipe' && !shiftKey) this.split = offsetX / canvas.clientWidth;
      else if (buttons) this.centre = [this.centre[0] - movementX / this.zoom, this.centre[1] - movementY / this.zoom];
      this.draw();
    });
    canvas.addEventListener('pointerleave', () => {
      this.pointer = undefined;
      this.draw();
    });
    canvas.addEventListener('wheel', (event) => {
      event.preventDefault();
      const notches = event.deltaMode === event.DOM_DELTA_PIXEL ? event.deltaY / NOTCH : Math.sign(event.deltaY);
      this.zoomBy(2 ** -Math.min(Math.max(notches, -1), 1));
    });
    new ResizeObserver(() => this.draw()).observe(canvas);
    setInterval(() => {
      this.blinkOn = !this.blinkOn;
      if (this.mode === 'blink') this.draw();
    }, BLINK_MS);
  }

  /** `mark` is the pixel that changed most. */
  show(pictures: Pictures, captions: PairView['captions'], mark: PairView['mark']): void {
    this.captions = captions;
    this.pictures = pictures;
    this.mark = mark;
    this.fit();
  }

  goToMark(): void {
    if (!this.mark) return;
    this.zoom = this.exactZoom = Math.max(this.zoom, MARK_ZOOM);
    this.pointer = undefined;
    this.centre = [this.mark.x + 0.5, this.mark.y + 0.5];
    this.draw();
  }

  setMode(mode: Mode): void {
    this.mode = mode;
    this.draw();
  }

  /** At a whole zoom where there is room, so that every pixel has the same size. */
  fit(): void {
    const { width = 1, height = 1 } = this.pictures.actual?.data ?? {};
    const room = Math.min(this.paneWidth / width, this.canvas.clientHeight / height);
    this.zoom = this.exactZoom = room >= 1 ? Math.floor(room) : room;
    this.centre = [width / 2, height / 2];
    this.draw();
  }

  /** Keeps the pixel under the pointer where it is. */
  zoomBy(factor: number): void {
    const zoom = (this.exactZoom = Math.min(Math.max(this.exactZoom * factor, 1 / 32), 128));
    const fixed = this.pointed() ?? this.centre;
    const next = zoom >= 1 ? Math.round(zoom) : zoom;
    this.centre = this.centre.map((value, axis) => fixed[axis] + ((value - fixed[axis]) * this.zoom) / next);
    this.zoom = next;
    this.draw();
  }

  private get paneWidth(): number {
    return Math.floor(this.canvas.clientWidth / (this.mode === 'side' ? 2 : 1));
  }

  /** Where the picture's corner is in a pane. */
  private get corner(): number[] {
    return [this.paneWidth, this.canvas.clientHeight].map((size, axis) =>
      Math.round(size / 2 - this.centre[axis] * this.zoom),
    );
  }

  private pointed(): number[] | undefined {
    const { pointer, corner } = this;
    return (
      pointer && [pointer[0] % this.paneWidth, pointer[1]].map((value, axis) => (value - corner[axis]) / this.zoom)
    );
  }

  private draw(): void {
    const { canvas, context, mode, paneWidth } = this;
    const { expected, actual, amplified } = this.pictures;
    const [before, after] = this.captions;
    const width = canvas.clientWidth;
    canvas.width = width * devicePixelRatio;
    canvas.height = canvas.clientHeight * devicePixelRatio;
    context.scale(devicePixelRatio, devicePixelRatio);
    context.imageSmoothingEnabled = this.zoom < 1;

    if (mode === 'difference') this.pane(amplified, 'difference', 0, width);
    else if (mode === 'blink') this.pane(this.blinkOn ? actual : expected, this.blinkOn ? after : before, 0, width);
    else {
      const split = mode === 'side' ? paneWidth : Math.round(this.split * width);
      this.pane(expected, before, 0, split);
      this.pane(actual, after, split, width, mode === 'side' ? paneWidth : 0);
      context.fillStyle = '#fff';
      context.fillRect(split, 0, 1, canvas.clientHeight);
    }
    this.onChange({ zoom: this.zoom, values: this.describePointed() });
  }

  private pane(picture: Shown | undefined, label: string, left: number, right: number, shift = 0): void {
    const { context, zoom, corner } = this;
    context.save();
    context.beginPath();
    context.rect(left, 0, right - left, this.canvas.clientHeight);
    context.clip();
    if (picture)
      context.drawImage(
        picture.image,
        corner[0] + shift,
        corner[1],
        picture.data.width * zoom,
        picture.data.height * zoom,
      );
    if (picture) this.drawMark(corner[0] + shift, corner[1]);
    const text = picture ? label : `no ${label} picture`;
    context.font = '13px system-ui, sans-serif';
    context.fillStyle = '#000b';
    context.fillRect(left, 0, context.measureText(text).width + 16, 24);
    context.fillStyle = '#fff';
    context.fillText(text, left + 8, 16);
    context.restore();
  }

  /** A ring that keeps clear of the pixel, light on dark so that it shows on any picture. */
  private drawMark(left: number, top: number): void {
    const { context, zoom, mark } = this;
    if (!mark) return;
    context.beginPath();
    context.arc(left + (mark.x + 0.5) * zoom, top + (mark.y + 0.5) * zoom, 14 + zoom, 0, 2 * Math.PI);
    for (const [width, colour] of [
      [5, '#000'],
      [2, '#ff4fd8'],
    ] as const) {
      [context.lineWidth, context.strokeStyle] = [width, colour];
      context.stroke();
    }
  }

  /** Without a pointer, it describes the pixel that changed most. */
  private describePointed(): string {
    const [x, y] = this.pointed()?.map(Math.floor) ?? [this.mark?.x ?? -1, this.mark?.y ?? -1];
    const [before, after] = [this.pictures.expected, this.pictures.actual].map(
      (picture) => picture && valuesAt(picture, x, y),
    );
    if (!before && !after) return '';
    const change = before && after?.map((value, channel) => value - before[channel]);
    const parts = Object.entries({ [this.captions[0]]: before, [this.captions[1]]: after, change }).flatMap(
      ([label, values]) => (values ? [`${label} ${values.join(' ')}`] : []),
    );
    return [`x ${x}, y ${y}`, ...parts].join('   ');
  }
}
