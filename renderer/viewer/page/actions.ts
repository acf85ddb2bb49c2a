import type { View } from '../../formats/values';
import { viewLine } from '../../formats/vue/write-vue';
import type { Camera, Placement, Shot, Stage } from '../../scene/draw-list';
import { type Box, isEmpty, reachOf } from '../../scene/math/box';
import { add, length, scale, subtract } from '../../scene/math/vectors';
import { cameraOf } from '../../scene/views/camera';
import { fitsSearch } from '../../ui/controls';
import { centre, frame, orbit, pan, zoom } from './navigation';
import { boxAround, pick } from './pick';
import {
  chooseInput,
  freeView,
  input,
  inputs,
  inputSearch,
  job,
  selected,
  shown,
  status,
  withoutHidden,
} from './state';

// What the mouse, fingers and keys do. A place in the picture runs from -1 to 1, with y up.

/** Zooming slows down no further once the eye is within this share of an object's size. */
const NEAREST = 0.1;

interface ShownView {
  view: View;
  stage: Stage;
  /** What is shown, seen from `view`, which may be ahead of the picture. */
  shot: Shot;
}

export function orbitBy(x: number, y: number): void {
  moveView(({ view }) => orbit(view, x, y));
}

export function panBy(x: number, y: number): void {
  moveView(({ view, shot }) => pan(view, shot.camera, x, y));
}

export function zoomAt(x: number, y: number, factor: number): void {
  moveView(({ view, stage, shot }) => {
    const hit = pick(stage, shot, x, y);
    const box = boxAround(stage, hit ? [hit.placement] : shot.placements);
    const nearest = isEmpty(box) ? 1 : NEAREST * length(reachOf(box));
    return zoom(view, shot.camera, hit?.point ?? besideTarget(view, shot.camera, x, y), factor, nearest);
  });
}

export function centreAt(x: number, y: number): void {
  moveView(({ view, stage, shot }) =>
    centre(view, shot.camera, pick(stage, shot, x, y)?.point ?? besideTarget(view, shot.camera, x, y)),
  );
}

export function selectAt(x: number, y: number): void {
  const now = shownView();
  const hit = now && pick(now.stage, now.shot, x, y);
  selected.value = hit && job.value?.meshes[hit.placement.meshIndex].name;
  status.value = selected.value ?? '';
}

/** Frames the selected object, or all that is shown if none is selected. */
export function frameSelected(): void {
  const now = shownView();
  if (!now) return;
  const box = selected.value === undefined ? boxAround(now.stage, now.shot.placements) : selectedBox();
  if (box && !isEmpty(box)) moveView(({ view, shot }) => frame(view, shot.camera, box));
  else status.value = selected.value === undefined ? 'Nothing is shown.' : `${selected.value} is not in this frame.`;
}

export function selectedBox(): Box | undefined {
  const [open, shot] = [job.value, shown.value?.shot];
  const isSelected = ({ meshIndex }: Placement): boolean => open?.meshes[meshIndex]?.name === selected.value;
  const own = selected.value === undefined ? [] : (shot?.placements.filter(isSelected) ?? []);
  return open && own.length > 0 ? boxAround(open.stage, own) : undefined;
}

export function listedInputs(): string[] {
  return inputs.value.filter((name) => fitsSearch(name, inputSearch.value));
}

/** Chooses the next or the previous of the files that are listed. */
export function stepInput(by: 1 | -1): void {
  const listed = listedInputs();
  chooseInput(listed[listed.indexOf(input.value ?? '') + by] ?? input.value);
}

function moveView(move: (now: ShownView) => View): void {
  const now = shownView();
  const view = now && move(now);
  if (view) freeView.value = { view, line: viewLine(view) };
}

function shownView(): ShownView | undefined {
  if (!job.value || !shown.value) return undefined;
  const shot = withoutHidden(shown.value.shot, job.value);
  const moved = freeView.value?.view;
  const camera = moved ? cameraOf(moved, shot.camera.halfWidth / shot.camera.halfHeight, 0) : shot.camera;
  return { view: moved ?? shown.value.view, stage: job.value.stage, shot: { ...shot, camera } };
}

/** The point at a place in the picture that is as far away as what the view looks at. */
function besideTarget(
  view: View,
  { right, up, halfWidth, halfHeight }: Camera,
  x: number,
  y: number,
): Camera['position'] {
  const aside = add(scale(right, x * halfWidth), up, y * halfHeight);
  return view.kind === 'camera'
    ? add(view.target, aside, length(subtract(view.target, view.position)))
    : add(view.centre, aside);
}
