import type { Image } from '../formats/values';
import type { JobFrame, LoadedJob } from '../input/job';
import { linearBackground, raise } from '../scene/materials/gamma';
import type { Pictures } from '../scene/pictures';
import { type Emptiness, FAINT } from '../scene/views/empty-frames';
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

  constructor(private readonly job: LoadedJob) {}

  see({ number, label, index }: JobFrame, image: Image): void {
    const shown = shareShown(this.job, image);
    this.count++;
    if (isSuspect(shown)) this.suspects.push({ frame: { number, label, index }, shown });
  }

  /**
   * A picture with one small bright object also looks empty at first. So three such pictures are examined, and all must
   * be empty.
   */
  note(): string | undefined {
    const { suspects, count, job } = this;
    if (suspects.length <= count / 2) return undefined;
    const causes: string[] = [];
    for (const { frame, shown } of threeOf(suspects)) {
      const cause = interruptibly(() => job.animated.explain(frame.index, shown))?.text;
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

/** Why one picture is empty or nearly black, if it is. `pictures` are given if it is of another view than the job's. */
export function emptinessOf(job: LoadedJob, index: number, image: Image, pictures?: Pictures): Emptiness | undefined {
  const shown = shareShown(job, image);
  return isSuspect(shown) ? interruptibly(() => job.animated.explain(index, shown, pictures)) : undefined;
}

function isSuspect(shown: number | undefined): boolean {
  return (shown ?? 0) < FAINT;
}

/**
 * The one colour of the background. It is undefined if the background varies, as pixels then do not tell it from
 * objects.
 */
function backgroundOf({ animated: { scene, gamma }, settings }: LoadedJob): number[] | undefined {
  const background = linearBackground(scene.background, gamma);
  if (settings.picture.alpha) return [0, 0, 0];
  if (background.kind !== 'solid' || scene.atmosphere?.background) return undefined;
  return raise(background.colour, 1 / gamma).map((channel) => 255 * channel);
}

/** The share of pixels that are neither nearly black nor the background. Undefined if pixels do not tell that. */
export function shareShown(job: LoadedJob, { width, height, pixels }: Image): number | undefined {
  const background = backgroundOf(job);
  const [r, g, b] = background ?? [0, 0, 0];
  const [across, down] = [Math.ceil(width / SAMPLES_ACROSS), Math.ceil(height / SAMPLES_ACROSS)];
  let [shown, total] = [0, 0];
  for (let y = down >> 1; y < height; y += down) {
    for (let x = across >> 1; x < width; x += across, total++) {
      const at = 4 * (y * width + x);
      const gap = Math.max(Math.abs(pixels[at] - r), Math.abs(pixels[at + 1] - g), Math.abs(pixels[at + 2] - b));
      if (gap > ALIKE && Math.max(pixels[at], pixels[at + 1], pixels[at + 2]) > BLACK) shown++;
    }
  }
  return background || shown / total < FAINT ? shown / total : undefined;
}
