import { effect } from '@preact/signals';
import { ask } from './connection';
import { chosenView, emptiness, freeView, hidden, isPlaying, job, shown } from './state';

/** A picture is looked into once it has stood for this long. */
const REST_MS = 300;
/** So many pixels across and down tell whether a picture shows anything. */
const SIDE = 64;

/** Has the server say why the picture is empty or nearly black, unless the user has moved the view or hidden things. */
export function explainEmptyPictures(canvas: HTMLCanvasElement): void {
  effect(() => {
    const [frame, open, view] = [shown.value, job.value, chosenView.value];
    emptiness.value = '';
    if (!frame?.isWhole || !open || isPlaying.value || freeView.value || hidden.value.size > 0) return;
    const explain = async (): Promise<void> => {
      const { note = '' } = await ask('explain', { id: open.id, index: frame.index, view, image: sampleOf(canvas) });
      if (shown.peek() === frame) emptiness.value = note;
    };
    // A server that has gone is reported elsewhere.
    const timer = setTimeout(() => void explain().catch(() => undefined), REST_MS);
    return () => clearTimeout(timer);
  });
}

function sampleOf(canvas: HTMLCanvasElement): { width: number; height: number; pixels: number[] } {
  const small = new OffscreenCanvas(SIDE, SIDE).getContext('2d', { willReadFrequently: true });
  if (small) small.imageSmoothingEnabled = false;
  small?.drawImage(canvas, 0, 0, SIDE, SIDE);
  return { width: SIDE, height: SIDE, pixels: [...(small?.getImageData(0, 0, SIDE, SIDE).data ?? [])] };
}
