import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { countOf } from '../../common/count-of';
import { cornersOf } from '../../scene/math/box';
import { clamp, dot, subtract } from '../../scene/math/vectors';
import { selectedBox } from './actions';
import { explainEmptyPictures } from './emptiness';
import { GESTURES } from './gestures';
import { Screen } from './screen';
import { drawError, emptiness, isLoading, job, loadError, room, serverError, shown, status } from './state';

/** Each new size loads the job again, so a window that is being resized is waited for. */
const RESIZE_MS = 250;

export function Picture(): JSX.Element {
  const [canvas, around] = [useRef<HTMLCanvasElement>(null), useRef<HTMLDivElement>(null)];
  useEffect(() => {
    if (canvas.current) new Screen(canvas.current);
    if (canvas.current) explainEmptyPictures(canvas.current);
    if (around.current) keepMeasuring(around.current);
  }, []);
  const { stage, pixelAspect = 1 } = job.value ?? {};
  const error = serverError.value || loadError.value || drawError.value;
  return (
    <div id="room" ref={around}>
      <div
        id="picture"
        hidden={!shown.value}
        style={{ '--aspect': stage && (stage.picture.width * pixelAspect) / stage.picture.height }}
      >
        <canvas
          ref={canvas}
          tabIndex={0}
          aria-label="The picture"
          data-frame={shown.value?.isWhole ? shown.value.index : undefined}
          {...GESTURES}
        />
        <Selection />
      </div>
      {error && <pre role="alert">{error}</pre>}
      {!error && emptiness.value && <pre id="emptiness">{emptiness}</pre>}
      <WarningCount />
      <output>{isLoading.value ? 'Loading…' : status}</output>
    </div>
  );
}

/** The list of warnings may lie below the window's edge, so this leads to it. */
function WarningCount(): JSX.Element | null {
  const count = job.value?.warnings.length ?? 0;
  const reveal = (): void => {
    const list = document.querySelector<HTMLDetailsElement>('#diagnostics');
    list?.setAttribute('open', '');
    list?.scrollIntoView();
  };
  return count > 0 ? (
    <button id="warnings" onClick={reveal}>
      {countOf(count, 'warning')}
    </button>
  ) : null;
}

/** A rectangle around the selected object. It lies over the canvas, so a saved frame is without it. */
function Selection(): JSX.Element | null {
  const [box, camera] = [selectedBox(), shown.value?.shot.camera];
  if (!box || !camera) return null;
  const { position, right, up, forward, halfWidth, halfHeight, perspective } = camera;
  const corners = cornersOf(box).map((corner) => subtract(corner, position));
  if (perspective && corners.some((corner) => dot(corner, forward) <= 0)) return null;
  const [xs, ys] = (
    [
      [right, halfWidth],
      [up, halfHeight],
    ] as const
  ).map(([axis, half]) => corners.map((corner) => dot(corner, axis) / half / (perspective ? dot(corner, forward) : 1)));
  const edges = [Math.max(...ys), Math.max(...xs), -Math.min(...ys), -Math.min(...xs)];
  return <div id="selection" style={{ inset: edges.map((edge) => `${50 * clamp(1 - edge, -0.1, 2.1)}%`).join(' ') }} />;
}

function keepMeasuring(element: HTMLElement): void {
  const measure = (): void =>
    void (room.value = [element.clientWidth * devicePixelRatio, element.clientHeight * devicePixelRatio]);
  let timer: ReturnType<typeof setTimeout> | undefined;
  const later = (): void => {
    clearTimeout(timer);
    timer = setTimeout(measure, RESIZE_MS);
  };
  measure();
  new ResizeObserver(later).observe(element);
  // Moving to a screen of another density resizes the window, but not the element.
  addEventListener('resize', later);
}
