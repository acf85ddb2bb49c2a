import type { Scene } from '../../formats/3ds/scene';
import { UsageError } from '../../formats/failure';
import { LIMITS } from '../../formats/limits';
import { inputError } from '../../formats/problem';
import type { Colour } from '../../formats/values';
import { readViewLine } from '../../formats/vue/read-view-line';
import { type Picture, SHADOW_ATLAS_SIDE } from '../../scene/draw-list';
import { FITS } from '../../scene/fit';
import { SHADING_LIMITS, type Switches } from '../../scene/switches';
import { VIEW_NAMES } from '../../scene/views/framing';
import type { ViewChoice } from '../../scene/views/view-chooser';
import { ALL_FRAMES, type FrameList, parseFrameList } from './frame-list';
import { type JobOptions, SAMPLE_COUNTS, UP_AXES } from './job-options';

export interface JobSettings {
  picture: Picture;
  pixelAspect: number;
  view: ViewChoice;
  /** Each is undefined unless it overrules the scene. */
  overrides: Switches & { gamma?: number };
  frameList: FrameList;
}

const DEFAULT_SIZE = '640x480';
const MOST_TURNTABLE_FRAMES = 10_000;

/** Checks the options, and fills in their defaults. Until the scene is `known`, a saved size counts as the default. */
export function settingsOf(options: JobOptions, known?: { scene: Scene; sceneFile: string }): JobSettings {
  const saved = options.size === 'saved' ? savedOutput(known) : undefined;
  const size = saved?.size ?? options.size ?? DEFAULT_SIZE;
  const { samples = 4, alpha = false, pixelAspect = saved?.pixelAspect ?? 1, frames } = options;
  const [, width, height] = (/^\s*(\d+)\s*[x×]\s*(\d+)\s*$/i.exec(size) ?? []).map(Number);
  if (!(width >= 1 && height >= 1))
    throw new UsageError(`the size "${size}" is no width and height; write it like 640x480`);
  if (Math.max(width, height) > LIMITS.pictureSide)
    throw new UsageError(`the size ${size} is over the limit of ${LIMITS.pictureSide} pixels a side`);
  if (!SAMPLE_COUNTS.includes(samples)) throw new UsageError(`samples must be one of ${SAMPLE_COUNTS.join(', ')}`);
  if (!(pixelAspect >= 0.1 && pixelAspect <= 10))
    throw new UsageError('the pixel aspect must be a number from 0.1 to 10, such as 0.82 for 320x200');
  return {
    picture: { width, height, samples, alpha },
    pixelAspect,
    view: viewOf(options),
    overrides: overridesOf(options),
    frameList: frames === undefined ? ALL_FRAMES : parseFrameList(String(frames)),
  };
}

function savedOutput(known: Parameters<typeof settingsOf>[1]): { size: string; pixelAspect: number } {
  if (!known) return { size: DEFAULT_SIZE, pixelAspect: 1 };
  const { output } = known.scene;
  if (output) return { size: `${output.width}x${output.height}`, pixelAspect: output.pixelAspect };
  throw inputError(
    { file: known.sceneFile },
    'no size is saved here, as only a .PRJ can hold one; give one such as --size 640x480',
  );
}

function viewOf({ camera, view, follow }: JobOptions): ViewChoice {
  if (follow !== undefined && (camera ?? view) !== undefined)
    throw new UsageError('give an object to follow, or a camera or view, not both');
  if (view === undefined) return { camera, follow };
  if (camera !== undefined) throw new UsageError('give a camera or a view, not both');
  return { view: [...VIEW_NAMES, 'saved' as const].find((name) => name === view) ?? readViewLine(view) };
}

function overridesOf(options: JobOptions): JobSettings['overrides'] {
  const { gamma, hidden, twoSided, shading, shadows, background, hide, up = 'z', turntable } = options;
  if (!UP_AXES.includes(up)) throw new UsageError('the up axis must be y or z');
  if (turntable !== undefined && !(Number.isInteger(turntable) && turntable >= 1 && turntable <= MOST_TURNTABLE_FRAMES))
    throw new UsageError(`a turntable has a whole number of frames from 1 to ${MOST_TURNTABLE_FRAMES}, such as 36`);
  if (hide !== undefined && !Array.isArray(hide)) throw new UsageError('hide takes a list of names, such as ["wall*"]');
  if (gamma !== undefined && !(gamma >= LIMITS.leastGamma && gamma <= LIMITS.mostGamma))
    throw new UsageError(`the gamma must be a number from ${LIMITS.leastGamma} to ${LIMITS.mostGamma}, such as 1.8`);
  if (shading !== undefined && !SHADING_LIMITS.includes(shading))
    throw new UsageError(`the shading must be one of ${SHADING_LIMITS.join(', ')}`);
  return {
    gamma,
    hidden: hidden || undefined,
    twoSided: twoSided || undefined,
    shading,
    shadows: shadows === false ? false : undefined,
    background: background === undefined ? undefined : colourOf(background),
    hide: hide?.length ? hide : undefined,
    up: up === 'y' ? up : undefined,
    turntable,
    ...filmOverridesOf(options),
  };
}

function filmOverridesOf({ interpolate, shutter, fit = 'width', shadowSize }: JobOptions): Switches {
  if (interpolate !== undefined && !(interpolate >= 0.1 && interpolate <= 100))
    throw new UsageError('interpolate takes a number of pictures for each frame from 0.1 to 100, such as 4');
  if (shutter !== undefined && !(shutter >= 0 && shutter <= 360))
    throw new UsageError('the shutter must be a number of degrees from 0 to 360, such as 180');
  if (!FITS.includes(fit)) throw new UsageError(`the fit must be one of ${FITS.join(', ')}`);
  if (
    shadowSize !== undefined &&
    !(Number.isInteger(shadowSize) && shadowSize >= 16 && shadowSize <= SHADOW_ATLAS_SIDE)
  )
    throw new UsageError(`the shadow size must be a whole number from 16 to ${SHADOW_ATLAS_SIDE}, such as 2048`);
  return { interpolate, shutter: shutter || undefined, fit: fit === 'width' ? undefined : fit, shadowSize };
}

function colourOf(text: string): Colour {
  const [, r, g, b] = (/^#?([\da-f]{2})([\da-f]{2})([\da-f]{2})$/i.exec(text.trim()) ?? []).map(
    (hex) => parseInt(hex, 16) / 255,
  );
  if (r === undefined)
    throw new UsageError(
      `the background "${text}" is no colour; write it like "#202830", in quotes, since a shell takes # for a comment`,
    );
  return [r, g, b];
}
