import type { JSX } from 'preact';
import { centreAt, orbitBy, panBy, selectAt, zoomAt } from './actions';

type Point = [x: number, y: number];

/** Pixels that a click may slip. */
const CLICK_SLACK = 4;
/** How far the wheel zooms for each pixel or line that it reports. A pinch on a touchpad comes as a wheel with Ctrl. */
const ZOOM_RATES = { pixel: 0.0015, line: 0.05, pinch: 0.01 };

/** Where each pointer that is down was last seen. */
const pointers = new Map<number, Point>();
let isDrag = false;

/** The handlers that make the canvas follow a mouse or fingers. */
export const GESTURES = {
  onPointerDown({ currentTarget, pointerId, clientX, clientY }) {
    currentTarget.setPointerCapture(pointerId);
    pointers.set(pointerId, [clientX, clientY]);
    isDrag = pointers.size > 1;
  },

  onPointerMove({ currentTarget, pointerId, clientX, clientY, buttons, shiftKey }) {
    const [last, now] = [pointers.get(pointerId), [clientX, clientY] satisfies Point];
    if (!last || (!isDrag && gap(last, now) < CLICK_SLACK)) return;
    isDrag = true;
    pointers.set(pointerId, now);
    const [x, y] = now.map((value, axis) => (value - last[axis]) / currentTarget.clientWidth);
    const other = [...pointers].find(([id]) => id !== pointerId)?.[1];
    if (!other) return (shiftKey || buttons > 1 ? panBy : orbitBy)(x, y);
    // The point between two fingers moves half as far as one of them.
    panBy(x / 2, y / 2);
    if (gap(last, other) * gap(now, other) > 0)
      zoomAt(
        ...placeOf(currentTarget, [(now[0] + other[0]) / 2, (now[1] + other[1]) / 2]),
        gap(last, other) / gap(now, other),
      );
  },

  onPointerUp({ currentTarget, pointerId, clientX, clientY }) {
    if (pointers.delete(pointerId) && !isDrag) selectAt(...placeOf(currentTarget, [clientX, clientY]));
  },

  onPointerCancel: ({ pointerId }) => void pointers.delete(pointerId),

  onDblClick: ({ currentTarget, clientX, clientY }) => centreAt(...placeOf(currentTarget, [clientX, clientY])),

  onWheel(event) {
    event.preventDefault();
    const rate =
      ZOOM_RATES[event.deltaMode !== WheelEvent.DOM_DELTA_PIXEL ? 'line' : event.ctrlKey ? 'pinch' : 'pixel'];
    zoomAt(...placeOf(event.currentTarget, [event.clientX, event.clientY]), Math.exp(event.deltaY * rate));
  },

  onContextMenu: (event) => event.preventDefault(),
} satisfies JSX.DOMAttributes<HTMLCanvasElement>;

function gap(a: Point, b: Point): number {
  return Math.hypot(a[0] - b[0], a[1] - b[1]);
}

/** From the window's pixels to the picture, which runs from -1 to 1 with y up. */
function placeOf(canvas: HTMLElement, [x, y]: Point): Point {
  const { left, top, width, height } = canvas.getBoundingClientRect();
  return [(2 * (x - left)) / width - 1, 1 - (2 * (y - top)) / height];
}
