import { clamp } from '../../scene/math/vectors';
import { frameCount, index, isPlaying, job, loops } from './state';

let ticking = 0;

/** Stops playing, and goes to a frame. */
export function seek(to: number): void {
  isPlaying.value = false;
  index.value = clamp(to, 0, frameCount.value - 1);
}

/** The frame comes from the clock, however long drawing takes. */
export function togglePlaying(): void {
  cancelAnimationFrame(ticking);
  isPlaying.value = !isPlaying.value && frameCount.value > 1;
  const first = index.value === frameCount.value - 1 ? 0 : index.value;
  const began = performance.now();
  let laps = 0;
  const tick = (): void => {
    if (!isPlaying.value) return;
    const count = frameCount.value;
    const due = first + Math.floor(((performance.now() - began) / 1000) * (job.value?.fps ?? 0));
    if (!loops.value && due >= (laps + 1) * count - 1) return seek(count - 1);
    [index.value, laps] = [due % count, Math.floor(due / count)];
    ticking = requestAnimationFrame(tick);
  };
  tick();
}
