import type { Stage } from '../scene/draw-list';

/**
 * When a browser fails while it draws several stages, any of them may be the cause. From then on each of those is
 * drawn with no other beside it, so that only the one at fault uses up its tries.
 */
export class StageTrials {
  private readonly suspects = new WeakSet<Stage>();
  private readonly running = new Map<Promise<unknown>, Stage>();

  /** Runs `draw` as soon as the stage may be drawn. */
  async run<T>(stage: Stage, draw: () => Promise<T>): Promise<T> {
    for (let others; (others = this.inTheWayOf(stage)).length > 0;) await Promise.allSettled(others);
    const drawing: Promise<T> = draw()
      .catch((error: unknown) => {
        this.suspects.add(stage);
        throw error;
      })
      .finally(() => this.running.delete(drawing));
    this.running.set(drawing, stage);
    return drawing;
  }

  private inTheWayOf(stage: Stage): Promise<unknown>[] {
    const { suspects, running } = this;
    return [...running]
      .filter(([, other]) => other !== stage && (suspects.has(stage) || suspects.has(other)))
      .map(([drawing]) => drawing);
  }
}
