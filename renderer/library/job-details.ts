import { UsageError } from '../formats/failure';
import { type Job, type LoadedJob, withFrames } from '../input/job';
import type { SourceFile } from '../input/loaded-input';
import type { JobOptions } from '../input/options/job-options';
import { type Provenance, PROVENANCE, provenanceOf } from '../input/provenance';
import { markerMap } from '../scene/materials/lost-maps';
import { type ObjectMap, objectMapOf } from '../scene/object-map';

const details = new WeakMap<Job, JobDetails>();

/** The library gives programs each job as a plain object. This is all that is known of the job beyond that. */
export class JobDetails {
  constructor(
    private readonly job: Job,
    readonly loaded: LoadedJob,
    readonly provenance: () => Provenance,
  ) {}

  /** Every file on the disk that was read for the job. */
  get files(): readonly string[] {
    return this.loaded.files;
  }

  /** The job's script, scene and maps, with their bytes. */
  get sources(): SourceFile[] {
    const { inputs, maps } = this.loaded.sources;
    return [...inputs, ...maps];
  }

  /** Tells which object lies where in a frame. It is undefined if the job has no frame of that label. */
  objectsIn(label: string): ObjectMap | undefined {
    const { animated, selection } = this.loaded;
    const frame = selection.find((one) => one.label === label);
    return frame && objectMapOf(animated, frame.index, this.job);
  }

  /** Makes a job of only some of the frames, which are given by their places among the job's. */
  partOf(places: number[]): Job {
    const { job, loaded, provenance } = this;
    const indices = places.map((place) => loaded.selection[place].index);
    return register(
      { ...job, frames: places.map((place) => job.frames[place]) },
      withFrames(loaded, indices),
      provenance,
    );
  }

  /** Makes the same job with a marker in place of each lost map, so that its pictures differ where those maps would show. */
  withLostMapsMarked(): Job | undefined {
    const { animated, images, settings } = this.loaded;
    const markers = animated.mapFiles.filter((file) => !images.has(file)).map((file) => [file, markerMap()] as const);
    if (markers.length === 0) return undefined;
    const staging = animated.stage(new Map([...images, ...markers]), settings.picture);
    return register({ ...this.job }, { ...this.loaded, staging: () => staging }, this.provenance);
  }
}

/** Makes the plain object that a program gets for a loaded job. */
export function publicJobOf(loaded: LoadedJob, options: JobOptions): Job {
  const { input, scene, frames, width, height, warnings, notes, hash } = loaded;
  const asGiven = { ...options };
  let known: Provenance | undefined;
  const provenance = (): Provenance => (known ??= provenanceOf(loaded, asGiven));
  return register({ input, scene, frames, width, height, warnings, notes, hash }, loaded, provenance);
}

export function detailsOf(job: Job): JobDetails {
  const known = details.get(job);
  if (!known) throw new UsageError('render() takes a job from loadJob()');
  return known;
}

/** A frame that the caller has copied or made has no provenance. */
export function provenanceOfFrame(frame: object): Provenance | undefined {
  return (frame as { [PROVENANCE]?: () => Provenance })[PROVENANCE]?.();
}

function register(job: Job, loaded: LoadedJob, provenance: () => Provenance): Job {
  details.set(job, new JobDetails(job, loaded, provenance));
  return job;
}
