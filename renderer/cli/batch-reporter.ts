import type { BatchListener, InputEvent, Summary } from '../batch/batch-events';
import type { Batch } from '../batch/batch-input';
import { LostMaps } from '../batch/lost-maps';
import { countOf } from '../common/count-of';
import { type Outputs, pathOfFrame } from '../export/outputs';
import { listNames } from '../common/list-names';
import type { Failure } from '../formats/failure';
import { formatProblem, InputError } from '../formats/problem';
import type { Job } from '../input/job';
import { batchProgressLine, progressLine } from './progress';
import type { Reporter } from './reporter';

type Event<Kind> = Extract<InputEvent, { kind: Kind }>;

/** With more inputs than this, the notes of each would bury the errors, so the text leaves them out. */
const MOST_INPUTS_WITH_NOTES = 5;

/** Reports the course of `run`, as text or as JSON events. With `withTimes`, each frame is given with its times. */
export async function reportBatch(
  reporter: Reporter,
  batch: Batch,
  run: (listener: BatchListener) => Promise<Summary>,
  withTimes = false,
): Promise<void> {
  const report = new BatchReporter(reporter, batch, withTimes);
  const summary = await run(report.listener).finally(() => report.noteKeptAside());
  await report.finish(summary);
}

class BatchReporter {
  private readonly began = performance.now();
  private readonly hasBar: boolean;
  private readonly failures: string[] = [];
  private readonly keptAside: string[] = [];
  private readonly lostMaps = new LostMaps();
  private readonly counts = { ended: 0, kept: 0, unsaidNotes: 0 };
  /** The input that is being reported. */
  private current: { job?: Job; outputs?: Outputs; frames: number; kept: number; done: number; began: number } =
    fresh();

  /** Says at once what the run has taken and passed over. */
  constructor(
    private readonly reporter: Reporter,
    private readonly batch: Batch,
    private readonly withTimes: boolean,
  ) {
    this.hasBar = Boolean(process.stderr.isTTY) && !reporter.json && !reporter.quiet && !withTimes;
    const { inputs, passedOver } = batch;
    if (inputs.every(({ root }) => root === undefined) && passedOver.length === 0) return;
    reporter.note(`taking ${countOf(inputs.length, 'input')}, and passing over ${passedOver.length}`);
    for (const { file, reason } of passedOver) reporter.note(`passed over ${file}: ${reason}`, file);
  }

  readonly listener: BatchListener = (input, event) => {
    if (event.kind === 'loaded') this.loaded(event.job);
    else if (event.kind === 'start') this.start(input, event);
    else if (event.kind === 'frame') this.frame(input, event);
    else if (event.kind === 'keptAside') this.keptAside.push(event.path);
    else if (event.kind === 'note') {
      if (event.isImportant) this.reporter.importantNote(this.about(input, event.message), input);
      else this.note(input, event.message);
    } else {
      if (event.kind === 'done') this.done(input, event);
      else this.failed(input, event.error);
      this.counts.ended++;
      this.current = fresh();
    }
    if (this.hasBar) this.reporter.showBar(this.progress());
  };

  noteKeptAside(): void {
    const { length } = this.keptAside;
    const what = length === 1 ? 'was not ours, and is' : 'were not ours, and are';
    if (length > 0)
      this.reporter.importantNote(
        `${countOf(length, 'file')} in the way ${what} kept aside: ${listNames(this.keptAside)}`,
      );
  }

  /** Ends a run of several inputs with its summary, in which the failures stand last. */
  async finish(summary: Summary): Promise<void> {
    const { reporter, batch, counts } = this;
    reporter.showBar('');
    if (!batch.isMany) return;
    const hint = reporter.quiet ? undefined : await this.lostMaps.note(batch.survey.files);
    if (hint) reporter.note(hint);
    const seconds = (performance.now() - this.began) / 1000;
    if (reporter.json) return reporter.data({ event: 'summary', ...summary, passedOver: batch.passedOver, seconds });
    if (counts.unsaidNotes > 0)
      reporter.note(`${countOf(counts.unsaidNotes, 'note')} on what was chosen for the inputs can be seen with --json`);
    const { done, kept, failed } = summary;
    if (reporter.quiet && failed.length === 0) return;
    reporter.result(`${done.length} done, ${kept.length} kept, ${failed.length} failed, in ${seconds.toFixed(1)} s`);
    for (const line of this.failures) reporter.result(`  ${line}`);
  }

  private loaded(job: Job): void {
    const { reporter } = this;
    this.current.job = job;
    this.lostMaps.add(this.batch.inputs[this.counts.ended], job);
    for (const note of job.notes) this.note(job.input, note);
    reporter.warn(job.warnings);
  }

  private start(input: string, { frames, kept, outputs }: Event<'start'>): void {
    const { job } = Object.assign(this.current, { frames, kept, outputs, done: kept, began: performance.now() });
    const { scene = null, width, height } = job ?? {};
    if (this.reporter.json) this.event({ event: 'start', input, scene, frames, kept, width, height });
    else if (kept > 0 && !this.batch.isMany)
      this.note(input, `keeping ${kept} of ${frames} frames from an earlier run`);
  }

  private frame(input: string, { frame }: Event<'frame'>): void {
    const { reporter, current, withTimes } = this;
    const files = current.outputs?.sequences.map((sequence) => pathOfFrame(sequence, frame)) ?? [];
    const times = withTimes ? frame.times : undefined;
    const spent = Object.entries(times ?? {}).map(([step, ms]) => `${step} ${ms.toFixed(0)} ms`);
    current.done++;
    if (reporter.json) this.event({ event: 'frame', input, number: frame.number, label: frame.label, files, times });
    else if (withTimes || !(this.hasBar || this.batch.isMany))
      reporter.note([`frame ${frame.number} (${current.done}/${current.frames})`, ...files, ...spent].join('  '));
  }

  private done(input: string, { paths, seconds, isKept }: Event<'done'>): void {
    const { reporter, batch } = this;
    const { frames, kept } = this.current;
    if (isKept) this.counts.kept++;
    if (reporter.json) return this.event({ event: 'done', input, frames, kept, seconds, outputs: paths });
    if (reporter.quiet) return;
    const where = paths.join(' and ');
    if (isKept && batch.isMany) reporter.result(`Kept ${where}`);
    else reporter.result(`Wrote ${countOf(frames, 'frame')} to ${where} in ${seconds.toFixed(1)} s`);
  }

  private failed(input: string, error: Failure): void {
    const first = error instanceof InputError && error.problems.find(({ severity }) => severity === 'error');
    const [line] = (first ? formatProblem(first) : `error: ${error.message}`).split('\n');
    this.failures.push(first && first.file === input ? line : `${input}: ${line}`);
    this.reporter.fail(error, input);
  }

  private progress(): string {
    const { done, kept, frames, began } = this.current;
    const secondsSince = (start: number): number => (performance.now() - start) / 1000;
    if (!this.batch.isMany) return frames > 0 ? progressLine(done, kept, frames, secondsSince(began)) : '';
    const reached = this.counts.ended + (frames > 0 ? done / (frames + 1) : 0);
    return batchProgressLine(reached, this.counts.kept, this.batch.inputs.length, secondsSince(this.began));
  }

  private note(input: string, message: string): void {
    if (this.reporter.json) this.reporter.note(message, input);
    else if (this.batch.inputs.length > MOST_INPUTS_WITH_NOTES) this.counts.unsaidNotes++;
    else this.reporter.note(this.about(input, message));
  }

  private event(event: object): void {
    if (!this.reporter.quiet) this.reporter.data(event);
  }

  private about(input: string, message: string): string {
    return this.batch.isMany ? `${input}: ${message}` : message;
  }
}

function fresh(): BatchReporter['current'] {
  return { frames: 0, kept: 0, done: 0, began: 0 };
}
