import type { SharedPainterOptions } from '../batch/shared-painter';
import type { Environment } from '../browser/render-page';
import { condenseProblems } from '../formats/condense-problems';
import { type Failure } from '../formats/failure';
import { printable, printableJson } from '../common/printable';
import { formatProblem, InputError, type Problem } from '../formats/problem';

const CLEAR_LINE = '\r\x1b[K';

/** All that the command prints: results on stdout and the rest on stderr, or with `json` one event a line on stdout. */
export class Reporter {
  hasFailed = false;
  private bar = '';

  readonly browserEvents: Pick<SharedPainterOptions, 'onNote' | 'onRestart' | 'onEnvironment'> = {
    onNote: (message) => this.note(message),
    onRestart: (reason) => this.note(`restarting the browser: ${reason}`),
    onEnvironment: (environment) => this.environment(environment),
  };

  /** A reporter that is `quiet` prints only problems. `results` is stderr while stdout carries a movie. */
  constructor(
    readonly json = false,
    readonly quiet = false,
    private readonly results: NodeJS.WriteStream = process.stdout,
  ) {}

  result(text: string): void {
    const { bar } = this;
    this.showBar('');
    this.results.write(`${printable(text)}\n`);
    this.showBar(bar);
  }

  data(value: object): void {
    this.results.write(`${printableJson(value)}\n`);
  }

  /** Says what was chosen, or how the work goes. */
  note(message: string, input?: string): void {
    if (!this.quiet) this.importantNote(message, input);
  }

  /** Says that something may be wrong, also in a quiet run. Unlike a warning, a note never fails a strict run. */
  importantNote(message: string, input?: string): void {
    if (this.json) this.data({ event: 'note', message, input });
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
    if (this.json && !this.quiet) this.data({ event: 'environment', ...environment });
    else this.note(`GL driver: ${environment.driver} (${environment.kind}), in ${environment.browser}`);
  }

  /** Shows a line of progress below all else, in place of the last one. An empty line removes it. */
  showBar(line: string): void {
    // A bar that wraps cannot be drawn over.
    const bar = line.slice(0, (process.stderr.columns || 80) - 1);
    if (bar || this.bar) process.stderr.write(CLEAR_LINE + bar);
    this.bar = bar;
  }

  private log(text: string): void {
    process.stderr.write(`${this.bar && CLEAR_LINE}${text}\n${this.bar}`);
  }
}
