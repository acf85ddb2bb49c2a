import type { Image } from '../formats/values';
import type { JobFrame, LoadedJob } from '../input/job';
import { linearBackground, raise } from '../scene/materials/gamma';
import { FAINT } from '../scene/views/empty-frames';
import { interruptibly } from '../system/interruptible';

/** A channel up to this is as good as black. */
const BLACK = 48;
/** A channel within this of the background's is as good as background. */
const ALIKE = 4;
const SAMPLES_ACROSS = 64;

/** Looks at a job's pictures as they come, and afterwards says why, if most were empty or nearly black. */
export class EmptinessCheck {
  private count = 0;
  private readonly suspects: { frame: JobFrame; shown: number | undefined }[] = [];
  /** Undefined if it varies, so that pixels do not tell it from objects. */
  private readonly background?: number[];

  constructor(private readonly job: LoadedJob) {
    const { scene, gamma } = job.animated;
    const background = linearBackground(scene.background, gamma);
    if (job.settings.picture.alpha) this.background = [0, 0, 0];
    else if (background.kind === 'solid' && !scene.atmosphere?.background)
      this.background = raise(background.colour, 1 / gamma).map((channel) => 255 * channel);
  }

  see({ number, label, index }: JobFrame, image: Image): void {
    const shown = shareShown(image, this.background ?? [0, 0, 0]);
    this.count++;
    if (shown < FAINT || !this.background)
      this.suspects.push({
        frame: { number, label, index },
        shown: this.background || shown < FAINT ? shown : undefined,
      });
  }

  /** A small bright object is a suspect too, so three suspects are looked into, and all must be empty. */
  note(): string | undefined {
    const { suspects, count, job } = this;
    if (suspects.length <= count / 2) return undefined;
    const causes: string[] = [];
    for (const { frame, shown } of threeOf(suspects)) {
      const cause = interruptibly(() => job.animated.explain(frame.index, shown));
      if (!cause) return undefined;
      causes.push(`${count > 1 ? `most frames are like frame ${frame.number}, which` : 'the picture'} is ${cause}`);
    }
    return causes[causes.length >> 1];
  }
}

/** Up to three items, spread over a list. */
export function threeOf<T>(items: T[]): T[] {
  return [...new Set([1, 3, 5].map((sixths) => items[Math.floor((sixths * items.length) / 6)]))];
}

/** The share of pixels that are neither nearly black nor the background. */
function shareShown({ width, height, pixels }: Image, [r, g, b]: number[]): number {
  const [across, down] = [Math.ceil(width / SAMPLES_ACROSS), Math.ceil(height / SAMPLES_ACROSS)];
  let [shown, total] = [0, 0];
  for (let y = down >> 1; y < height; y += down) {
    for (let x = across >> 1; x < width; x += across, total++) {
      const at = 4 * (y * width + x);
      const gap = Math.max(Math.abs(pixels[at] - r), Math.abs(pixels[at + 1] - g), Math.abs(pixels[at + 2] - b));
      if (gap > ALIKE && Math.max(pixels[at], pixels[at + 1], pixels[at + 2]) > BLACK) shown++;
    }
  }
  return shown / total;
}
