import type { Lexer, Span } from './lexer';

/** Without `frame` lines, a whole script would count as one frame. */
const MOST_KEPT = 2 ** 14;

/**
 * The commands of one kind in the frame before. A script spells out every object, light and view in every frame,
 * moved or not, so much of it need only be compared, and what was read from it is shared.
 */
export class Repeats<T> {
  private readonly before: { span: Span; value?: T }[] = [];
  private at = 0;

  constructor(private readonly lexer: Lexer) {}

  startFrame(): void {
    this.at = 0;
  }

  /** Passes the current command and returns its value, if the same bytes stood in its place in the frame before. */
  recall(): T | undefined {
    const known = this.at < this.before.length ? this.before[this.at] : undefined;
    if (!known?.value || !this.lexer.passIfSame(known.span)) return undefined;
    this.at++;
    return known.value;
  }

  /** Keeps the value of the command that began at `start` on `line`, and has just been read. */
  keep(value: T, start: number, line: number): T {
    if (this.at === MOST_KEPT) return value;
    const known = (this.before[this.at++] ??= { span: { start: 0, length: 0, lines: 0, lastLine: 0 }, value });
    known.value = this.lexer.measure(known.span, start, line) ? value : undefined;
    return value;
  }
}
