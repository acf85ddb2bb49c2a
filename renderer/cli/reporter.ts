import type { Environment } from '../browser/render-page';
import { type Outputs, pathOfFrame, pathsOf } from '../export/outputs';
import type { WrittenFrame } from '../export/write-frames';
import { condenseProblems } from '../formats/condense-problems';
import { type Failure, printable, printableJson } from '../formats/failure';
import { formatProblem, InputError, type Problem } from '../formats/problem';
import type { LoadedJob } from '../input/job';
import { progressLine } from './progress';

const CLEAR_LINE = '\r\x1b[K';

export interface ExportReport {
  start: (kept: number) => void;
  frame: (frame: WrittenFrame) => void;
  finish: () => void;
}

/** All that the command prints: results on stdout and the rest on stderr, or with `json` one event a line on stdout. */
export class Reporter {
  hasFailed = false;
  private bar = '';

  constructor(readonly json: boolean) {}

  result(text: string): void {
    process.stdout.write(`${printable(text)}\n`);
  }

  data(value: object): void {
    process.stdout.write(`${printableJson(value)}\n`);
  }

  note(message: string): void {
    if (this.json) this.data({ event: 'note', message });
    else this.log(printable(message));
  }

  warn(problems: readonly Problem[]): void {
    for (const { severity, ...problem } of this.json ? problems : condenseProblems(problems)) {
      if (this.json) this.data({ event: severity, ...problem });
      else this.log(formatProblem({ severity, ...problem }));
    }
  }

  fail(error: Failure, file?: string): void {
    this.hasFailed = true;
    this.showBar('');
    if (error instanceof InputError) this.warn(error.problems);
    else if (this.json) this.data({ event: 'error', file, message: error.message });
    else this.log(`${file ?? '3dsvue'}: error: ${error.message}`.split('\n').map(printable).join('\n'));
  }

  environment(environment: Environment): void {
    if (this.json) this.data({ event: 'environment', ...environment });
    else this.note(`GL driver: ${environment.driver} (${environment.kind}), in ${environment.browser}`);
  }

  /** Says what was found and chosen for a job, and returns the means to report its frames. */
  job(job: LoadedJob, outputs: Outputs, withTimes: boolean): ExportReport {
    const { input } = job;
    const total = job.frames.length;
    for (const note of job.notes) this.note(note);
    this.warn(job.warnings);
    let [done, kept, began] = [0, 0, 0];
    const seconds = (): number => (performance.now() - began) / 1000;
    const onTerminal = process.stderr.isTTY && !this.json && !withTimes;
    return {
      start: (already) => {
        [done, kept, began] = [already, already, performance.now()];
        if (this.json)
          this.data({
            event: 'start',
            input,
            scene: job.scene ?? null,
            frames: total,
            kept,
            width: job.width,
            height: job.height,
          });
        else if (kept > 0) this.note(`keeping ${kept} of ${total} frames from an earlier run`);
        if (onTerminal) this.showBar(progressLine(done, kept, total, 0));
      },
      frame: (frame) => {
        const files = outputs.sequences.map((sequence) => pathOfFrame(sequence, frame));
        const times = withTimes ? frame.times : undefined;
        const spent = Object.entries(times ?? {}).map(([step, ms]) => `${step} ${ms.toFixed(0)} ms`);
        done++;
        if (this.json) this.data({ event: 'frame', input, number: frame.number, label: frame.label, files, times });
        else if (onTerminal) this.showBar(progressLine(done, kept, total, seconds()));
        else this.note([`frame ${frame.number} (${done}/${total})`, ...files, ...spent].join('  '));
      },
      finish: () => {
        this.showBar('');
        const paths = pathsOf(outputs);
        if (this.json) this.data({ event: 'done', input, frames: total, kept, seconds: seconds(), outputs: paths });
        else
          this.result(
            `Wrote ${total} ${total === 1 ? 'frame' : 'frames'} to ${paths.join(' and ')} in ${seconds().toFixed(1)} s`,
          );
      },
    };
  }

  private log(text: string): void {
    process.stderr.write(`${this.bar && CLEAR_LINE}${text}\n${this.bar}`);
  }

  private showBar(line: string): void {
    // A bar that wraps cannot be drawn over.
    const bar = line.slice(0, (process.stderr.columns || 80) - 1);
    if (bar || this.bar) process.stderr.write(CLEAR_LINE + bar);
    this.bar = bar;
  }
}
