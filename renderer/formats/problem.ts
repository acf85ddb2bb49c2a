import { Failure } from './failure';
import { printable } from '../common/printable';

/** A line and column (from 1) in a text file, a byte offset in a binary one, or the file as a whole. */
export interface Place {
  file: string;
  line?: number;
  column?: number;
  offset?: number;
  /** The text of the line. */
  excerpt?: string;
}

export interface Problem extends Place {
  severity: 'error' | 'warning';
  message: string;
  /** The map, as the scene names it, if the problem is that it was not found. */
  lostMap?: string;
  /** The map, if the problem is that the one file of a similar name was taken for it. */
  guessedMap?: string;
}

/** A file that cannot be used. `problems` holds everything that was found, warnings included. */
export class InputError extends Failure {
  override name = 'InputError';

  constructor(readonly problems: Problem[]) {
    super(problems.map(formatProblem).join('\n'));
  }
}

/** A file that is sound, but holds nothing that we draw. That is an error only if it is named to be drawn. */
export class NothingToDraw extends InputError {
  constructor(
    file: string,
    readonly reason: string,
    remedy: string,
  ) {
    super([{ severity: 'error', file, message: `${reason}; ${remedy}` }]);
  }
}

export function inputError(place: Place, message: string): InputError {
  return new InputError([{ severity: 'error', ...place, message }]);
}

/** `walk.vue:12:31: error: …`, then the line itself. Safe to print. */
export function formatProblem({ file, line, column, offset, severity, message, excerpt }: Problem): string {
  let place = file;
  if (line !== undefined) place += `:${line}:${column ?? 1}`;
  else if (offset !== undefined) place += `: byte ${offset}`;
  const head = printable(`${place}: ${severity}: ${message}`);
  return excerpt ? `${head}\n    ${printable(excerpt)}` : head;
}

/**
 * So many errors are listed at most, and as many warnings. A file that is wrong on every line would otherwise cost more
 * to report than to read.
 */
const MOST_LISTED = 200;

/** Gathers the problems of one run, so that all of them are reported together and each only once. */
export class ProblemLog {
  readonly problems: Problem[] = [];
  /** What was chosen for the user, or is worth knowing. Unlike a warning, a note never fails a strict run. */
  readonly notes: string[] = [];
  private readonly seen = new Set<string>();
  private readonly counts = { error: 0, warning: 0 };

  note(message: string): void {
    if (!this.notes.includes(message)) this.notes.push(message);
  }

  warn(place: Omit<Problem, 'severity' | 'message'>, message: string): void {
    this.add({ severity: 'warning', ...place, message });
  }

  /** Warns at the first place only, for a cause that recurs in every frame. */
  warnOnce(place: Place, message: string): void {
    if (!this.seen.has(message)) this.warn(place, message);
    this.seen.add(message);
  }

  error(place: Place, message: string): void {
    this.add({ severity: 'error', ...place, message });
  }

  /** Runs `work`; an InputError from it is logged, so that reading can go on with the next part. */
  attempt<T>(work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      return this.absorb(error);
    }
  }

  /** Logs the problems of an InputError, and throws any other error on. */
  absorb(error: unknown): undefined {
    if (!(error instanceof InputError)) throw error;
    for (const problem of error.problems) this.add(problem);
    return undefined;
  }

  /** Takes over what another log has gathered. */
  adopt({ problems, notes }: ProblemLog): void {
    for (const problem of problems) this.add(problem);
    for (const note of notes) this.note(note);
  }

  get failed(): boolean {
    return this.counts.error > 0;
  }

  /** With `strict`, warnings count as errors. */
  throwIfFailed(strict = false): void {
    if (this.failed) throw new InputError(this.problems);
    if (strict && this.problems.length > 0)
      throw new InputError(this.problems.map((problem) => ({ ...problem, severity: 'error' })));
  }

  private add(problem: Problem): void {
    const { severity, file } = problem;
    const count = ++this.counts[severity];
    if (count <= MOST_LISTED) this.problems.push(problem);
    if (count === MOST_LISTED + 1) {
      this.problems.push({ severity, file, message: `more ${severity}s follow; mend these to see them` });
    }
  }
}
