import { clamp } from '../../scene/math/vectors';
import { frameCount, index, isPlaying, job, loops, serverError, speed } from './state';

let ticking = 0;

/** Goes to a frame. If the animation is playing, it plays on from there. */
export function seek(to: number): void {
  if (!serverError.value) index.value = clamp(to, 0, frameCount.value - 1);
}

export function pauseAt(to: number): void {
  isPlaying.value = false;
  seek(to);
}

/** The frame comes from the clock, however long drawing takes. */
export function togglePlaying(): void {
  cancelAnimationFrame(ticking);
  isPlaying.value = !isPlaying.value && frameCount.value > 1 && !serverError.value;
  if (isPlaying.value && index.value === frameCount.value - 1) index.value = 0;
  let [last, owed] = [performance.now(), 0];
  const tick = (): void => {
    if (!isPlaying.value) return;
    const now = performance.now();
    owed += ((now - last) / 1000) * (job.value?.fps ?? 0) * speed.value;
    const due = index.value + Math.floor(owed);
    [last, owed] = [now, owed % 1];
    if (job.value && !loops.value && due >= frameCount.value - 1) return pauseAt(due);
    index.value = due % frameCount.value;
    ticking = requestAnimationFrame(tick);
  };
  tick();
}

/** A frame's label without its leading zeros. */
export function numberOf(label = ''): string {
  return label.replace(/^(-?)0+(?=\d)/, '$1');
}

/** The place of the frame with this number, or of the next after it. Undefined if the text is no number. */
export function indexOfFrame(text: string, labels: string[]): number | undefined {
  const exact = labels.findIndex((label) => numberOf(label) === numberOf(text.trim()));
  if (exact >= 0) return exact;
  if (Number.isNaN(parseInt(text))) return undefined;
  const next = labels.findIndex((label) => parseInt(label) >= parseInt(text));
  return next < 0 ? labels.length - 1 : next;
}
