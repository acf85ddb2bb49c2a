import { emptinessOf, shareShown } from '../export/emptiness-check';
import type { Image } from '../formats/values';
import { type LoadedJob, withFrames } from '../input/job';
import type { JobOptions } from '../input/options/job-options';
import { type Emptiness, GREY, type Remedy } from '../scene/views/empty-frames';

/** A poster, and the options that it took to make it show its scene. */
export interface VisiblePoster {
  whole: LoadedJob;
  poster: LoadedJob;
  changes: Remedy;
  /** Why the changes were needed. It goes on from "the picture is". */
  cause?: string;
  /** Set if nothing has helped. */
  emptiness?: Emptiness;
}

export interface PosterTools {
  given: JobOptions;
  load: (changes: JobOptions) => Promise<LoadedJob>;
  pictureOf: (poster: LoadedJob) => Promise<Image>;
}

/** A scene may have several faults at once, such as hidden objects that are also out of view. */
const MOST_REMEDIES = 3;
const DARK = 'a dark model on black';

/** Tries the remedies for an empty or dark poster until it shows something. What the user has chosen is left alone. */
export async function visiblePoster(whole: LoadedJob, poster: LoadedJob, tools: PosterTools): Promise<VisiblePoster> {
  const [{ index }] = poster.selection;
  const tryWith = async (changes: Remedy, cause: string): Promise<VisiblePoster> => {
    const changed = await tools.load(changes);
    return { whole: changed, poster: withFrames(changed, [index]), changes, cause };
  };
  let tried: VisiblePoster = { whole, poster, changes: {} };
  let first: Emptiness | undefined;
  for (let round = 0; ; round++) {
    const image = await tools.pictureOf(tried.poster);
    const emptiness = emptinessOf(tried.poster, index, image);
    first ??= emptiness;
    const remedy =
      round < MOST_REMEDIES
        ? emptiness?.remedies.findLast((one) => isOpen(one, tools.given, tried.changes))
        : undefined;
    if (first && remedy) {
      const view = (remedy.camera ?? remedy.view) === undefined ? {} : { camera: undefined, view: undefined };
      tried = await tryWith({ ...tried.changes, ...view, ...remedy }, first.cause);
    } else if (needsGround(tried.poster, image, tools.given)) {
      return tryWith({ ...tried.changes, ...GREY }, first?.cause ?? DARK);
    } else return emptiness ? { whole, poster, changes: {}, emptiness: first } : tried;
  }
}

/** A change of gamma would falsify the colours, and a grey ground is tried last. */
function isOpen(remedy: Remedy, given: JobOptions, changes: Remedy): boolean {
  const isViewGiven = (given.camera ?? given.view ?? given.follow) !== undefined;
  if (remedy.gamma ?? remedy.background) return false;
  if (isViewGiven && (remedy.camera ?? remedy.view) !== undefined) return false;
  return Object.entries(remedy).some(([name, value]) => changes[name as keyof Remedy] !== value);
}

function needsGround(poster: LoadedJob, image: Image, { alpha, background }: JobOptions): boolean {
  const own = poster.animated.scene.background;
  if (alpha || background !== undefined || own.kind !== 'solid' || own.colour.some(Boolean)) return false;
  return poster.animated.isDarkModel(poster.selection[0].index, shareShown(poster, image) ?? 1);
}
