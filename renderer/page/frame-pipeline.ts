/** A frame that has been worked out. Its steps are called in this order. */
export interface FrameSteps<T> {
  /** Hands the frame to the driver. */
  draw: () => void;
  /** Waits for the driver. What it returns sends the pixels on, and is called before any other frame is read. */
  read: () => () => Promise<T>;
  /** Milliseconds for which reading is put off when no other frame is waiting, in the hope that one comes. */
  patience: number;
}

/**
 * Takes frames through the page in order. Reading one blocks the page until the driver is done, so the frame before
 * it is sent off and the frame after it is planned first, while the driver draws.
 */
export class FramePipeline {
  private turn = Promise.resolve();
  private waiting = 0;
  private timer?: ReturnType<typeof setTimeout>;
  /** Reads the frame that is on the canvas, if one still is. Neither it nor what it returns fails. */
  private readLast?: () => () => Promise<void>;

  push<T>(plan: () => FrameSteps<T>): Promise<T> {
    this.waiting++;
    clearTimeout(this.timer);
    return new Promise((resolve, reject) => {
      const step = async (): Promise<number> => {
        const { draw, read, patience } = plan();
        const sendLast = this.readLast?.();
        try {
          draw();
          this.readLast = () => {
            this.readLast = undefined;
            try {
              const send = read();
              return () => send().then(resolve, reject);
            } catch (error) {
              return async () => reject(error as Error);
            }
          };
        } finally {
          await sendLast?.();
        }
        return patience;
      };
      this.turn = this.turn
        .then(step)
        .catch((error: Error) => (reject(error), 0))
        .then((patience) => this.pause(patience));
    });
  }

  private async pause(patience: number): Promise<void> {
    if (--this.waiting === 0) this.timer = setTimeout(() => void this.readLast?.()(), patience);
    // The answer for the frame that was just sent leaves only once this task is over.
    else await new Promise((resolve) => setTimeout(resolve));
  }
}
