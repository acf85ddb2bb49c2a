import { basename, dirname } from 'node:path';
import { LRUCache } from 'lru-cache';
import { emptinessOf } from '../export/emptiness-check';
import { rateOf } from '../export/movies/movies';
import { condenseProblems } from '../formats/condense-problems';
import { formatProblem, InputError } from '../formats/problem';
import { fileOnDisk } from '../input/files/files';
import { type LoadedJob, loadJob } from '../input/job';
import { type JobOptions, pickOptions } from '../input/options/job-options';
import { settingsOf } from '../input/options/job-settings';
import type { Pictures } from '../scene/pictures';
import { isScenery } from '../scene/preview/preview';
import { Catalogue } from './catalogue';
import { copiesOf, safePatternFor } from './copies';
import type { News, OpenJob, Requests, Start, ViewOptions } from './messages';

/** How many jobs stay loaded. A tab whose job has been dropped opens it again when it is next used. */
const MOST_KEPT = 4;
const SCENERY = 'Grid and paths';

interface Kept {
  job: LoadedJob;
  options: JobOptions;
  home: string;
  stem: string;
  /** The last choice of view, since following takes a look at every frame. */
  last?: { key: string; pictures: Pictures };
}

/** Answers the viewer's pages, and keeps the jobs that they have open. */
export class OpenJobs {
  private readonly kept = new LRUCache<number, Kept>({ max: MOST_KEPT });
  private count = 0;

  private constructor(
    private readonly catalogue: Catalogue,
    private readonly options: JobOptions,
  ) {}

  /** Fails on a wrong option or path. What is wrong inside a file is for the page to show. */
  static async open(input: string, options: JobOptions): Promise<OpenJobs> {
    settingsOf(options);
    return new OpenJobs(await Catalogue.open(input), options);
  }

  start(): Start {
    const { catalogue, options } = this;
    return {
      inputs: catalogue.names,
      isFolder: catalogue.folder !== undefined,
      picture: pickOptions(options, ['picture'], String),
      view: pickOptions(options, ['view'], String),
    };
  }

  news({ input, since }: Requests['news'][0]): News {
    return this.catalogue.news(input, since);
  }

  async open({ input, picture, view }: Requests['open'][0]): Promise<OpenJob> {
    const { file, stem } = this.catalogue.entryOf(input);
    const options = { ...pickOptions(this.options, ['source'], String), ...picture };
    const job = await this.loadAndWatch(input, file, { ...options, ...view });
    const id = this.count++;
    this.kept.set(id, { job, options, stem, home: await fileOnDisk(file) });
    return { id, stem, ...describe(job) };
  }

  frame({ id, index, view: choice, hidden }: Requests['frame'][0]): Requests['frame'][1] {
    const kept = this.kept.get(id);
    const frame = kept?.job.frames.at(index);
    if (!kept || !frame) return {};
    const { job, home } = kept;
    const names = hidden.flatMap((name) => (name === SCENERY ? job.animated.meshNames.filter(isScenery) : name));
    const pictures = picturesOf(kept, choice, names);
    const { view } = pictures.momentOf(index);
    const [stem, options] = [
      `${kept.stem}_${frame.label}`,
      { ...kept.options, ...choice, frames: String(frame.number) },
    ];
    const copies = copiesOf({ input: job.input, home, stem, options, hidden: names }, view);
    return { frame: { shot: job.staging().shotAt(index, pictures), view, copies } };
  }

  explain({ id, index, view, image }: Requests['explain'][0]): Requests['explain'][1] {
    const kept = this.kept.get(id);
    if (!kept?.job.frames.at(index)) return {};
    const emptiness = emptinessOf(
      kept.job,
      index,
      { ...image, pixels: Uint8Array.from(image.pixels) },
      picturesOf(kept, view, []),
    );
    return { note: emptiness && `The picture is ${emptiness.text}` };
  }

  /** While something is amiss, the folders are watched too, since the remedy may be a file that is not there yet. */
  private async loadAndWatch(input: string, file: string, options: JobOptions): Promise<LoadedJob> {
    const began = Date.now();
    const watch = async (used: string[], isAmiss: boolean): Promise<void> => {
      const paths = await Promise.all([file, ...used].map(fileOnDisk));
      this.catalogue.watch(input, isAmiss ? [...paths, ...paths.map(dirname), ...(options.maps ?? [])] : paths, began);
    };
    try {
      const job = await loadJob(file, options);
      await watch(job.files, job.warnings.length > 0);
      return job;
    } catch (error) {
      await watch(error instanceof InputError ? error.problems.map((problem) => problem.file) : [], true);
      throw error;
    }
  }
}

function picturesOf(kept: Kept, choice: ViewOptions, hidden: string[]): Pictures {
  const key = JSON.stringify([choice, hidden]);
  if (kept.last?.key !== key)
    kept.last = { key, pictures: kept.job.animated.picturesFor(settingsOf(choice).view, hidden.map(safePatternFor)) };
  return kept.last.pictures;
}

function describe(job: LoadedJob): Omit<OpenJob, 'id' | 'stem'> {
  const { animated } = job;
  return {
    stage: job.staging().stage,
    pixelAspect: job.settings.pixelAspect,
    gamma: animated.gamma,
    fps: rateOf(job),
    labels: job.frames.map(({ label }) => label),
    cameras: animated.scene.cameras.map(({ name }) => name),
    meshes: animated.meshNames.map((name) => ({ name: isScenery(name) ? SCENERY : name, isScenery: isScenery(name) })),
    notes: [...job.notes],
    warnings: condenseProblems(job.warnings).map((problem) =>
      formatProblem({ ...problem, file: basename(problem.file) }),
    ),
  };
}
