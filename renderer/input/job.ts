import { createHash } from 'node:crypto';
import { inputError, NothingToDraw, type Problem, ProblemLog } from '../formats/problem';
import type { Script } from '../formats/vue/script';
import { AnimatedScene } from '../scene/animated-scene';
import type { FrameId } from '../scene/animation/animation';
import type { Images } from '../scene/materials/textures';
import type { Staging } from '../scene/staging';
import { interruptibly } from '../system/interruptible';
import { fileOnDisk, Files } from './files/files';
import { loadInput, readIfScript } from './load-input';
import type { LoadedInput, SourceFile } from './loaded-input';
import { type LoadedMaps, loadMaps } from './maps/load-maps';
import type { JobOptions } from './options/job-options';
import { type JobSettings, settingsOf } from './options/job-settings';

/** An input with its scene and maps, read and checked. */
export interface Job {
  readonly input: string;
  /** The scene that is drawn. Undefined for a motion preview. */
  readonly scene?: string;
  /** The selected frames, by rising number. */
  readonly frames: readonly FrameId[];
  readonly width: number;
  readonly height: number;
  readonly warnings: readonly Problem[];
  /** What was chosen for the user, or is worth knowing. */
  readonly notes: readonly string[];
  /** A SHA-256 of the files' contents and of the options that change pixels. Paths and the frame selection are not in it. */
  readonly hash: string;
}

export interface JobFrame extends FrameId {
  /** Among all of the animation's frames. */
  index: number;
}

export interface LoadedJob extends Job {
  readonly selection: JobFrame[];
  readonly settings: JobSettings;
  readonly animated: AnimatedScene;
  /** The rate that its files ask to be played at. */
  readonly fps?: number;
  /** The paths of the input, its scene and its maps, or of the archives that they are in. */
  readonly files: string[];
  /** The files that its hash is made of. */
  readonly sources: { inputs: SourceFile[]; maps: SourceFile[] };
  /** The maps that were found. */
  readonly images: Images;
  /** Builds geometry and textures, the first time that it is called. */
  readonly staging: () => Staging;
}

/** What has been read of an input. Where a field is missing, `log` says why. */
export interface Reading {
  log: ProblemLog;
  bytes?: Buffer;
  script?: Script;
  input?: LoadedInput;
  settings?: JobSettings;
  animated?: AnimatedScene;
  maps?: LoadedMaps;
  /** The file is sound, but has nothing to draw. */
  idle?: NothingToDraw;
}

/** Reads an input and its scene or models, and logs every problem instead of stopping at the first. */
export async function readInput(file: string, options: JobOptions, files: Files): Promise<Reading> {
  settingsOf(options);
  const reading: Reading = { log: new ProblemLog() };
  return attempt(reading, async () => {
    const bytes = (reading.bytes = await files.read(file));
    const data = files.dataOf(file);
    const content = (reading.script = data ? data.script : readIfScript(bytes, file, reading.log));
    reading.input = await loadInput({ file, bytes, content }, options, files, reading.log);
  });
}

/** Reads all of an input's files in the same way. It goes on from `begun`, if `readInput` has been called already. */
export async function readJob(
  file: string,
  options: JobOptions,
  files = new Files(),
  begun?: Reading,
): Promise<Reading> {
  const reading = begun ?? (await readInput(file, options, files));
  const { input, log } = reading;
  if (!input) return reading;
  return attempt(reading, async () => {
    const { picture, pixelAspect, view, overrides } = (reading.settings = settingsOf(options, input));
    const aspect = (picture.width * pixelAspect) / picture.height;
    reading.animated = interruptibly(() => new AnimatedScene({ ...input, ...view, ...overrides, aspect }, log));
    reading.maps = input.game
      ? { ...input.game, sources: new Map() }
      : await loadMaps(reading.animated.mapFiles, input.sceneFile, options.maps ?? [], files, log);
  });
}

async function attempt(reading: Reading, step: () => Promise<void>): Promise<Reading> {
  try {
    await step();
  } catch (error) {
    if (error instanceof NothingToDraw) reading.idle = error;
    else reading.log.absorb(error);
  }
  return reading;
}

export async function loadJob(file: string, options: JobOptions, files?: Files, begun?: Reading): Promise<LoadedJob> {
  const reading = await readJob(file, options, files, begun);
  if (reading.idle) reading.log.absorb(reading.idle);
  reading.log.throwIfFailed(options.strict);
  const { log, input, settings, animated, maps } = reading as Required<Reading>;

  const { ids } = animated.pictures;
  const { frameList, picture } = settings;
  const poster = frameList.hasPoster ? interruptibly(() => animated.posterIndex) : undefined;
  const selection = frameList
    .select(
      ids.map(({ number }) => number),
      poster,
    )
    .map((index) => ({ ...ids[index], index }));
  if (selection.length === 0) {
    throw inputError(
      { file },
      `the frame list ${String(options.frames)} selects nothing; the frames run from ${ids[0].number} to ${ids[ids.length - 1].number}`,
    );
  }

  // A size that the user has fitted, or that was saved with the scene, is as it is meant to be.
  const isMeant = options.fit !== undefined || options.size === 'saved';
  const pictureNotes = interruptibly(() => animated.notesOn(selection[selection.length >> 1].index, picture, isMeant));
  let staging: Staging | undefined;
  return {
    input: file,
    scene: input.isPreview ? undefined : input.sceneFile,
    frames: selection.map(({ number, label }) => ({ number, label })),
    width: picture.width,
    height: picture.height,
    warnings: log.problems,
    hash: hashOf(options, settings, input, maps),
    selection,
    settings,
    notes: [...log.notes, ...pictureNotes],
    animated,
    fps: input.fps,
    files: [...new Set(await Promise.all([file, input.sceneFile, ...maps.files].map(fileOnDisk)))],
    sources: { inputs: input.sources, maps: [...maps.sources.values()] },
    images: maps.images,
    staging: () => (staging ??= interruptibly(() => animated.stage(maps.images, picture))),
  };
}

/** The same job with other frames, which are given by their indices in the animation. */
export function withFrames(job: LoadedJob, indices: number[]): LoadedJob {
  const { ids } = job.animated.pictures;
  const selection = indices.map((index) => ({ ...ids[index], index }));
  return { ...job, selection, frames: indices.map((index) => ids[index]) };
}

function hashOf(options: JobOptions, settings: JobSettings, input: LoadedInput, maps: LoadedMaps): string {
  const sources = [...input.sources, ...maps.sources.values()].map(({ bytes }) => bytes);
  const hash = createHash('sha256').update(
    JSON.stringify([
      settings.picture,
      settings.pixelAspect,
      options.camera,
      options.view,
      [...maps.sources.keys()],
      sources.map(({ length }) => length),
    ]),
  );
  // Overrides go into the hash only if there are any, so that a job without them keeps the hash that its goldens have
  // recorded.
  const overrides = JSON.stringify(settings.overrides);
  if (overrides !== '{}') hash.update(overrides);
  if (options.follow !== undefined) hash.update(`follow ${options.follow}`);
  for (const bytes of sources) hash.update(bytes);
  return hash.digest('hex');
}
