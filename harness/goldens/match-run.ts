import { Failure, type Frame, type Job, loadJob } from '../../renderer';
import { detailsOf, type Provenance } from '../../renderer/internal';
import { pathFrom, type ProjectFolders } from '../common/folders';
import { decodePng } from '../common/png';
import { GoldenStore } from '../golden-store/golden-store';
import { tellGitHub } from '../report/github';
import { closingLine } from '../results/closing-line';
import type { PartWriter } from '../results/part';
import { DiagnosticLog } from '../results/diagnostics';
import { type Check, isFailure, type Result } from '../results/result';
import { partsIn } from '../results/run';
import { judge } from './judge';
import { endPart, hashOfTest, startPart } from './own-part';
import type { Trial } from './trial';

/** A picture from another renderer. */
export interface Png extends Pick<Frame, 'number' | 'label'> {
  png: Uint8Array;
}

/** One call of a matcher. A retry of its test has the same `call`, and so replaces the earlier try. */
export interface Match extends Pick<
  Trial,
  'folders' | 'writing' | 'updateCommand' | 'provenance' | 'blank' | 'tolerance' | 'otherDriverTolerance'
> {
  picture: Frame | Png;
  name: string;
  call: string;
}

/** A runner starts its workers with the run, so a part that is younger than this process is of the same run. */
const RUN_BEGAN = Date.now() - 1000 * process.uptime();

/** Owns the part of a run that has the pictures which one test file gives by itself. */
export class MatchRun {
  private readonly diagnostics = new DiagnosticLog();
  private readonly hash?: string;
  private part?: PartWriter;
  /** The results of this file that did not fail, by their golden. */
  private readonly accepted = new Map<string, Result[]>();
  /** The job that was last loaded to name the objects of a failed frame. */
  private lastJob?: Job;

  constructor(
    private readonly folders: ProjectFolders,
    private readonly file: string,
    private readonly say: (line: string) => void,
  ) {
    this.hash = hashOfTest(folders.root, file);
  }

  async match({ picture, name, call, ...given }: Match): Promise<Result> {
    const { folders, provenance } = given;
    const began = performance.now();
    const frame = 'png' in picture ? frameOf(picture) : picture;
    const test = { file: this.file, hash: this.hash, call };
    const check = { goldens: pathFrom(folders.root, folders.goldens), test, scene: name, frame: frame.label };
    const trial: Trial = {
      ...given,
      ...{ check, began, goldens: new GoldenStore(folders.goldens, name), orphans: [] },
      otherCall: () => this.otherCall(check),
      objectMap: async () => {
        const job = provenance && (await this.jobOf(provenance, frame));
        return job && detailsOf(job).objectsIn(frame.label);
      },
    };
    const result = await judge(frame, trial, (this.part ??= startPart(this.folders, {})));
    if (!isFailure(result)) this.accepted.set(goldenOf(check), [...(this.accepted.get(goldenOf(check)) ?? []), result]);
    this.diagnostics.news(name, { ...frame, notes: result.notes ?? [] }, result.status !== 'passed').forEach(this.say);
    return result;
  }

  /** Ends the part and writes the reports. A later match starts another part. */
  end(): void {
    const { part, folders } = this;
    if (!part) return;
    this.part = undefined;
    [...endPart(part, folders), ...closingLine(part.results, [], folders)].forEach(this.say);
    // Some runners end a part after every picture, and a job's page has no use for a heading for each that passed.
    if (part.results.length > 1 || part.results.some(isFailure))
      tellGitHub(part.results, folders.root).forEach(this.say);
  }

  /** Another call that has passed against this golden, or has written it, in this run. */
  private otherCall(check: Check): string | undefined {
    const elsewhere = partsIn(this.folders.out, this.part)
      .filter(({ order, suite }) => order > RUN_BEGAN && !suite)
      .flatMap(({ results }) => results.filter((other) => other.test?.file !== this.file && !isFailure(other)));
    const { test } =
      (this.accepted.get(goldenOf(check)) ?? []).find((other) => other.test?.call !== check.test?.call) ??
      elsewhere.find((other) => other.test?.call !== undefined && goldenOf(other) === goldenOf(check)) ??
      {};
    return test && `the toMatchGolden call in "${test.call}" of ${test.file}`;
  }

  /** The job that a frame was drawn from. Undefined if its files have changed or gone since. */
  private async jobOf({ input, options }: Provenance, { inputs, label }: Frame): Promise<Job | undefined> {
    const fits = (job?: Job): boolean => job?.hash === inputs && job.frames.some((frame) => frame.label === label);
    if (!fits(this.lastJob)) this.lastJob = await loadJob(input, options).catch(() => undefined);
    return fits(this.lastJob) ? this.lastJob : undefined;
  }
}

function goldenOf({ goldens, scene, frame }: Check): string {
  return [goldens, scene, frame].join('/');
}

/** Another renderer's picture is held to the strict tolerance, and may become a golden. */
function frameOf({ png, number, label }: Png): Frame {
  const picture = decodePng(Buffer.from(png));
  if (typeof picture === 'string')
    throw new Failure('these bytes are no whole PNG file; give all of the file, as readFileSync does');
  const environment = { kind: 'reference', browser: 'none', driver: 'another renderer' } as Frame['environment'];
  return { ...picture, number, label, environment, inputs: '', warnings: [], notes: [] };
}
