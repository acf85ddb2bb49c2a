import { LIMITS } from '../limits';
import type { Place, ProblemLog } from '../problem';

export type TokenKind = 'number' | 'word' | 'quoted' | 'end';

/**
 * These are an enum because the bundler writes an enum's values in place. Constants would become variables that each
 * comparison must load.
 */
const enum Byte {
  Tab = 0x09,
  LF = 0x0a,
  CR = 0x0d,
  Space = 0x20,
  Quote = 0x22,
  Hash = 0x23,
  Apostrophe = 0x27,
  Star = 0x2a,
  Comma = 0x2c,
  Minus = 0x2d,
  Point = 0x2e,
  Slash = 0x2f,
  Zero = 0x30,
  Nine = 0x39,
}

const POWERS_OF_TEN = Float64Array.from({ length: 10 }, (_, power) => Number(`1e${power}`));
const EXCERPT_BYTES = 160;

/**
 * Walks UTF-8 bytes one token at a time. The current token is held in fields, not in an object: a
 * long script has tens of millions of tokens.
 */
export class Lexer {
  kind: TokenKind = 'end';
  /** The text of the last token that was a word or was quoted, without its quotes. */
  text = '';
  line = 1;
  /** Whether the token is the first on its line. */
  startsLine = true;
  /** The first number such as `1,234`, which is a decimal unless the file also has decimal points. */
  doubtfulComma?: Place;
  sawDecimalPoint = false;

  start = 0;
  lineStart = 0;
  private position = 0;
  private readonly single = new Float64Array(1);
  /** Where the file's last blank is. A number that starts before it cannot run past the end of the bytes. */
  private readonly lastBlank: number;

  constructor(
    private readonly bytes: Buffer,
    private readonly file: string,
    private readonly log: ProblemLog,
  ) {
    this.lastBlank = bytes.findLastIndex((byte) => byte <= Byte.Space);
    this.next();
    this.startsLine = true;
  }

  next(): void {
    const { bytes } = this;
    const line = this.line;
    const start = (this.start = this.skipBlanks());
    this.startsLine = this.line !== line;
    if (start >= bytes.length) {
      this.kind = 'end';
      this.startsLine = true;
      return;
    }
    const byte = bytes[start];
    if (byte >= Byte.Minus && byte <= Byte.Nine && this.readPlainNumbers(start, this.single, 0, 1) > 0) {
      this.kind = 'number';
      return;
    }
    if (byte === Byte.Quote || byte === Byte.Apostrophe) this.readQuoted(start);
    else this.readWord(start);
  }

  get value(): number {
    return this.single[0];
  }

  /** Takes the current number, and as many plain ones after it as it can up to `end`. Returns the next free index. */
  takeNumbers(into: Float64Array, index: number, end: number): number {
    into[index] = this.single[0];
    const gap = this.bytes[this.position];
    const reached =
      gap === Byte.Space || gap === Byte.Tab
        ? this.readPlainNumbers(this.position + 1, into, index + 1, end)
        : index + 1;
    this.next();
    return reached;
  }

  skipLine(): void {
    while (!this.startsLine) this.next();
  }

  /** Whether nothing follows the current token on its line. */
  get endsLine(): boolean {
    return /^[ \t]*([\r\n#]|\/[*/]|$)/.test(
      this.bytes.toString('latin1', this.position, this.position + EXCERPT_BYTES),
    );
  }

  /** The current token as it was written. */
  get spelling(): string {
    return this.bytes.toString('utf8', this.start, Math.min(this.position, this.start + LIMITS.nameLength));
  }

  place(line = this.line, lineStart = this.lineStart, start = this.start): Place {
    const { bytes, file } = this;
    const [excerpt] = bytes.toString('utf8', lineStart, lineStart + EXCERPT_BYTES).split(/[\r\n]/, 1);
    const before = start - lineStart;
    const column = 1 + (before > EXCERPT_BYTES ? before : bytes.toString('utf8', lineStart, start).length);
    return { file, line, column, excerpt };
  }

  private skipBlanks(): number {
    const { bytes } = this;
    let at = this.position;
    while (at < bytes.length) {
      const byte = bytes[at];
      if (byte === Byte.LF || byte === Byte.CR) at = this.passLineEnd(at);
      else if (byte <= Byte.Space) at++;
      else if (byte > Byte.Slash) break;
      else if (byte === Byte.Slash && bytes[at + 1] === Byte.Star) at = this.passComment(at);
      else if (byte === Byte.Hash || (byte === Byte.Slash && bytes[at + 1] === Byte.Slash)) {
        while (at < bytes.length && bytes[at] !== Byte.LF && bytes[at] !== Byte.CR) at++;
      } else break;
    }
    return at;
  }

  private passLineEnd(at: number): number {
    this.line++;
    return (this.lineStart = at + (this.bytes[at] === Byte.CR && this.bytes[at + 1] === Byte.LF ? 2 : 1));
  }

  private passComment(start: number): number {
    const { bytes } = this;
    const close = bytes.indexOf('*/', start + 2);
    if (close < 0) {
      const place = this.place(this.line, this.lineStart, start);
      this.log.error(place, 'this comment is never closed, so the file may be cut off; add */ or copy the file again');
      return bytes.length;
    }
    for (let at = start; at < close;)
      at = bytes[at] === Byte.LF || bytes[at] === Byte.CR ? this.passLineEnd(at) : at + 1;
    return close + 2;
  }

  /** A name without its closing quote is a word that takes the rest of the line. */
  private readQuoted(start: number): void {
    const { bytes } = this;
    const quote = bytes[start];
    let end = start + 1;
    while (end < bytes.length && bytes[end] !== quote && bytes[end] !== Byte.LF && bytes[end] !== Byte.CR) end++;
    const closed = bytes[end] === quote;
    if (closed) this.take('quoted', start + 1, end);
    else this.take('word', start, end);
    this.position = end + Number(closed);
  }

  private take(kind: TokenKind, start: number, end: number): void {
    this.kind = kind;
    this.text = this.bytes.toString('utf8', start, Math.min(end, start + LIMITS.nameLength));
  }

  /**
   * The common case: a run of numbers on one line, whose digits make a whole number that one division rounds
   * correctly. Reads from `start` into `into[first]` and on, stops before `end` or anything else, and returns where.
   */
  private readPlainNumbers(start: number, into: Float64Array, first: number, end: number): number {
    const { bytes, lastBlank } = this;
    let index = first;
    let from = start;
    let to = start - 1;
    for (let at = start; index < end && at < lastBlank; at++) {
      const minus = Number(bytes[at] === Byte.Minus);
      const sign = 1 - 2 * minus;
      let byte = bytes[(at += minus)];
      const digits = at;
      let whole = 0;
      for (; byte >= Byte.Zero && byte <= Byte.Nine; byte = bytes[++at])
        whole = (Math.imul(whole, 10) + byte - Byte.Zero) | 0;
      const count = at - digits;
      if (byte === Byte.Point) {
        let fraction = 0;
        for (byte = bytes[++at]; byte >= Byte.Zero && byte <= Byte.Nine; byte = bytes[++at])
          fraction = (Math.imul(fraction, 10) + byte - Byte.Zero) | 0;
        const decimals = at - digits - count - 1;
        if (byte > Byte.Space || count > 9 || decimals > 9 || decimals === 0 || count + decimals > 15) break;
        const scale = POWERS_OF_TEN[decimals];
        into[index++] = (sign * (whole * scale + fraction)) / scale + 0;
        this.sawDecimalPoint = true;
      } else if (byte > Byte.Space || count > 9 || count === 0) break;
      else into[index++] = Math.imul(sign, whole);
      from = to + 1;
      to = at;
      if (byte !== Byte.Space && byte !== Byte.Tab) break;
    }
    if (index > first) {
      this.start = from;
      this.position = to;
    }
    return index;
  }

  private readWord(start: number): void {
    const { bytes } = this;
    let end = start + 1;
    for (; end < bytes.length; end++) {
      const byte = bytes[end];
      if (
        byte <= Byte.Slash &&
        (byte <= Byte.Space ||
          byte === Byte.Quote ||
          byte === Byte.Hash ||
          (byte === Byte.Slash && (bytes[end + 1] === Byte.Star || bytes[end + 1] === Byte.Slash)))
      )
        break;
    }
    this.position = end;
    if (bytes[start] <= Byte.Nine && this.readOtherNumber()) return;
    this.take('word', start, end);
  }

  /** Exponents, long mantissas, decimal commas, and a comma that separates numbers. */
  private readOtherNumber(): boolean {
    const end = this.bytes[this.position - 1] === Byte.Comma ? this.position - 1 : this.position;
    if (end - this.start > LIMITS.nameLength) return false;
    const text = this.bytes.toString('latin1', this.start, end);
    if (!/^[-+]?(\d+([.,]\d*)?|[.,]\d+)(e[-+]?\d+)?$/i.test(text)) return false;
    if (/^[-+]?[1-9]\d{0,2},\d{3}$/.test(text)) this.doubtfulComma ??= this.place();
    this.sawDecimalPoint ||= text.includes('.');
    this.kind = 'number';
    this.single[0] = Number(text.replace(',', '.')) + 0;
    return true;
  }
}
