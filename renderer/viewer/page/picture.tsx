import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { View } from '../../formats/values';
import { orbit, pan, zoom } from './navigation';
import { pick } from './pick';
import { Screen } from './screen';
import { drawError, freeView, isLoading, job, loadError, selected, shown, status, withoutHidden } from './state';

/** Pixels that a click may slip. */
const CLICK_SLACK = 4;

export function moveView(move: (view: View) => View): void {
  const view = freeView.value ?? shown.value?.view;
  if (view) freeView.value = move(view);
}

export function Picture(): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  const press = useRef<{ x: number; y: number; isDrag: boolean } | undefined>(undefined);
  useEffect(() => void (canvas.current && new Screen(canvas.current)), []);
  const { stage, pixelAspect = 1 } = job.value ?? {};
  const error = loadError.value || drawError.value;

  const onPointerDown = (event: PointerEvent): void => {
    canvas.current?.setPointerCapture(event.pointerId);
    press.current = { x: event.clientX, y: event.clientY, isDrag: false };
  };
  const onPointerMove = ({ clientX, clientY, buttons, shiftKey }: PointerEvent): void => {
    const [last, camera] = [press.current, shown.value?.shot.camera];
    if (!last || !camera || !canvas.current) return;
    if (!last.isDrag && Math.hypot(clientX - last.x, clientY - last.y) < CLICK_SLACK) return;
    const { clientWidth } = canvas.current;
    const [x, y] = [(clientX - last.x) / clientWidth, (clientY - last.y) / clientWidth];
    moveView((view) => (shiftKey || buttons > 1 ? pan(view, camera, x, y) : orbit(view, x, y)));
    press.current = { x: clientX, y: clientY, isDrag: true };
  };
  const onPointerUp = ({ offsetX, offsetY }: PointerEvent): void => {
    if (press.current?.isDrag === false && canvas.current)
      select((2 * offsetX) / canvas.current.clientWidth - 1, 1 - (2 * offsetY) / canvas.current.clientHeight);
    press.current = undefined;
  };
  const onWheel = (event: WheelEvent): void => {
    event.preventDefault();
    moveView((view) =>
      zoom(view, Math.exp(event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 0.0015 : 0.05))),
    );
  };

  return (
    <div id="room">
      <canvas
        ref={canvas}
        hidden={!stage}
        aria-label="The picture"
        data-frame={shown.value?.isWhole ? shown.value.index : undefined}
        style={{ '--aspect': stage && (stage.picture.width * pixelAspect) / stage.picture.height }}
        {...{ onPointerDown, onPointerMove, onPointerUp, onWheel }}
        onPointerCancel={() => (press.current = undefined)}
        onContextMenu={(event) => event.preventDefault()}
      />
      {error && <pre role="alert">{error}</pre>}
      <output>{isLoading.value ? 'Loading…' : status}</output>
    </div>
  );
}

function select(x: number, y: number): void {
  if (!job.value || !shown.value) return;
  const { stage, meshes } = job.value;
  const hit = pick(stage, withoutHidden(shown.value.shot, job.value), x, y);
  selected.value = hit && meshes[hit.meshIndex].name;
  status.value = selected.value ?? '';
}
