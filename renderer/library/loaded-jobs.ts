import { UsageError } from '../formats/failure';
import { type Job, type LoadedJob, withFrames } from '../input/job';
import type { SourceFile } from '../input/loaded-input';
import type { JobOptions } from '../input/options/job-options';
import { type Provenance, PROVENANCE, provenanceOf } from '../input/provenance';
import { markerMap } from '../scene/materials/lost-maps';
import { type ObjectMap, objectMapOf } from '../scene/object-map';

// The library hands out jobs as plain objects. This file keeps the loaded job that each stands for, and answers questions about it.

interface Insides {
  loaded: LoadedJob;
  provenance: () => Provenance;
}

const jobs = new WeakMap<Job, Insides>();

export function handOut(loaded: LoadedJob, options: JobOptions): Job {
  const { input, scene, frames, width, height, warnings, notes, hash } = loaded;
  const job = { input, scene, frames, width, height, warnings, notes, hash };
  const asGiven = { ...options };
  let known: Provenance | undefined;
  jobs.set(job, { loaded, provenance: () => (known ??= provenanceOf(loaded, asGiven)) });
  return job;
}

export function insidesOf(job: Job): Insides {
  const known = jobs.get(job);
  if (!known) throw new UsageError('render() takes a job from loadJob()');
  return known;
}

/** Every file on the disk that was read for a job. */
export function filesOf(job: Job): readonly string[] {
  return insidesOf(job).loaded.files;
}

/** The script, the scene and the maps of a job, with their bytes. */
export function sourcesOf(job: Job): SourceFile[] {
  const { inputs, maps } = insidesOf(job).loaded.sources;
  return [...inputs, ...maps];
}

export function provenanceOfJob(job: Job): Provenance {
  return insidesOf(job).provenance();
}

/** Undefined for a frame that the caller has copied or made. */
export function provenanceOfFrame(frame: object): Provenance | undefined {
  return (frame as { [PROVENANCE]?: () => Provenance })[PROVENANCE]?.();
}

/** Undefined if the job has no frame of that label. */
export function objectsIn(job: Job, label: string): ObjectMap | undefined {
  const { animated, selection } = insidesOf(job).loaded;
  const frame = selection.find((one) => one.label === label);
  return frame && objectMapOf(animated, frame.index, job);
}

/** A job of only some of its frames, by their places among them. */
export function partOf(job: Job, places: number[]): Job {
  const { loaded, provenance } = insidesOf(job);
  const part = { ...job, frames: places.map((place) => job.frames[place]) };
  const indices = places.map((place) => loaded.selection[place].index);
  jobs.set(part, { loaded: withFrames(loaded, indices), provenance });
  return part;
}

/** The same job with a marker in place of each lost map, so that its pictures differ where those maps would show. */
export function withLostMapsMarked(job: Job): Job | undefined {
  const { loaded, provenance } = insidesOf(job);
  const { animated, images, settings } = loaded;
  const markers = animated.mapFiles.filter((file) => !images.has(file)).map((file) => [file, markerMap()] as const);
  if (markers.length === 0) return undefined;
  const staging = animated.stage(new Map([...images, ...markers]), settings.picture);
  const marked = { ...job };
  jobs.set(marked, { loaded: { ...loaded, staging: () => staging }, provenance });
  return marked;
}
